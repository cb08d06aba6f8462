import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Body, Controller, Get, Post, Query, SerializeOptions } from '@nestjs/common';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { IsOptional, Min, validate } from 'class-validator';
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

class Search {
  @Transform(({ value }) => value === 'true') verified?: boolean;
  @Transform(({ value }) => value.split(',')) ids?: string[];
  @Type(() => Number) @Transform(({ value }) => value * 2) @Min(1) page!: number;
}

@Controller()
class Bridged {
  @Get('search') search(@Query() search: Search) {
    return { ...search };
  }
  @Post('bulk') bulk(@Body(new JsonPipe({ type: [Search] })) all: Search[]) {
    return all.map(({ page }) => page);
  }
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

  test('a transform gets the text of a query', async () => {
    const { body } = await send('/search?verified=true&ids=1,2&page=2');
    assert.deepEqual(body, { verified: true, ids: ['1', '2'], page: 4 });
  });

  test("a list's pipe takes the bridge and the validator from the global pipe", async () => {
    assert.deepEqual((await send('/bulk', [{ page: 2 }])).body, [4]);
    assert.deepEqual((await send('/bulk', [{ page: 0 }])).body.issues[0].path, [0, 'page']);
  });

  test('excludeExtraneousValues writes only what is exposed', async () => {
    assert.deepEqual((await send('/')).body, { id: 1 });
  });
});
