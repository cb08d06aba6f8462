// A bundle has only the features that its own code names. Models from a package that was built with 0.2 name none.
import { buildSync } from 'esbuild';
import type { deserialize, serialize } from 'jsonwright';

type Calls = { deserialize: typeof deserialize; serialize: typeof serialize };

function bundledCalls(entry: string): Calls {
  const { outputFiles } = buildSync({
    stdin: { contents: `export { deserialize, serialize } from './src/${entry}';`, resolveDir: process.cwd() },
    bundle: true,
    format: 'cjs',
    logLevel: 'error',
    write: false,
  });
  const module = { exports: {} };
  new Function('module', outputFiles[0]!.text)(module);
  return module.exports as Calls;
}

/** Leaves on a class what the decorators of 0.2 leave. */
function recordAsIn02(type: { prototype: object }, members: Record<string, object>, own: object = {}): void {
  const value = { members: new Map(Object.entries(members)), ...own };
  Object.defineProperty(type.prototype, Symbol.for('jsonwright.annotations'), { value });
}

class Grams {
  constructor(readonly count: number) {}
}
const grams = { wire: Number, read: (count: number) => new Grams(count), write: ({ count }: Grams) => count };
recordAsIn02(Grams, {}, { converters: [grams] });

class Parcel {
  weight = new Grams(0);
  code = '';
}
const upperCase = { read: (json: string) => json.toUpperCase(), write: (code: string) => code.toLowerCase() };
recordAsIn02(Parcel, { code: { converters: [upperCase], included: true } });

class Point {
  readonly x: number;
  constructor(fields: { x: number }) {
    this.x = fields.x;
  }
}
recordAsIn02(Point, { x: { type: Number, included: true } }, { isStrict: true, construct: { members: undefined } });

test('bundled calls use a @JsonConverter from 0.2, on a member and on a class', () => {
  const { deserialize, serialize } = bundledCalls('index');
  const parcel = deserialize('{"weight":5,"code":"ab"}', Parcel);
  expect(parcel.weight).toStrictEqual(new Grams(5));
  expect(parcel.code).toBe('AB');
  expect(serialize(parcel)).toBe('{"weight":5,"code":"ab"}');
});

test.each(['index', 'core'])('bundled calls of %s use a @JsonConstructor({ object: true }) from 0.2', (entry) => {
  const { deserialize, serialize } = bundledCalls(entry);
  const point = deserialize('{"x":1}', Point);
  expect(point).toStrictEqual(new Point({ x: 1 }));
  expect(serialize(point)).toBe('{"x":1}');
});
