// Parameters whose type reflection cannot tell, and fields that the compiler erases.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { JsonPipe } from 'jsonwright/nestjs';
import { ValidationPipe } from 'jsonwright/nestjs/compat';
import { serve } from './app.js';
import { Project } from './project.js';

const project = new Project('parameters', {
  'orders.ts': `
import { Body, Controller, Get, ParseArrayPipe, Post, Query } from '@nestjs/common';
import { IsString, MinLength } from 'class-validator';
import { JsonType } from 'jsonwright';

export class Order { @JsonType(String) @MinLength(2) id!: string; }
export class Note { @IsString() text!: string; author?: string; }
export interface Filter { page: number; }

@Controller()
export class Orders {
  @Post('list') list(@Body() orders: Order[]) { return orders.map((order) => order instanceof Order); }
  @Post('named') named(@Body('ids') ids?: number[]) { return { ids }; }
  @Post('either') either(@Body() either: Order | { all: true }) { return either; }
  @Post('notes') notes(@Body() notes: Note[]) { return notes; }
  @Get('filter') filter(@Query() filter: Filter, @Query('sort') sort?: 'asc' | 'desc') { return { filter, sort }; }
  @Post('parsed') parsed(@Body(new ParseArrayPipe({ items: Order })) parsed: Order[]) { return parsed; }
  @Post('any') any(@Body() anything: Record<string, unknown>, @Body() one: Order) { return [anything, one]; }
}`,
});
const { Orders } = await project.build('out', true)('orders');

test('check reports them', () => {
  assert.deepEqual(
    project.check().map((line) => / (The parameter \w+|[\w.]+): /.exec(line)![1].replace('The parameter ', '')),
    ['Note.author', 'orders', 'ids', 'either', 'notes', 'filter', 'sort', 'parsed'],
  );
});

describe('the plug-in supplies the types to JsonPipe', () => {
  const { send } = serve({ controllers: [Orders] }, (app) => app.useGlobalPipes(new JsonPipe()));

  test('good requests are read', async () => {
    assert.deepEqual((await send('/list', [{ id: 'ab' }])).body, [true]);
    assert.deepEqual((await send('/named', {})).body, {});
    assert.deepEqual((await send('/either', { all: true, extra: 1 })).body, { all: true });
    assert.deepEqual((await send('/filter?page=2&sort=asc')).body, { filter: { page: 2 }, sort: 'asc' });
  });

  test('bad ones are refused', async () => {
    const bad: [string, unknown?][] = [
      ['/list', [{ id: 1 }]],
      ['/named', { ids: 'x' }],
      ['/named', { ids: ['x'] }],
      ['/either', { all: false }],
      ['/filter?page=x'],
      ['/filter?page=1&sort=up'],
    ];
    for (const [path, body] of bad) assert.equal((await send(path, body)).status, 400, path);
  });
});

describe('and to the compatible pipe, which uses them for ported classes only', () => {
  const { send } = serve({ controllers: [Orders] }, (app) =>
    app.useGlobalPipes(new ValidationPipe({ transform: true })),
  );

  test('a list of a ported class gets our checks and its rules', async () => {
    assert.deepEqual((await send('/list', [{ id: 'ab' }])).body, [true]);
    assert.deepEqual((await send('/list', [{ id: 1 }])).body.message, ['0.id: expected a string, found the number 1.']);
    assert.match((await send('/list', [{ id: 'a' }])).body.message[0], /^0\.id must be longer/);
  });

  test('the rest passes as in Nest', async () => {
    assert.deepEqual((await send('/notes', [{ text: 1 }])).body, [{ text: 1 }]);
    assert.deepEqual((await send('/filter?page=x')).body, { filter: { page: 'x' } });
  });
});
