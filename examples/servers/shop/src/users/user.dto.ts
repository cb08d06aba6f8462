import { ApiProperty } from '@nestjs/swagger';
import { IsEmail, MinLength } from 'class-validator';
import { JsonSerializable } from 'jsonwright';
import { OmitType, PartialType } from 'jsonwright/nestjs';
import { User } from './user.entity';

@JsonSerializable()
export class SignUp {
  @ApiProperty({ format: 'email' }) @IsEmail() email!: string;
  @ApiProperty({ minLength: 8 }) @MinLength(8) password!: string;
  @ApiProperty({ example: 'Ada' }) @MinLength(1) displayName!: string;
  bornOn: Date | null = null;
}

export class UserPatch extends PartialType(OmitType(SignUp, ['email', 'password'])) {}

@JsonSerializable()
export class Session {
  @ApiProperty({ description: 'Send it as a bearer token' }) accessToken!: string;
  @ApiProperty() user!: User;
}
