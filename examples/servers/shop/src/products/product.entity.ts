import { ApiProperty } from '@nestjs/swagger';
import { JsonGroups, JsonIgnore, JsonSerializable } from 'jsonwright';
import { Column, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { User } from '../users/user.entity';

export type Category = 'books' | 'games' | 'tools';

@Entity()
@JsonSerializable()
export class Product {
  @PrimaryGeneratedColumn() id!: number;
  @Column() title!: string;
  @Column('text') category!: Category;
  @ApiProperty({ description: 'With tax', example: 1250 }) @Column() priceCents!: number;
  @JsonGroups('admin') @Column() costCents!: number;
  @Column() inStock!: boolean;
  @ManyToOne(() => User, { eager: true, nullable: false }) seller!: User;
  @Column('text', { nullable: true }) photoCaption: string | null = null;
  @JsonIgnore() @Column('blob', { nullable: true, select: false }) photo?: Uint8Array | null;
}
