import type * as Library from 'jsonwright';

/** A fresh copy of the library, with `Function` watched and, if asked, forbidden. */
function load(forbid: boolean) {
  const real = Function;
  const spy = jest.spyOn(globalThis, 'Function').mockImplementation((...args: string[]) => {
    if (forbid) throw new EvalError('Code generation from strings disallowed');
    return new real(...args);
  });
  (spy as any).prototype = real.prototype;
  jest.resetModules();
  return { spy, ...jest.requireActual<typeof Library>('jsonwright') };
}

afterEach(() => jest.restoreAllMocks());

function probe() {
  const stacks: string[] = [];
  class Probe {
    x = 1;
    constructor() {
      stacks.push(new Error().stack!);
    }
  }
  return { Probe, stacks };
}

test('compile: true runs generated code from the first value', () => {
  const { deserialize, serialize, defineConverter } = load(false);
  const { Probe, stacks } = probe();
  const value = deserialize('{"x":2}', Probe, { compile: true });
  expect(stacks.at(-1)).toContain('generatedRead');
  const stack = defineConverter({ for: Number, write: () => new Error().stack });
  expect(serialize(value, { compile: true, converters: [stack] })).toContain('generatedWrite');
});

test("'auto' generates code only for a class that is hot", () => {
  const { deserialize, spy } = load(false);
  const { Probe, stacks } = probe();
  deserialize('[{},{},{}]', [Probe]);
  expect(spy).not.toHaveBeenCalled();
  deserialize(JSON.stringify(Array(1000).fill({ x: 2 })), [Probe]);
  expect(spy).toHaveBeenCalledTimes(1);
  expect(stacks.at(-1)).toContain('generatedRead');
});

test('compile: false never tries', () => {
  const { deserialize, serialize, spy } = load(true);
  const text = JSON.stringify(Array(1000).fill({ x: 2 }));
  expect(serialize(deserialize(text, [probe().Probe], { compile: false }), { compile: false })).toBe(text);
  expect(spy).not.toHaveBeenCalled();
});

test('where code generation is forbidden, it is tried once and the results are the same', () => {
  const { deserialize, serialize, spy } = load(true);
  const text = JSON.stringify(Array(1000).fill({ x: 2 }));
  for (const { Probe } of [probe(), probe()]) expect(serialize(deserialize(text, [Probe]))).toBe(text);
  expect(spy).toHaveBeenCalledTimes(1);
});

test('large output is made of the same plain objects as small output', () => {
  const { serialize, t, toPlain } = load(false);
  const type = t.array(t.object({ 'a"];//': Number, 7: String, gone: t.optional(Date) }));
  const rows = Array.from({ length: 500 }, (_, i) => ({ 'a"];//': i, 7: 'seven' }));
  const plain = toPlain(rows, { type, compile: true }) as object[];
  expect(plain).toStrictEqual(rows);
  expect(Object.getPrototypeOf(plain.at(-1))).toBe(Object.prototype);
  expect(serialize(rows, { type, compile: true })).toBe(JSON.stringify(rows));
});

test.each(['kind', '__proto__'])('generated code reads plain objects, with their tag %s as an own key', (tag) => {
  const { deserialize, t } = load(false);
  const type = t.union([t.object({ [tag]: t.literal('a'), x: Number })], { tag, encoding: 'external' });
  const value = deserialize('{"a":{"x":1}}', type, { compile: true });
  expect(Object.entries(value)).toEqual([
    [tag, 'a'],
    ['x', 1],
  ]);
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
});
