import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { Body, Controller, Post } from '@nestjs/common';
import { ApiProperty, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { IsEmail, MinLength } from 'class-validator';
import { JsonName, JsonObject } from 'jsonwright';
import { IntersectionType, OmitType, PartialType, PickType } from 'jsonwright/nestjs';
import { onEachPlatform, serve, useBoth } from './app.js';

class Account {
  @ApiProperty({ description: 'As it is shown' }) @JsonName('first_name') @MinLength(2) firstName!: string;
  @ApiProperty() @IsEmail() email!: string;
  @ApiProperty() isAdmin: boolean = false;
}
@JsonObject({ naming: 'snake_case' })
class Paging {
  pageSize = 20;
}
class Change extends PartialType(OmitType(Account, ['isAdmin'])) {}
class Login extends PickType(Account, ['email']) {}
class Search extends IntersectionType(Login, Paging) {}

@Controller()
class Accounts {
  @Post('change') change(@Body() change: Change) {
    return { ...change };
  }
  @Post('search') search(@Body() search: Search) {
    return { email: search.email, size: search.pageSize };
  }
}

onEachPlatform('mapped types', (platform) => {
  const client = serve({ controllers: [Accounts] }, useBoth, platform);
  const { send } = client;
  const email = 'ada@example.com';

  test('keep names and rules, and leave out what is omitted', async () => {
    assert.deepEqual((await send('/change', { first_name: 'Ada' })).body, { firstName: 'Ada' });
    assert.deepEqual((await send('/change', { email })).body, { email });
    assert.equal((await send('/change', { first_name: 'A' })).body.issues[0].code, 'validation');
    assert.equal((await send('/change', { isAdmin: true })).body.issues[0].code, 'unknown_key');
  });

  test('join classes, each with its naming, defaults and rules', async () => {
    assert.deepEqual((await send('/search', { email })).body, { email, size: 20 });
    assert.deepEqual((await send('/search', { email, page_size: 5 })).body, { email, size: 5 });
    assert.equal((await send('/search', { email: 'ada' })).body.issues[0].code, 'validation');
    assert.equal((await send('/search', { email, first_name: 'Ada' })).body.issues[0].code, 'unknown_key');
  });

  test("keep Swagger's notes", () => {
    const { schemas } = SwaggerModule.createDocument(client.app, new DocumentBuilder().build()).components!;
    assert.deepEqual(JSON.parse(JSON.stringify(schemas)), {
      Change: {
        type: 'object',
        properties: { firstName: { type: 'string', description: 'As it is shown' }, email: { type: 'string' } },
      },
      Search: { type: 'object', properties: { email: { type: 'string' } }, required: ['email'] },
    });
  });
});

test("jsonwright check reports Nest's mapped types on an annotated class", () => {
  mkdirSync('checked');
  writeFileSync('checked/tsconfig.json', '{ "extends": "../tsconfig.json" }');
  writeFileSync(
    'checked/a.ts',
    `import { PartialType as Theirs } from '@nestjs/swagger';
    import { JsonSerializable } from 'jsonwright';
    import { PartialType } from 'jsonwright/nestjs';
    @JsonSerializable() export class User { name = ''; }
    export class Plain { name = ''; }
    export class A extends Theirs(User) {}
    export class B extends Theirs(Plain) {}
    export class C extends PartialType(User) {}`,
  );
  const command = ['../node_modules/jsonwright/dist/command.js', 'check', '-p', 'checked'];
  const { stdout } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  assert.deepEqual(stdout.match(/:\d+:\d+ .*Nest's.*/g), [
    ":6:28 User: Nest's PartialType drops its annotations. Import PartialType from jsonwright/nestjs.",
  ]);
});
