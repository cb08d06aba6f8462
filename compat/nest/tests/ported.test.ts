// Classes of both kinds in one app, behind the compatible pair.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Body, Controller, Get, Post, Query, SerializeOptions, UseInterceptors } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { Exclude, Expose, Transform, Type, plainToInstance } from 'class-transformer';
import { Allow, IsArray, IsInt, IsOptional, IsString, ValidateNested } from 'class-validator';
import { JsonGroups, JsonIgnore, JsonName, JsonSerializable, JsonType, JsonValidate, t } from 'jsonwright';
import { ClassSerializerInterceptor, ValidationPipe } from 'jsonwright/nestjs/compat';
import { onEachPlatform, serve } from './app.js';

class Device {
  @IsString() label = 'phone';
  @Exclude() token = 'secret';
  note?: string;
}
class User {
  @JsonName('first_name') firstName = 'Ada';
  @JsonType(t.optional(Date)) born?: Date;
  @JsonValidate((age: number) => age >= 0 || 'must not be negative') age = 0;
  @JsonIgnore() hash = 'secret';
  @JsonGroups('admin') salary = 1;
  @IsOptional() @ValidateNested() @Type(() => Device) device?: Device;
  isAdmin = false;
}
class Team {
  @IsString() name = 'Blue';
  @Exclude() key = 'secret';
  @IsOptional() @ValidateNested({ each: true }) @Type(() => User) users?: User[];
  @IsOptional() lead?: User;
  @IsOptional()
  @Type(() => User)
  @Transform(({ value }) => (typeof value === 'string' ? JSON.parse(value) : value))
  sent?: User;
  @Allow() @Type(() => User) actor?: string | User;
}
class Card {
  @Expose() firstName!: string;
  @Expose() hash?: string;
  @Expose() @Transform(({ obj }) => obj.hash !== undefined, { toClassOnly: true }) hasPassword!: boolean;
}
class Summary {
  @JsonName('first_name') firstName!: string;
  @Expose() get greeting(): string {
    return `Hello, ${this.firstName}`;
  }
}
class Pet {
  @JsonType(String) name = 'Rex';
  @JsonIgnore() chip = 'secret';
}
class Owner {
  @Type(() => Object, { discriminator: { property: 'kind', subTypes: [{ name: 'dog', value: Pet }] } }) pets = [
    new Pet(),
  ];
}
class Search {
  @JsonType(Number) page = 1;
  @IsOptional() @IsInt() size?: number;
}

const user = () => Object.assign(new User(), { device: new Device() });
const SHOWN = { first_name: 'Ada', age: 0, isAdmin: false, device: { label: 'phone' } };
let received: any;

@Controller()
@UseInterceptors(ClassSerializerInterceptor)
class Teams {
  @Post('team') team(@Body() team: Team) {
    received = team;
  }
  @Post('user') user(@Body() sent: User) {
    received = sent;
  }
  @Post('stricter') stricter(@Body(new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true })) sent: User) {
    received = sent;
  }
  @Get('search') search(@Query() search: Search) {
    return search;
  }
  @Get('team') read() {
    const row = { firstName: 'Row', hash: 'secret', extra: 'secret' };
    return { data: Object.assign(new Team(), { users: [user()], lead: row }), byId: new Map([['a', user()]]) };
  }
  @Get('card') @SerializeOptions({ type: Card, excludeExtraneousValues: true }) card() {
    return user();
  }
  @Get('summary') @SerializeOptions({ type: Summary }) summary() {
    return [{ firstName: 'Row', hash: 'secret' }, user()];
  }
  @Get('admin') @SerializeOptions({ groups: ['admin'], excludePrefixes: ['is'] }) admin() {
    return new User();
  }
  @Get('owner') owner() {
    return new Owner();
  }
}

