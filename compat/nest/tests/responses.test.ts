import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { Controller, Get, SerializeOptions, Sse } from '@nestjs/common';
import { ApiOkResponse, ApiProperty, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { JsonGroups, JsonIgnore, JsonName } from 'jsonwright';
import { patchOpenApi } from 'jsonwright/nestjs';
import { interval, map, take } from 'rxjs';
import { onEachPlatform, serve, useBoth } from './app.js';

const nest = JSON.parse(readFileSync('../node_modules/@nestjs/core/package.json', 'utf8')) as { version: string };

class User {
  @JsonName('first_name') firstName = 'Ada';
  @JsonIgnore() password = 'secret';
  @JsonGroups('admin') email = 'ada@example.com';
}
class Page {
  @ApiProperty({ type: [User] }) data!: User[];
  @ApiProperty() total!: number;
}
const row = { firstName: 'Ada', password: 'secret', email: 'ada@example.com', salt: 'secret' };
const shown = { first_name: 'Ada' };
const streamOf = (piece: unknown) => new ReadableStream({ start: (out) => (out.enqueue(piece), out.close()) });

@Controller()
class Results {
  @Get('page') @ApiOkResponse({ type: Page }) @SerializeOptions({ type: Page }) page() {
    return { data: [row], total: 1 };
  }
  @Sse('events') events() {
    return interval(5).pipe(
      take(3),
      map((id) => ({ id: String(id), data: new User() })),
    );
  }
  @Get('one') @SerializeOptions({ type: User }) one() {
    return row;
  }
  @Get('many') @SerializeOptions({ type: User, groups: ['admin'] }) many() {
    return [row, new User()];
  }
  @Get('prefixes') @SerializeOptions({ excludePrefixes: ['_'] }) prefixes() {
    return { _key: 'secret' };
  }
  @Get('bytes') bytes() {
    return streamOf(new TextEncoder().encode('streamed'));
  }
  @Get('response') response() {
    return new Response('whole', { status: 202 });
  }
  @Get('generator') async *generator() {
    yield new User();
  }
  @Get('readable') readable() {
    return Readable.from([new User()]);
  }
  @Get('web') web() {
    return streamOf(new User());
  }
}

@Controller('typed')
@SerializeOptions({ type: User })
class Typed {
  @Get() one() {
    return row;
  }
  @Get('admin') @SerializeOptions({ groups: ['admin'] }) admin() {
    return new User();
  }
}

onEachPlatform('responses', (platform) => {
  const client = serve({ controllers: [Results, Typed] }, useBoth, platform);
  const { send } = client;

  test('members that only Swagger knows are written by their types, and described', async () => {
    assert.deepEqual((await send('/page')).body, { data: [shown], total: 1 });
    const { app } = client;
    const document = patchOpenApi(SwaggerModule.createDocument(app, new DocumentBuilder().build()), { app });
    const { Page, User } = JSON.parse(JSON.stringify(document.components?.schemas));
    assert.deepEqual(
      [Page.properties.data.items, Page.properties.total.type],
      [{ $ref: '#/components/schemas/User' }, 'number'],
    );
    assert.deepEqual(Object.keys(User.properties), ['first_name']);
  });

  test('every server-sent event is filtered', async () => {
    const { text } = await send('/events');
    assert.deepEqual(text.match(/^data: .*/gm), Array(3).fill('data: {"first_name":"Ada"}'));
  });

  test('@SerializeOptions holds on a handler and a controller', async () => {
    const whole = { ...shown, email: row.email };
    assert.deepEqual((await send('/one')).body, shown);
    assert.deepEqual((await send('/many')).body, [whole, whole]);
    assert.deepEqual((await send('/typed')).body, shown);
    assert.deepEqual((await send('/typed/admin')).body, whole);
  });

  test('an option that cannot be honoured fails, and leaks nothing', async () => {
    const { status, text } = await send('/prefixes');
    assert.deepEqual([status, text.includes('secret')], [500, false]);
  });

  test('web streams and Response pass', { skip: platform === 'Express' && nest.version.startsWith('11') }, async () => {
    assert.equal((await send('/bytes')).text, 'streamed');
    assert.equal((await send('/response')).text, 'whole');
  });

  test('each object of a stream is filtered', { skip: nest.version.startsWith('11') }, async () => {
    for (const path of ['/generator', '/readable', '/web'])
      assert.deepEqual(JSON.parse((await send(path)).text), shown);
  });
});
