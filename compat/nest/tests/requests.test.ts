import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import {
  Body,
  ConflictException,
  Controller,
  DefaultValuePipe,
  Get,
  Param,
  Post,
  Query,
  UseInterceptors,
  UsePipes,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { IsEmail, IsInt, IsOptional, Min, MinLength, ValidateNested, validate } from 'class-validator';
import { JsonAfterRead, JsonConverter, JsonIgnore, JsonName, JsonType, defineConverter, t } from 'jsonwright';
import { JsonPipe } from 'jsonwright/nestjs';
import { onEachPlatform, serve, useBoth } from './app.js';

const trimmed = defineConverter({ wire: String, read: (text) => text.trim() });

class Line {
  @JsonName('item_count') @Min(1) itemCount = 1;
}
class Order {
  @JsonName('order_lines') @JsonType([Line]) @ValidateNested() orderLines!: Line[];
}
class SignUp {
  @IsEmail() email!: string;
  @IsOptional() @IsInt() age?: number;
  @IsOptional() @MinLength(2) @JsonConverter(trimmed) nick?: string;
  @IsOptional() @JsonIgnore() isAdmin?: boolean;
}
class Filter {
  @JsonType(t.optional([String])) tags?: string[];
  page = 1;
  open = false;
}
class Connected {
  name = '';
  @JsonAfterRead() connect() {
    throw new Error('cannot reach postgres://app:secret@db');
  }
}
class User {
  constructor(readonly id: string) {}
}
const userById = { transform: (id: string) => new User(id) };

@Controller()
class Requests {
  @Post('order') order(@Body() order: Order) {
    return order;
  }
  @Post('checked') checked(@Body(new JsonPipe({ validate })) line: Line) {
    return line;
  }
  @Post('lenient') lenient(@Body(new JsonPipe({ unknownKeys: 'ignore', coerce: true })) line: Line) {
    return line;
  }
  @Post('handler') @UsePipes(new JsonPipe({ unknownKeys: 'ignore' })) handler(@Body() line: Line) {
    return line;
  }
  @Post('sign-up') signUp(@Body() signUp: SignUp) {
    return { ...signUp };
  }
  @Post('hook') hook(@Body() _body: Connected) {}
  @Post('open-hook') openHook(@Body(new JsonPipe({ detailedErrors: true })) _body: Connected) {}
  @Post('big') big(@Body(new JsonPipe({ type: t.record([Number]) })) _body: object) {}
  @Post('422') status(@Body(new JsonPipe({ errorHttpStatusCode: 422 })) _line: Line) {}
  @Post('409') own(@Body(new JsonPipe({ exceptionFactory: (all) => new ConflictException(all[0].code) })) _l: Line) {}
  @Post('filter') body(@Body() filter: Filter) {
    return filter;
  }
  @Get('filter') query(@Query() filter: Filter) {
    return filter;
  }
  @Get('named') named(@Query('filter') filter: Filter) {
    return filter;
  }
  @Get('since') since(@Query('from') from: Date, @Query('n', new DefaultValuePipe(1)) n: number) {
    return [from.getUTCFullYear(), n];
  }
  @Get('users/:id') user(@Param('id', userById) user: User, @Query('boss', userById) boss: User) {
    return [user.id, boss.id];
  }
}

const filter = { tags: ['a'], page: 2, open: true };

onEachPlatform('requests', (platform) => {
  const { send } = serve({ controllers: [Requests] }, useBoth, platform);

  test("a later pipe's options hold over the global pipe's", async () => {
    assert.equal((await send('/checked', { item_count: 2, extra: 1 })).status, 400);
    assert.deepEqual((await send('/lenient', { item_count: '2', extra: 1 })).body, { item_count: 2 });
    assert.deepEqual((await send('/handler', { item_count: 2, extra: 1 })).body, { item_count: 2 });
    assert.equal((await send('/lenient', { item_count: 0 })).status, 400);
  });

  test('what a hook threw is sent only on request', async () => {
    assert.deepEqual((await send('/hook', {})).body.message, ['$: the value was not accepted.']);
    assert.match((await send('/open-hook', {})).text, /postgres:/);
  });

  test('the answer is bounded', async () => {
    const { status, text } = await send('/big', { ['k'.repeat(90_000)]: Array(100).fill('x') });
    assert.equal(status, 400);
    assert.ok(text.length < 40_000, String(text.length));
  });

  test('a client gets JSON keys, and no advice for developers', async () => {
    assert.deepEqual((await send('/order', { order_lines: [{ item_count: 0 }] })).body.issues, [
      {
        code: 'validation',
        path: ['order_lines', 0, 'item_count'],
        message: '$.order_lines[0].item_count: item_count must not be less than 1',
      },
    ]);
    assert.deepEqual((await send('/order', {})).body.message, ['$.order_lines: missing.']);
    for (const body of [{ order_lines: null }, { order_lines: [{ item_count: '1' }], more: 1 }, { orderLines: [] }])
      assert.doesNotMatch((await send('/order', body)).body.message.join(), /Set |\bt\.|@Json/);
  });

  test('the status and the exception can be chosen', async () => {
    const { status, body } = await send('/422', { item_count: 0 });
    assert.deepEqual([status, body.error], [422, 'Unprocessable Entity']);
    assert.deepEqual((await send('/409', [])).body, { message: 'type', error: 'Conflict', statusCode: 409 });
  });

  test('validate lets a Date, a class without rules and an absent body pass', async () => {
    assert.deepEqual((await send('/since?from=2031-04-03&n=5')).body, [2031, 5]);
    assert.deepEqual((await send('/filter', filter)).body, filter);
    assert.deepEqual((await send('/filter', undefined, 'POST')).body, { page: 1, open: false });
  });

  test('an id is left to the pipe that looks it up, and is refused where there is none', async () => {
    assert.deepEqual((await send('/users/7?boss=8')).body, ['7', '8']);
    assert.equal((await send('/named?filter=8')).status, 400);
  });

  test("fields with only class-validator's decorators are read and checked", async () => {
    const email = 'ada@example.com';
    assert.deepEqual((await send('/sign-up', { email })).body, { email });
    assert.deepEqual((await send('/sign-up', { email, age: 3, nick: ' ad ' })).body, { nick: 'ad', email, age: 3 });
    assert.deepEqual((await send('/sign-up', { email, age: '3' })).body.issues[0].path, ['age']);
    assert.equal((await send('/sign-up', {})).status, 400);
    assert.equal((await send('/sign-up', { email, isAdmin: true })).body.isAdmin, undefined);
  });

  test('queries and urlencoded bodies are read as forms, and JSON is not', async () => {
    assert.deepEqual((await send('/filter?tags=a&page=2&open=on')).body, filter);
    assert.deepEqual((await send('/filter', new URLSearchParams('tags=a&page=2&open=on'))).body, filter);
    assert.equal((await send('/filter', { page: '2' })).status, 400);
  });
});

describe('a multipart body', () => {
  @Controller()
  class Uploads {
    @Post() @UseInterceptors(FileInterceptor('file')) upload(@Body() body: Filter) {
      return body;
    }
  }
  const { send } = serve({ controllers: [Uploads] });

  test('is read as a form', async () => {
    const form = new FormData();
    Object.entries({ tags: 'a', page: '2', open: 'on', file: new Blob(['x']) }).forEach(([k, v]) => form.set(k, v));
    assert.deepEqual((await send('/', form)).body, filter);
  });
});

describe('a list and JSON inside one field', () => {
  class Search {
    @JsonType([t.int()]) ids!: number[];
    @JsonType(t.optional(t.jsonText(Line))) line?: Line;
  }
  @Controller()
  class Searches {
    @Get() find(@Query(new JsonPipe({ separator: ',' })) { ids, line }: Search) {
      return { ids, count: line?.itemCount };
    }
  }
  const { send } = serve({ controllers: [Searches] });

  test('are read from a query', async () => {
    const query = new URLSearchParams({ ids: '1,2', line: '{"item_count":3}' });
    assert.deepEqual((await send(`/?${query}`)).body, { ids: [1, 2], count: 3 });
    assert.equal((await send('/?ids=1,x')).status, 400);
  });
});

describe('the pipe alone', () => {
  test('gives an exceptionFactory the reason and the expected word, and no remedy', async () => {
    const pipe = new JsonPipe({ exceptionFactory: (issues) => issues });
    const reason = 'expected a number, found the string "2".';
    assert.deepEqual(await pipe.transform({ page: '2' }, { type: 'body', metatype: Filter }).catch((all) => all), [
      { code: 'type', path: ['page'], message: `$.page: ${reason}`, reason, expected: 'number' },
    ]);
  });

  const { send } = serve({ controllers: [Requests] }, (app) => app.useGlobalPipes(new JsonPipe()));

  test("a later pipe's options still hold", async () => {
    assert.equal((await send('/checked', { item_count: 0 })).status, 400);
    assert.equal((await send('/checked', { item_count: 1 })).status, 201);
  });
});

describe('the pipe as its own interceptor', () => {
  const pipe = new JsonPipe({ unknownKeys: 'error' });
  const { send } = serve({ controllers: [Requests] }, (app) => app.useGlobalPipes(pipe).useGlobalInterceptors(pipe));

  test('knows the route, and leaves the result alone', async () => {
    assert.deepEqual((await send('/lenient', { item_count: 2, extra: 1 })).body, { itemCount: 2 });
  });
});