onEachPlatform('ported classes', (platform) => {
  const usePipe = (options: object) => (app: any) => app.useGlobalPipes(new ValidationPipe(options));
  const { send } = serve({ controllers: [Teams] }, usePipe({ whitelist: true, transform: true }), platform);
  const messages = async (path: string, body: unknown) => (await send(path, body)).body.message;

  test('one is read by its annotations, at the root and inside a class that is not ported', async () => {
    const sent = { first_name: 'Bo', born: '2000-01-02', hash: 'x', isAdmin: true, device: { label: 'a', token: 'x' } };
    const expected = Object.assign(new User(), { firstName: 'Bo', born: new Date('2000-01-02') });
    await send('/user', sent);
    assert.deepEqual({ ...received, device: undefined }, { ...expected, device: undefined });
    assert.ok(received.device instanceof Device);
    await send('/team', { name: 'a', users: [sent], lead: sent, sent: JSON.stringify(sent), actor: 'id' });
    for (const each of [received.users[0], received.lead, received.sent])
      assert.deepEqual([each instanceof User, each.firstName, each.hash, each.isAdmin], [true, 'Bo', 'secret', false]);
    assert.equal(received.actor, 'id');
  });

  test("its issues have the form of class-validator's, wherever it stands", async () => {
    assert.deepEqual(await messages('/user', { age: -1 }), ['age: must not be negative']);
    assert.deepEqual(await messages('/team', { users: [{}, { first_name: 1 }] }), [
      'users.1.first_name: expected a string, found the number 1.',
    ]);
    for (const [key, value] of [
      ['lead', 'x'],
      ['lead', []],
      ['users', ['x']],
      ['sent', '{"age":-1}'],
      ['actor', { age: -1 }],
    ])
      assert.match((await messages('/team', { [key as string]: value }))[0], new RegExp(`^${key}\\b`));
    assert.deepEqual(await messages('/user', []), ['body: expected an object, found an array.']);
  });

  test('the rules of class-validator still run', async () => {
    assert.deepEqual(await messages('/team', { name: 1, users: [{ device: { label: 1 } }] }), [
      'name must be a string',
      'users.0.device.label must be a string',
    ]);
  });

  test('a later pipe reads what was sent, by its own options', async () => {
    assert.deepEqual(await messages('/stricter', { isAdmin: true }), ['property isAdmin should not exist']);
    await send('/stricter', { first_name: 'Bo' });
    assert.equal(received.firstName, 'Bo');
  });

  test('a query is read as a form', async () => {
    assert.deepEqual((await send('/search?page=2&size=3')).body, { page: 2, size: 3 });
    assert.equal((await send('/search?page=x')).status, 400);
  });

  test('what either library hides stays hidden inside a class of the other', async () => {
    assert.deepEqual((await send('/team')).body, {
      data: { name: 'Blue', users: [SHOWN], lead: { first_name: 'Row' } },
      byId: { a: SHOWN },
    });
    assert.deepEqual((await send('/card')).body, { firstName: 'Ada', hasPassword: true });
    assert.deepEqual((await send('/owner')).body, { pets: [{ name: 'Rex', kind: 'dog' }] });
  });

  test('@SerializeOptions holds for it', async () => {
    assert.deepEqual((await send('/admin')).body, { first_name: 'Ada', age: 0, salary: 1 });
    assert.deepEqual((await send('/summary')).body, [
      { first_name: 'Row', greeting: 'Hello, Row' },
      { first_name: 'Ada', greeting: 'Hello, Ada' },
    ]);
  });
});

describe('a pipe that the injector builds, without transform', () => {
  const { send } = serve(
    { controllers: [Teams], providers: [{ provide: APP_PIPE, useClass: ValidationPipe }] },
    () => {},
  );

  test('leaves the rest of the request as it came', async () => {
    await send('/team', { name: 'a', extra: 1, users: [{ first_name: 'Bo', hash: 'x' }] });
    assert.deepEqual(received, { name: 'a', extra: 1, users: [Object.assign(new User(), { firstName: 'Bo' })] });
  });
});

test('another transformer package is refused for a ported class only', async () => {
  const transformerPackage = {
    plainToInstance: (_type: any, value: any) => value,
    classToPlain: (value: any) => value,
  };
  const pipe = new ValidationPipe({ transformerPackage });
  assert.deepEqual(await pipe.transform({ label: 'a' }, { type: 'body', metatype: Device }), { label: 'a' });
  await assert.rejects(pipe.transform({}, { type: 'body', metatype: User }), /another transformerPackage/);
  // Nest keeps the package of the pipe that was made last.
  new ValidationPipe();
});

describe('a class that still has rules', () => {
  @JsonSerializable()
  class Sort {
    @IsString() @JsonType(t.literal('id', 'name')) by!: 'id' | 'name';
    isAdmin = false;
  }
  @JsonSerializable()
  class Listing {
    @IsArray() @JsonType([String]) ids!: string[];
    @IsOptional() @IsInt() take = 10;
    @IsOptional()
    @ValidateNested()
    @Type(() => Sort)
    @Transform(({ value }) => plainToInstance(Sort, JSON.parse(value)))
    sort?: Sort;
  }
  const read = (query: object, options = {}) =>
    new ValidationPipe({ whitelist: true, ...options })
      .transform(query, { type: 'query', metatype: Listing })
      .catch((error) => error.getResponse().message);

  test('is given nothing that a query did not send', async () => {
    assert.match((await read({}))[0], /^ids: missing/);
    assert.deepEqual({ ...(await read({ ids: 'a', take: '' })) }, { ids: ['a'], take: 10 });
  });

  test('has its whitelist and its types where a @Transform builds it', async () => {
    const query = { ids: 'a', sort: '{"by":"id","isAdmin":true,"other":1}' };
    assert.deepEqual({ ...(await read(query)).sort }, { by: 'id', isAdmin: false });
    assert.equal((await read(query, { forbidNonWhitelisted: true })).length, 2);
    assert.match((await read({ ids: 'a', sort: '{"by":"age"}' }))[0], /^sort\.by: expected/);
  });
});
