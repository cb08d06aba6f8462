import {
  JsonAfterRead,
  JsonConstructor,
  JsonExtensionData,
  JsonName,
  JsonType,
  JsonUnion,
  JsonValidate,
  t,
} from 'jsonwright';
import { faultsOf, inBothModes } from '../support/modes';

class Db {
  host = 'localhost';
  port = 5432;
  @JsonAfterRead() check() {
    if (this.port === 0) throw new Error('no port');
  }
}

@JsonConstructor('from', 'to')
class Range {
  constructor(
    readonly from: number,
    readonly to: number,
  ) {
    Object.freeze(this);
  }
}

@JsonUnion(() => [Disk, Cloud])
class Store {}
@JsonName('disk')
class Disk extends Store {
  folder = '/';
  sync = true;
}
@JsonName('cloud')
class Cloud extends Store {
  bucket = '';
}

const SHARED = Object.freeze({ on: true, level: 1 });

class Config {
  name = 'app';
  @JsonValidate((db: Db) => db.port !== 1 || 'reserved') @JsonType(Db) db = new Db();
  @JsonType(t.map(Number, Db)) replicas = new Map([[1, new Db()]]);
  @JsonType(t.record(Number)) limits: Record<string, number> = { a: 1, b: 2 };
  @JsonType(t.object({ on: Boolean, level: t.optional(Number) })) log: { on: boolean; level?: number } = SHARED;
  @JsonType([Number]) ports = [1, 2];
  @JsonType(Range) range = new Range(1, 9);
  @JsonType(Store) store: Store = Object.assign(new Disk(), { folder: '/data' });
  @JsonType(t.optional(String)) bio?: string = 'Countess';
  @JsonType(t.nullable(String)) owner: string | null = 'Ada';
  @JsonExtensionData() rest: any = { theme: { dark: true } };
}

inBothModes('populate with merge', (json) => {
  test("'deep' merges objects, records and maps, and replaces lists", () => {
    const config = new Config();
    const { db } = Object.assign(config, { db: Object.assign(config.db, { host: 'a' }) });
    config.replicas.get(1)!.host = 'b';
    const layer = {
      db: { port: 6543 },
      replicas: { 1: { port: 2 }, 2: {} },
      limits: { b: 3 },
      log: { level: 2 },
      ports: [3],
      range: { to: 5 },
      store: { sync: false },
      theme: { size: 1 },
    };
    json.populate(config, layer, { merge: 'deep' });
    expect(config.db).toBe(db);
    expect(json.toPlain(config)).toMatchObject({
      db: { host: 'a', port: 6543 },
      replicas: { 1: { host: 'b', port: 2 }, 2: { host: 'localhost' } },
      limits: { a: 1, b: 3 },
      log: { on: true, level: 2 },
      ports: [3],
      range: { from: 1, to: 5 },
      store: { type: 'disk', folder: '/data', sync: false },
      theme: { dark: true, size: 1 },
    });
    expect(json.populate(config, '{"store":{"type":"cloud"}}', { merge: 'deep' }).store).toBeInstanceOf(Cloud);
  });

  test("'patch' removes with null", () => {
    const config = json.populate(new Config(), '{"db":{"port":7}}', { merge: 'patch' });
    const patch =
      '{"bio":null,"owner":null,"db":{"port":null},"limits":{"a":null},"log":{"level":null},"replicas":{"1":null},"theme":null}';
    json.populate(config, patch, { merge: 'patch' });
    const { bio, owner, db, limits, log, replicas, rest } = config;
    expect([bio, owner, db.port, limits, log, replicas.size, rest]).toStrictEqual([
      undefined,
      null,
      5432,
      { b: 2 },
      { on: true },
      0,
      {},
    ]);
    expect(faultsOf(() => json.populate(config, '{"log":{"on":null}}', { merge: 'patch' }))).toEqual([
      'missing log.on',
    ]);
  });

  test.each([
    ['"limits":{"c":"x"}', 'type limits.c'],
    ['"replicas":{"1":{"port":0}}', 'thrown replicas.1'],
    ['"db":{"port":1}', 'validation db'],
  ])('a failure at any depth changes nothing: %s', (bad, fault) => {
    const config = new Config();
    const before = json.serialize(config);
    const text = `{"name":"new","store":{"sync":false},"theme":{"x":1},${bad}}`;
    expect(faultsOf(() => json.populate(config, text, { merge: 'deep' }))).toEqual([fault]);
    expect(json.serialize(config)).toBe(before);
  });

  // The examples of RFC 7396, appendix A, whose target is an object.
  test.each([
    [{ a: 'b' }, { a: 'c' }, { a: 'c' }],
    [{ a: 'b' }, { b: 'c' }, { a: 'b', b: 'c' }],
    [{ a: 'b' }, { a: null }, {}],
    [{ a: 'b', b: 'c' }, { a: null }, { b: 'c' }],
    [{ a: ['b'] }, { a: 'c' }, { a: 'c' }],
    [{ a: 'c' }, { a: ['b'] }, { a: ['b'] }],
    [{ a: { b: 'c' } }, { a: { b: 'd', c: null } }, { a: { b: 'd' } }],
    [{ a: [{ b: 'c' }] }, { a: [1] }, { a: [1] }],
    [{ a: 'b' }, ['c'], ['c']],
    [{ a: 'foo' }, null, null],
    [{ a: 'foo' }, 'bar', 'bar'],
    [{ e: null }, { a: 1 }, { e: null, a: 1 }],
    [{}, { a: { bb: { ccc: null } } }, { a: { bb: {} } }],
  ])('%j patched with %j is %j', (target, patch, result) => {
    const text = JSON.stringify(patch);
    expect(json.populate(JSON.parse(JSON.stringify(target)), text, { merge: 'patch' })).toStrictEqual(result);
    expect(json.populate({ doc: target }, { doc: patch }, { merge: 'patch' }).doc ?? null).toStrictEqual(result);
    expect(JSON.stringify(patch)).toBe(text);
  });

  test('no key reaches a prototype', () => {
    const target = json.populate({}, '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}', {
      merge: 'deep',
    });
    expect([({} as any).polluted, Object.getPrototypeOf(target)]).toEqual([undefined, Object.prototype]);
  });
});
