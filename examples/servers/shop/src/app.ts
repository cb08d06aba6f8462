import { type INestApplication, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { TypeOrmModule } from '@nestjs/typeorm';
import { validate } from 'class-validator';
import type { JsonOptions } from 'jsonwright';
import { JsonInterceptor, JsonPipe, patchOpenApi } from 'jsonwright/nestjs';
import { Product } from './products/product.entity';
import { ProductsController } from './products/products.controller';
import { AuthGuard, type ShopRequest } from './users/auth.guard';
import { User } from './users/user.entity';
import { UsersController } from './users/users.controller';
import { UsersService } from './users/users.service';

@Module({
  imports: [
    TypeOrmModule.forRoot({ type: 'sqljs', entities: [User, Product], synchronize: true }),
    TypeOrmModule.forFeature([User, Product]),
  ],
  controllers: [UsersController, ProductsController],
  providers: [UsersService],
})
class ShopModule {}

const json: JsonOptions = { naming: 'snake_case', unknownKeys: 'error' };

/** Whoever signs up with `adminEmail` runs the shop. The data lives in memory. */
export async function createApp(adminEmail?: string): Promise<INestApplication> {
  const app = await NestFactory.create(ShopModule, { logger: ['error', 'warn'] });
  const users = app.get(UsersService);
  users.adminEmail = adminEmail;

  app.useGlobalGuards(new AuthGuard(users));
  app.useGlobalPipes(new JsonPipe({ ...json, validate }));
  app.useGlobalInterceptors(
    new JsonInterceptor(json, (call) => {
      const { user } = call.switchToHttp().getRequest<ShopRequest>();
      return user && { groups: [user.role] };
    }),
  );

  const config = new DocumentBuilder().setTitle('Shop').addBearerAuth().build();
  const document = SwaggerModule.createDocument(app, config);
  SwaggerModule.setup('docs', app, patchOpenApi(document, { ...json, app, groups: ['admin'] }));
  return app;
}
