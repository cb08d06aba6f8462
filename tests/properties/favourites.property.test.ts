// The quicker ways to choose a case must give what the search gives: the same value, the same JSON, the same issues.
import fc from 'fast-check';
import {
  type Issue,
  JsonError,
  type JsonOptions,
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

const KEYS = ['a', 'b', 'c'];
const TAGS = ['x', 'y', 'z'];
const DAY = '2024-01-10T00:00:00.000Z';

type Make = (oneOf: (cases: Type[]) => Type) => Type;
const fixed = (type: Type) => fc.constant<Make>(() => type);
const objectOf = (members: Record<string, Make>, oneOf: Parameters<Make>[0]) =>
  Object.fromEntries(Object.entries(members).map(([key, make]) => [key, make(oneOf)]));

const { members } = fc.letrec<{ type: Make; members: Record<string, Make> }>((tie) => ({
  members: fc.dictionary(fc.constantFrom(...KEYS), tie('type'), { maxKeys: 3 }),
  type: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'type' },
    fc.oneof(
      ...[
        String,
        Number,
        Number,
        t.optional(Number),
        t.literal(1),
        Date,
        BigInt,
        t.any(),
        t.never(),
        t.optional(t.literal(2)),
        t.withDefault(Number, () => 5),
      ].map(fixed),
    ),
    tie('type').map<Make>((make) => (oneOf) => t.optional(make(oneOf))),
    tie('type').map<Make>((make) => (oneOf) => [make(oneOf)]),
    tie('members').map<Make>((own) => (oneOf) => t.object(objectOf(own, oneOf))),
    tie('members').map<Make>((own) => (oneOf) => oneOf([Number, String, t.object(objectOf(own, oneOf))])),
  ),
}));

const unions = fc.array(fc.tuple(fc.option(fc.constantFrom(...TAGS), { nil: undefined, freq: 2 }), members), {
  minLength: 1,
  maxLength: 5,
});

const { object } = fc.letrec<{ value: unknown; object: object }>((tie) => ({
  object: fc.dictionary(fc.constantFrom('A', 'a', 'b', 'b', 'c', 'c', 'other'), tie('value'), {
    maxKeys: 3,
    noNullPrototype: true,
  }),
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(1, 1, 2, '1', DAY),
    tie('object'),
    fc.array(tie('value'), { maxLength: 2 }),
  ),
}));
const inputs = fc
  .tuple(fc.constantFrom(...TAGS, 'w', undefined, undefined), object)
  .map(([tag, rest]) => ({ tag, ...rest }));

function outcomeOf(action: () => unknown): { value?: unknown; issues?: readonly Issue[] } {
  try {
    return { value: action() };
  } catch (error) {
    if (error instanceof JsonError) return { issues: error.issues };
    throw error;
  }
}

/** Inside a search, every choice is made by a search. A list has no favourite, so this starts one. */
const searched = (type: Type) => t.oneOf([type]);
const bury = (part: unknown, depth: number) => (depth === 0 ? part : [part]);

/** The outcome without the lists around it. The value's text shows the order of its keys. */
function comparable(depth: number, action: () => any) {
  const { value, issues } = outcomeOf(action);
  const found = depth > 0 ? (value as any)?.[0] : value;
  return {
    found,
    keys: JSON.stringify(found, (_, part) => (typeof part === 'bigint' ? 0 : part)),
    issues: issues?.map(({ code, path, reason }) => ({ code, path: path.slice(depth), reason })),
  };
}

const OPTIONS: JsonOptions[] = [
  { compile: true },
  { compile: false },
  { coerce: true },
  { unknownKeys: 'error' },
  { enums: { unknown: 'default', caseInsensitive: true } },
];

test.each(OPTIONS)('a favourite gives what the search gives, under %j', (options) => {
  let accepted = 0;
  fc.assert(
    fc.property(unions, fc.array(inputs, { minLength: 20, maxLength: 20 }), (drawn, all) => {
      const casesFor = (oneOf: Parameters<Make>[0]) =>
        drawn.map(([tag, own]) => t.object({ ...(tag && { tag: t.literal(tag) }), ...objectOf(own, oneOf) }));
      const byHand = t.oneOf(...casesFor((cases) => t.oneOf(...cases)));
      const cases = casesFor((inner) => quickOneOf(inner));
      const hasOtherLiteral = (index: number) =>
        /"kind":"(literal|never)"/.test(JSON.stringify({ ...(cases[index] as any).members, tag: 0 }));
      const tags = drawn.map(([tag]) => tag && [tag]) as (string[] | undefined)[];
      const guarded = [...tags.keys()].filter((index) => tags[index] && hasOtherLiteral(index));
      const quick = [byHand, quickOneOf(cases), quickOneOf(cases, ['tag', tags, guarded])];
      const slow = searched(byHand);
      for (const input of all) {
        const read = (type: Type, depth: number) =>
          comparable(depth, () => deserialize(JSON.stringify(bury(input, depth)), type, options));
        const expected = read(slow, 1);
        for (const type of quick) expect(read(type, 0)).toEqual(expected);
        if (!expected.issues) accepted++;
        for (const value of expected.issues ? [input] : [input, expected.found]) {
          const write = (type: Type, depth: number) =>
            comparable(depth, () => JSON.parse(serialize(bury(value, depth), { ...options, type })));
          const wanted = write(slow, 1);
          for (const type of quick) expect(write(type, 0)).toEqual(wanted);
        }
      }
    }),
    seeded(150),
  );
  expect(accepted).toBeGreaterThan(options.unknownKeys ? 30 : 300);
});

test('a case that refuses a member is not blamed for a key that the fitting case drops inside it', () => {
  const type = t.oneOf(t.object({ c: Number }), t.object({ c: t.object({ a: Number }) }));
  const value = { c: { a: 1, other: 2 } };
  expect(serialize(value, { type })).toBe('{"c":{"a":1}}');
  expect(serialize([value], { type: searched(type) })).toBe('[{"c":{"a":1}}]');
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
