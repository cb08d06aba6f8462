import { randomBytes, scrypt } from 'node:crypto';
import { promisify } from 'node:util';
import { ConflictException, Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { Session, type SignUp, type UserPatch } from './user.dto';
import { User } from './user.entity';

async function hash(password: string): Promise<string> {
  const salt = randomBytes(16).toString('hex');
  const key = (await promisify(scrypt)(password, salt, 32)) as Buffer;
  return `${salt}:${key.toString('hex')}`;
}

@Injectable()
export class UsersService {
  adminEmail: string | undefined;
  private readonly userIds = new Map<string, number>();

  constructor(@InjectRepository(User) private readonly users: Repository<User>) {}

  async signUp({ password, ...profile }: SignUp): Promise<Session> {
    if (await this.users.existsBy({ email: profile.email })) throw new ConflictException('That email is taken');
    const role = profile.email === this.adminEmail ? 'admin' : 'customer';
    const user = await this.users.save(this.users.create({ ...profile, role, passwordHash: await hash(password) }));
    const accessToken = randomBytes(24).toString('base64url');
    this.userIds.set(accessToken, user.id);
    return Object.assign(new Session(), { accessToken, user });
  }

  async byToken(token: string): Promise<User | undefined> {
    const id = this.userIds.get(token);
    return id === undefined ? undefined : this.users.findOneByOrFail({ id });
  }

  byId(id: number): Promise<User | null> {
    return this.users.findOneBy({ id });
  }

  change(user: User, patch: UserPatch): Promise<User> {
    return this.users.save(this.users.merge(user, patch));
  }
}
