import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import fastify from 'fastify';
import {
  JsonConstructor,
  JsonExtensionData,
  JsonFlatten,
  JsonMigrate,
  JsonName,
  JsonPath,
  JsonSerializable,
  JsonType,
  JsonUnion,
  type Type,
  defineConverter,
  partial,
  t,
} from 'jsonwright';
import { type FormOptions, fromForm, tryFromForm } from 'jsonwright/forms';
import { faultsOf, inBothModes, issueOf } from '../support/modes';

enum Level {
  Low,
  High,
}

interface ExpressApp {
  set(name: string, value: string): void;
  use(handler: (request: { query: unknown }, response: { json(body: unknown): void }) => void): void;
  listen(port: number, host: string, ready: () => void): Server;
}

inBothModes('forms', (_json, compile) => {
  const read = (query: string, type: Type, options?: FormOptions): unknown =>
    fromForm(new URLSearchParams(query), type, { compile, ...options });
  const one = (query: string, type: Type): unknown => (read(query, t.object({ a: type })) as { a: unknown }).a;
  const flagged = t.object({ type: t.literal(true), b: Number });
  const row = t.object({ b: Number });

  test('says why a long number or an offset is refused', () => {
    expect(issueOf(() => one('a[2]=9007199254740993', [Number])).message).toContain('would lose digits');
    expect(issueOf(() => one('a=2024-01-05T10:30:00+02:00', Date)).message).toContain('%2B');
    expect(one('a=9007199254740993', t.oneOf(Number, String))).toBe('9007199254740993');
  });

  test('takes fields without a version as current inside a partial', () => {
    @JsonMigrate('v', { 1: ({ name }) => ({ title: name }) })
    class Note {
      @JsonType(String) title!: string;
    }
    class Book {
      @JsonType(Note) main!: Note;
    }
    expect(read('main.title=a', partial(Book))).toEqual({ main: { title: 'a' } });
    expect(read('main.name=a', Book)).toEqual({ main: { title: 'a' } });
  });

  test.each<[string, Type, unknown]>([
    ['a=007', String, '007'],
    ['a=007', Number, 7],
    ['a=', String, ''],
    ['a=', t.optional(Number), undefined],
    ['a=', t.nullable(Number), null],
    ['a=on', Boolean, true],
    ['a=0&a=1', Boolean, true],
    ['', Boolean, false],
    ['', t.optional(Boolean), undefined],
    ['', [Number], []],
    ['', t.object({ b: Boolean }), { b: false }],
    ['a=x', t.set(String), new Set(['x'])],
    ['a[]=1&a[]=&a[]=2', [Number], [1, 2]],
    ['a[7][b]=2&a[0].b=1', [row], [{ b: 1 }, { b: 2 }]],
    ['a=1&a=1', t.tuple(String, Number), ['1', 1]],
    ['a=1', t.enum(Level), Level.High],
    ['a[0][0]=1&a[0][1]=on', t.map(Number, Boolean, { format: 'pairs' }), new Map([[1, true]])],
    ['a.type=on&a.value.b=1', t.union([flagged], { encoding: 'adjacent' }), { type: true, b: 1 }],
    ['a.true.b=1', t.union([flagged], { encoding: 'external' }), { type: true, b: 1 }],
    ['a=true&a=1', t.union([flagged], { fields: 'positional' }), { type: true, b: 1 }],
    ['a=2', t.literal(1, 2), 2],
    ['a=9007199254740993', BigInt, 9007199254740993n],
    ['a=1.10', t.decimal(), '1.10'],
    ['a=2024-01-10T16:39', Date, new Date('2024-01-10T16:39Z')],
    ['a=5', t.oneOf(Number, String), 5],
    ['a=x', t.oneOf(Number, String), 'x'],
    ['a.c=1', t.oneOf(row, t.object({ c: Boolean })), { c: true }],
    ['a.x.y=1', t.record(Number), { 'x.y': 1 }],
    ['a[1]=on', t.map(Number, Boolean), new Map([[1, true]])],
    ['a=2', defineConverter({ wire: Number, read: (n) => n + 1 }), 3],
    [
      'a.type=2&a.b=3',
      t.union([t.object({ type: t.literal(1) }), t.object({ type: t.literal(2), b: Number })]),
      { type: 2, b: 3 },
    ],
  ])('reads %s (case %#)', (query, type, expected) => expect(one(query, type)).toEqual(expected));

  test.each<[string, Type, string]>([
    ['a=1&a=2', Number, 'duplicate_key a'],
    ['a=1&A=2', Number, 'duplicate_key A'],
    ['a=1&a=0', Boolean, 'duplicate_key a'],
    ['a=', Number, 'missing a'],
    ['a=maybe', Boolean, 'type a'],
    ['a=1&a[b]=2', row, 'duplicate_key a'],
    ['a[7][b]=x', [row], 'type a.7.b'],
    ['a[][b]=1', [row], 'type a'],
    ['a[99999999999]=1', [Number], 'limit a'],
    ['a=x', File, 'type a'],
  ])('refuses %s', (query, type, fault) => expect(faultsOf(() => one(query, type))).toEqual([fault]));

  test('follows the annotations of a class', () => {
    @JsonSerializable()
    class Settings {
      @JsonName('user.id', 'uid') @JsonType(Number) id!: number;
      @JsonPath('mail', 'daily') @JsonType(Boolean) daily!: boolean;
      @JsonPath('mail', 'hour') @JsonType(Number) hour!: number;
      @JsonFlatten() @JsonType(row) inner!: { b: number };
      @JsonType(Boolean) showTips = true;
    }
    expect(read('user.id=1&mail[hour]=8&B=2', Settings)).toEqual({
      id: 1,
      daily: false,
      hour: 8,
      inner: { b: 2 },
      showTips: true,
    });
    expect(read('uid=1&show_tips=0&b=2', partial(Settings), { naming: 'snake_case' })).toEqual({
      id: 1,
      showTips: false,
      inner: { b: 2 },
    });
  });

  test('reads a class by its tag, with its constructor, extension data and files', () => {
    @JsonSerializable()
    @JsonUnion(() => [Photo])
    abstract class Post {}
    @JsonName('photo')
    @JsonConstructor('width', 'isPublic')
    class Photo extends Post {
      @JsonType(Number) width: number;
      @JsonType(Boolean) isPublic: boolean;
      @JsonType(File) file!: File;
      @JsonExtensionData() rest: Record<string, unknown> = {};
      constructor(width: number, isPublic: boolean) {
        super();
        this.width = width;
        this.isPublic = isPublic;
      }
    }
    const file = new File(['a'], 'a.png');
    const post = fromForm({ type: 'photo', width: '3', file, 'utm.source': 'mail' }, Post, { compile });
    expect(post).toBeInstanceOf(Photo);
    expect(post).toEqual({ width: 3, isPublic: false, file, rest: { 'utm.source': 'mail' } });
  });

  test('migrates, and reads what a step has moved by its type', () => {
    @JsonMigrate('v', { 1: ({ years, ...rest }: Record<string, unknown>) => ({ ...rest, age: years }) })
    class Person {
      @JsonType(Number) age!: number;
    }
    expect([read('v=1&years=3', Person), read('v=2&age=3', Person)]).toEqual([{ age: 3 }, { age: 3 }]);
    expect(faultsOf(() => read('v=9&age=3', Person))).toEqual(['value v']);
  });

  test('reads the value of one parameter', () => {
    expect([fromForm('7', Number), fromForm('7', [Number]), fromForm(undefined, t.optional(Number))]).toEqual([
      7,
      [7],
      undefined,
    ]);
    expect(tryFromForm(['1', '2'], Number)).toMatchObject({ ok: false, issues: [{ code: 'duplicate_key' }] });
  });

  test('keeps to its limits, and away from prototypes', () => {
    expect(issueOf(() => read(`a${'[a]'.repeat(40)}=1`, t.any())).code).toBe('limit');
    expect(issueOf(() => read('a=1&b=2', t.any(), { maxKeys: 1 })).code).toBe('limit');
    const value = read('__proto__[x]=1&constructor[prototype][x]=1', t.any()) as object;
    expect(Object.keys(value)).toEqual(['__proto__', 'constructor']);
    expect('x' in value).toBe(false);
    expect(issueOf(() => read('b=secret', row, { quoteInput: false })).message).not.toContain('secret');
  });

  test('reads the files of a multipart request', async () => {
    const body = new FormData();
    body.append('photo', new File(['abc'], 'a.txt'));
    body.append('more', new File(['d'], 'b.txt'));
    body.append('none', new File([], ''));
    const form = await new Request('http://localhost/', { method: 'POST', body }).formData();
    const upload = fromForm(form, t.object({ photo: File, more: [Blob], none: t.optional(File) }), { compile });
    expect([await upload.photo.text(), upload.more.length, upload.none]).toEqual(['abc', 1, undefined]);
  });

  const listing = t.object({ tags: [String], rows: [row], page: row });
  const url = '/?tags=a&tags=b&rows[0][b]=1&page.b=2';
  const listed = { tags: ['a', 'b'], rows: [{ b: 1 }], page: { b: 2 } };

  test("reads Fastify's query", async () => {
    const app = fastify({ forceCloseConnections: true }).get('/', ({ query }) => fromForm(query, listing, { compile }));
    const origin = await app.listen({ port: 0, host: '127.0.0.1' });
    try {
      expect(await (await fetch(origin + url)).json()).toEqual(listed);
    } finally {
      await app.close();
    }
  });

  test.each(['simple', 'extended'])("reads Express's %s query", async (parser) => {
    const app = jest.requireActual<() => ExpressApp>('express')();
    app.set('query parser', parser);
    app.use(({ query }, response) => response.json(fromForm(query, listing, { compile })));
    const server = await new Promise<Server>((resolve) => {
      const started: Server = app.listen(0, '127.0.0.1', () => resolve(started));
    });
    try {
      const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${url}`);
      expect(await response.json()).toEqual(listed);
    } finally {
      server.close();
      server.closeAllConnections();
    }
  });
});
