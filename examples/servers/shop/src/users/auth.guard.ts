import { type CanActivate, type ExecutionContext, UnauthorizedException } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request } from 'express';
import type { Role, User } from './user.entity';
import type { UsersService } from './users.service';

export type ShopRequest = Request & { user?: User };

export const Roles = Reflector.createDecorator<Role[]>();

/** Finds the user of a bearer token, and keeps others out of the handlers that have `@Roles`. */
export class AuthGuard implements CanActivate {
  constructor(private readonly users: UsersService) {}

  async canActivate(call: ExecutionContext): Promise<boolean> {
    const request = call.switchToHttp().getRequest<ShopRequest>();
    request.user = await this.users.byToken(request.headers.authorization?.replace(/^Bearer /, '') ?? '');
    const roles: Role[] | undefined = new Reflector().get(Roles, call.getHandler());
    if (!roles) return true;
    if (!request.user) throw new UnauthorizedException();
    return roles.includes(request.user.role);
  }
}
