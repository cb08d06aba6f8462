// The plug-in's quicker union must give what the search gives: the same value, the same JSON, the same issues.
import fc from 'fast-check';
import { JsonError, JsonValidate, type Type, annotate, deserialize, serialize, t } from 'jsonwright';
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
      ...[String, Number, Number, t.optional(Number), t.literal(1), Date, BigInt, t.any(), t.never()].map(fixed),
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
  object: fc.dictionary(fc.constantFrom('A', 'b', 'b', 'c', 'c', 'other'), tie('value'), {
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

function outcomeOf(action: () => unknown): { value?: unknown; issues?: unknown } {
  try {
    return { value: action() };
  } catch (error) {
    if (error instanceof JsonError) return { issues: error.issues };
    throw error;
  }
}

test.each([true, false])('agrees with t.oneOf (compile: %s)', (compile) => {
  let accepted = 0;
  fc.assert(
    fc.property(unions, fc.array(inputs, { minLength: 20, maxLength: 20 }), fc.boolean(), (drawn, all, hasTags) => {
      const casesFor = (oneOf: Parameters<Make>[0]) =>
        drawn.map(([tag, own]) => t.object({ ...(tag && { tag: t.literal(tag) }), ...objectOf(own, oneOf) }));
      const slow = t.oneOf(...casesFor((cases) => t.oneOf(...cases)));
      const cases = casesFor((inner) => quickOneOf(inner));
      const hasOtherLiteral = (index: number) =>
        /"kind":"(literal|never)"/.test(JSON.stringify({ ...(cases[index] as any).members, tag: 0 }));
      const tags = drawn.map(([tag]) => tag && [tag]) as (string[] | undefined)[];
      const guarded = [...tags.keys()].filter((index) => tags[index] && hasOtherLiteral(index));
      const quick = quickOneOf(cases, hasTags ? ['tag', tags, guarded] : undefined);
      for (const input of all) {
        const [read, expected] = [quick, slow].map((type) =>
          outcomeOf(() => deserialize(JSON.stringify(input), type, { compile })),
        );
        expect(read).toEqual(expected);
        if (!read.issues) accepted++;
        for (const value of read.issues ? [input] : [input, read.value]) {
          const [written, wanted] = [quick, slow].map((type) =>
            outcomeOf(() => JSON.parse(serialize(value, { type, compile }))),
          );
          // The search may blame a case that failed before it saw what the winner drops. The quick way never tries that case.
          const isSpared =
            wanted.issues &&
            !written.issues &&
            value === input &&
            JSON.stringify(written.value).length < JSON.stringify(input).length;
          if (isSpared)
            expect(outcomeOf(() => deserialize(JSON.stringify(written.value), slow)).issues).toBeUndefined();
          else expect(written).toEqual(wanted);
        }
      }
    }),
    seeded(150),
  );
  expect(accepted).toBeGreaterThan(300);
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
  expect(checks).toBeLessThan(2000);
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
