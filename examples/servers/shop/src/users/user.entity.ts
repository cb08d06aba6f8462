import { ApiProperty } from '@nestjs/swagger';
import { JsonGroups, JsonIgnore, JsonSerializable } from 'jsonwright';
import { Column, CreateDateColumn, Entity, PrimaryGeneratedColumn } from 'typeorm';

export type Role = 'customer' | 'admin';

@Entity()
@JsonSerializable()
export class User {
  @PrimaryGeneratedColumn() id!: number;

  @ApiProperty({ description: 'Shown beside what the user sells', example: 'Ada' })
  @Column()
  displayName!: string;

  @JsonGroups('admin') @Column({ unique: true }) email!: string;
  @JsonGroups('admin') @Column('text') role!: Role;
  @Column('datetime', { nullable: true }) bornOn!: Date | null;
  @CreateDateColumn() joinedAt!: Date;

  /** Swagger lists it, as its CLI plug-in would. The patched document does not. */
  @ApiProperty() @JsonIgnore() @Column() passwordHash!: string;
}
