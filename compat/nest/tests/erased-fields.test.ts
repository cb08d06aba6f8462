// These tests are compiled below ES2022, where a field without an initializer leaves no trace.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Controller, DefaultValuePipe, Get, Logger, Query } from '@nestjs/common';
import { Transform, Type } from 'class-transformer';
import { IsInt, IsString, ValidateNested, validate } from 'class-validator';
import { JsonMigrate, JsonObject, JsonSerializable, JsonType, fromPlain, t, toPlain } from 'jsonwright';
import { classTransformer } from 'jsonwright/class-transformer';
import { IntersectionType, JsonInterceptor, JsonPipe, type JsonPipeOptions } from 'jsonwright/nestjs';
import { firstValueFrom, of } from 'rxjs';
import { serve } from './app.js';

class Actor {
  @IsString() name!: string;
}
const read = (metatype: any, body: unknown, options?: JsonPipeOptions): Promise<any> =>
  new JsonPipe({ ...classTransformer, validate, ...options }).transform(body, { type: 'body', metatype });

describe("a class with only class-validator's decorators", () => {
  class Film {
    @Type(() => Actor) star!: Actor;
  }
  class Entity {
    name = 'Ada';
  }

  test('is read by fromPlain', () => {
    assert.deepEqual(fromPlain({ name: 'Ada' }, Actor, classTransformer), Object.assign(new Actor(), { name: 'Ada' }));
  });

  test('gives its fields of an entity or a plain object', async () => {
    const call: any = { getType: () => 'rpc', getHandler: () => read, getClass: () => Object };
    for (const star of [new Entity(), { name: 'Ada' }]) {
      const film = Object.assign(new Film(), { star });
      assert.deepEqual(toPlain(film, classTransformer), { star: { name: 'Ada' } });
      const written = new JsonInterceptor().intercept(call, { handle: () => of(film) });
      assert.deepEqual(await firstValueFrom(written), { star: { name: 'Ada' } });
    }
  });

  test("has a key reported once, if that may be an erased field's", async (context) => {
    class Profile {
      @IsString() name!: string;
      nickname?: string;
    }
    const warn = context.mock.method(Logger.prototype, 'warn', () => {});
    for (const body of [{ name: 'a' }, { name: 'a', nickname: 'b' }, { name: 'a', nickname: 'b' }])
      await read(Profile, body);
    assert.equal(warn.mock.callCount(), 1);
    assert.match(warn.mock.calls[0].arguments[0], /^Profile dropped the key "nickname"/);
  });
});

describe('@Type and @ValidateNested', () => {
  class Big {
    constructor(readonly digits: string) {}
    toJSON() {
      return this.digits;
    }
  }
  class Scene {
    @ValidateNested({ each: true }) extras?: Actor[];
    @Type(() => Actor) actor?: string | Actor;
    @Type((_type) => Actor) director?: Actor;
    @Type(() => Big) @Transform(({ value }) => new Big(String(value)), { toClassOnly: true }) budget?: Big;
  }

  test('take what class-transformer takes', async () => {
    const body = { extras: [{ name: 'a' }], actor: 'id', director: { name: 'b' }, budget: 12 };
    const scene = await read(Scene, body);
    assert.ok(scene.director instanceof Actor && scene.budget instanceof Big);
    assert.deepEqual(toPlain(scene, classTransformer), { ...body, budget: '12' });
    assert.ok((await read(Scene, { actor: { name: 'a' } })).actor instanceof Actor);
    await assert.rejects(read(Scene, { director: 'id' }));
  });
});

test('whitelist leaves out a field with neither a rule nor a decorator of ours', async () => {
  class Signup {
    @IsInt() age = 0;
    @JsonType(String) name = '';
    isAdmin = false;
  }
  const body = { age: 1, name: 'a', isAdmin: true };
  assert.deepEqual({ ...(await read(Signup, body, { whitelist: true })) }, { ...body, isAdmin: false });
  await assert.rejects(read(Signup, body, { whitelist: true, unknownKeys: 'error' }));
});

describe('a query parameter that was left empty', () => {
  @Controller()
  class Pages {
    @Get() list(
      @Query('page') page?: number,
      @Query('size', new DefaultValuePipe(10)) size?: number,
      @Query('q') q?: string,
    ) {
      return { page, size, q };
    }
  }
  const { send } = serve({ controllers: [Pages] });

  test('is absent, unless it is text', async () => {
    assert.deepEqual((await send('/?page=&size=&q=')).body, { size: 10, q: '' });
  });
});

describe('IntersectionType', () => {
  @JsonSerializable({ naming: 'snake_case', omitNulls: true })
  @JsonMigrate('v', { 1: ({ count }: any) => ({ page_size: count }) })
  class Paging {
    pageSize = 10;
    @JsonType(t.nullable(t.object({ sortBy: String }))) lastSort: { sortBy: string } | null = null;
  }
  class Filter {
    searchText = '';
  }
  const Both = IntersectionType(Paging, Filter);

  test('carries naming, strictness, omitNulls and migrations', () => {
    const both = fromPlain({ count: 5, searchText: 'a' }, Both);
    assert.deepEqual(toPlain(both), { v: 2, page_size: 5, searchText: 'a' });
    assert.deepEqual(fromPlain({ v: 2, last_sort: { sort_by: 'a' } }, Both).lastSort, { sortBy: 'a' });
    assert.throws(() => fromPlain({ v: 2, page_size: null }, Both), /\$\.page_size: expected a number/);
  });

  test('refuses a conflict', () => {
    @JsonObject({ coerce: true })
    class Coerced {
      page = 1;
    }
    @JsonMigrate('v', { 1: (old: any) => old })
    class Migrated {
      name = '';
    }
    assert.throws(() => IntersectionType(Coerced, Filter), /differ in the option coerce/);
    assert.throws(() => IntersectionType(Paging, Migrated), /different @JsonMigrate steps/);
    assert.equal(fromPlain({ page: '2' }, IntersectionType(Coerced, Coerced)).page, 2);
  });
});
