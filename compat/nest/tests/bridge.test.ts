import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Body, Controller, Get, Post, SerializeOptions } from '@nestjs/common';
import { Exclude, Expose } from 'class-transformer';
import { IsOptional, validate } from 'class-validator';
import { classTransformer } from 'jsonwright/class-transformer';
import { JsonInterceptor, JsonPipe, PartialType } from 'jsonwright/nestjs';
import { serve } from './app.js';

@Exclude()
class OptIn {
  @Expose({ name: 'first_name' }) @IsOptional() firstName?: string;
  @IsOptional() isAdmin?: boolean;
}
class OptOut {
  @Expose({ name: 'first_name' }) @IsOptional() firstName?: string;
  @Exclude() @IsOptional() isAdmin?: boolean;
}
class OptInChange extends PartialType(OptIn) {}
class OptOutChange extends PartialType(OptOut) {}
class Card {
  @Expose() id!: number;
  password = '';
}

@Controller()
class Bridged {
  @Post() read(@Body('a') a: OptIn, @Body('b') b: OptOut, @Body('c') c: OptInChange, @Body('d') d: OptOutChange) {
    return [a, b, c, d].map((dto) => ({ ...dto }));
  }
  @Get() @SerializeOptions({ type: Card, excludeExtraneousValues: true }) write() {
    return { id: 1, password: 'secret' };
  }
}

describe("class-transformer's decorators", () => {
  const { send } = serve({ controllers: [Bridged] }, (app) => {
    app.useGlobalPipes(new JsonPipe({ ...classTransformer, validate }));
    app.useGlobalInterceptors(new JsonInterceptor(classTransformer));
  });

  test('an excluded member stays out, although it has a rule, and also in a mapped type', async () => {
    const dto = { first_name: 'Ada', isAdmin: true };
    assert.deepEqual((await send('/', { a: dto, b: dto, c: dto, d: dto })).body, Array(4).fill({ firstName: 'Ada' }));
  });

  test('excludeExtraneousValues writes only what is exposed', async () => {
    assert.deepEqual((await send('/')).body, { id: 1 });
  });
});
