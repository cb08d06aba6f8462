// What the plug-in notes of a large union only saves work.
import fc from 'fast-check';
import {
  type Issue,
  JsonError,
  JsonValidate,
  type Type,
  annotate,
  deserialize,
  fromPlain,
  serialize,
  t,
  toPlain,
} from 'jsonwright';
import { quickOneOf, quickUnion } from 'jsonwright/compiled';
import { seeded } from '../support/seeded';

const TAGS = ['x', 'y', 'z'];
const DAY = '2024-01-10T00:00:00.000Z';

const inputs = fc.record(
  { tag: fc.constantFrom(...TAGS, 'w'), b: fc.constantFrom<unknown>(1, '1'), other: fc.constant(1) },
  { requiredKeys: [], noNullPrototype: true },
);

function outcomeOf(action: () => unknown): { value?: unknown; issues?: readonly Issue[] } {
  try {
    return { value: action() };
  } catch (error) {
    if (error instanceof JsonError) return { issues: error.issues };
    throw error;
  }
}

test('a case that refuses a member is not blamed for a key that the fitting case drops inside it', () => {
  const type = t.oneOf(t.object({ c: Number }), t.object({ c: t.object({ a: Number }) }));
  expect(serialize({ c: { a: 1, other: 2 } }, { type })).toBe('{"c":{"a":1}}');
});

test('quickOneOf agrees with t.oneOf, and builds only the cases that a tag leaves', () => {
  const built: string[] = [];
  const caseOf = (tag: string) => () => (built.push(tag), t.object({ tag: t.literal(tag), b: t.optional(Number) }));
  const cases = [...TAGS.map(caseOf), t.object({ b: String })];
  const quick = t.of(quickOneOf(cases, ['tag', [...TAGS.map((tag) => [tag]), undefined]]));
  expect(serialize(deserialize('{"tag":"y"}', quick), { type: quick })).toBe('{"tag":"y"}');
  expect(built).toEqual(['y']);
  const slow = t.of(t.oneOf(...cases));
  fc.assert(
    fc.property(inputs, (input) => {
      const outcomesOf = (type: Type) =>
        [() => deserialize(JSON.stringify(input), type), () => serialize(input, { type })].map(outcomeOf);
      expect(outcomesOf(quick)).toEqual(outcomesOf(slow));
    }),
    seeded(100),
  );
});

describe('a large union from the plug-in', () => {
  const large = (members: Record<string, Type>, other: Record<string, Type> = {}) =>
    quickOneOf(
      [members, other].map((own) => t.object({ tag: t.literal('x'), ...own })),
      ['tag', [['x'], ['x']], []],
    );

  test('converts what wrappers and bigint literals hold', () => {
    const type = large({ a: t.optional(t.option(t.object({ b: Number }))), c: t.literal(5n) }, { d: Number });
    const value = deserialize('{"tag":"x","a":{"b":1},"c":5}', type);
    expect(value).toEqual({ tag: 'x', a: { kind: 'some', value: { b: 1 } }, c: 5n });
    expect(serialize(value, { type })).toBe('{"tag":"x","a":{"b":1},"c":5}');
  });

  test('leaves the input whole for the next case', () => {
    const type = large({ at: t.object({ all: [Date] }), n: Number }, { at: t.object({ all: [Date] }), n: String });
    const text = `{"tag":"x","at":{"all":["${DAY}"]},"n":"1"}`;
    expect(deserialize(text, type)).toEqual({ tag: 'x', at: { all: [new Date(DAY)] }, n: '1' });
  });

  test("shares nothing with the caller's value", () => {
    const type = large({ a: t.object({ b: Number }) }, { d: Number });
    const given = { tag: 'x', a: { b: 1 } };
    for (const made of [fromPlain(given, type), toPlain(given, { type })] as (typeof given)[]) {
      expect(made).toEqual(given);
      expect(made.a).not.toBe(given.a);
    }
  });

  test('reports a cycle, a getter that throws, and too deep a value', () => {
    const node: Type = t.object({ next: t.optional((): Type => node) });
    const type = large({ next: node }, { d: Number });
    const next: any = {};
    next.next = next;
    const codeOf = (action: () => unknown) => outcomeOf(action).issues?.[0]?.code;
    expect(codeOf(() => serialize({ tag: 'x', next }, { type }))).toBe('cycle');
    const throwing = Object.defineProperty({}, 'next', { enumerable: true, get: () => JSON.parse('') });
    expect(codeOf(() => serialize({ tag: 'x', next: throwing }, { type }))).toBe('thrown');
    expect(codeOf(() => deserialize('{"tag":"x","next":{"next":{}}}', type, { maxDepth: 2 }))).toBe('limit');
  });
});

test('bad input under cases that look alike takes no exponential work', () => {
  let checks = 0;
  const Counted = annotate(
    class {
      n = 0;
    },
    { n: [JsonValidate(() => ++checks > 0)] },
  );
  const next = t.optional((): Type => type);
  const type: Type = quickOneOf([1, 2].map(() => t.object({ count: Counted, next })));
  let json: object = { count: 'wrong' };
  for (let level = 0; level < 20; level++) json = { count: { n: 1 }, next: json };
  expect(outcomeOf(() => deserialize(JSON.stringify(json), type)).issues).toHaveLength(1);
  expect(checks).toBeLessThan(100);
});

test('quickUnion agrees with t.union, and builds only the cases that values have', () => {
  const built: string[] = [];
  const caseOf = (tag: string) => () => (built.push(tag), t.object({ tag: t.literal(tag), b: t.optional(Number) }));
  const quick = t.of(
    quickUnion(
      TAGS.map(caseOf),
      { tag: 'tag' },
      TAGS.map((tag) => [tag]),
    ),
  );
  expect(deserialize('{"tag":"y"}', quick)).toEqual({ tag: 'y' });
  expect(built).toEqual(['y']);
  const slow = t.of(t.union(TAGS.map(caseOf), { tag: 'tag' }));
  fc.assert(
    fc.property(inputs, (input) => {
      const outcomesOf = (type: Type) =>
        [() => deserialize(JSON.stringify(input), type), () => serialize(input, { type })].map(outcomeOf);
      expect(outcomesOf(quick)).toEqual(outcomesOf(slow));
    }),
    seeded(200),
  );
});
