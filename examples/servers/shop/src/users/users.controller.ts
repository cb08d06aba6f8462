import { Body, Controller, Get, NotFoundException, Param, Patch, Post, Req } from '@nestjs/common';
import { ApiBearerAuth, ApiCreatedResponse, ApiDefaultResponse, ApiOkResponse } from '@nestjs/swagger';
import { Problem } from '../problem';
import { Roles, type ShopRequest } from './auth.guard';
import { Session, SignUp, UserPatch } from './user.dto';
import { User } from './user.entity';
import { UsersService } from './users.service';

@Controller('users')
@ApiDefaultResponse({ type: Problem })
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Post()
  @ApiCreatedResponse({ type: Session })
  signUp(@Body() form: SignUp): Promise<Session> {
    return this.users.signUp(form);
  }

  @Patch('me')
  @Roles(['customer', 'admin'])
  @ApiBearerAuth()
  @ApiOkResponse({ type: User })
  change(@Req() request: ShopRequest, @Body() patch: UserPatch): Promise<User> {
    return this.users.change(request.user!, patch);
  }

  @Get(':id')
  @ApiOkResponse({ type: User })
  async show(@Param('id') id: number): Promise<User> {
    const user = await this.users.byId(id);
    if (!user) throw new NotFoundException();
    return user;
  }
}
