// Draws TypeScript types, each with the descriptor that a person would write and with JSON that fits it. The plug-in's
// model, the model after --fix and the hand-written one must then give the same answers.
import fc from 'fast-check';
import { JsonSerializable, JsonType, type Type, annotate, serialize, t, tryDeserialize } from 'jsonwright';
import { before } from 'jsonwright/transformer';
import { seeded } from '../support/seeded';
import { Fixture } from '../tooling/reader-fixture';

interface Drawn {
  readonly source: string;
  readonly type: Type;
  readonly json: fc.Arbitrary<unknown>;
}

const SHARED = `import { JsonSerializable } from 'jsonwright';
export enum Size { Small, Large }
export const enum Mode { Fast = 'fast', Slow = 'slow' }
export type Id = string & { readonly __brand: 'Id' };
export interface Tree { label: string; children: Tree[] }
@JsonSerializable() export class Pet { name!: string; born?: Date; }
@JsonSerializable() export class Box<T> { item!: T; }
@JsonSerializable() export class Range { constructor(readonly from: number, readonly to: number | null) {} }
`;

function strictClass(members: Record<string, Type>): new () => object {
  const annotations = Object.entries(members).map(([key, type]) => [key, [JsonType(type)]]);
  return annotate(class {}, Object.fromEntries(annotations), [JsonSerializable()]);
}

const Box = strictClass({ item: t.any() });
const tree: Type = t.object({ label: String, children: [() => tree] });
const day = fc.constantFrom('2024-01-10T16:39:19.000Z', '1969-12-31T00:00:00.000Z');
const word = fc.constantFrom('', 'plain', 'it\'s "quoted"');
const leaf = (source: string, type: Type, json: fc.Arbitrary<unknown>): Drawn => ({ source, type, json });
const TEXT = leaf('string', String, word);
const NUMBER = leaf('number', Number, fc.constantFrom(0, -1.5, 1e3));
const FLAG = leaf('boolean', Boolean, fc.boolean());

const LEAVES = [
  TEXT,
  NUMBER,
  FLAG,
  leaf('bigint', BigInt, fc.nat()),
  leaf('Date', Date, day),
  leaf('URL', URL, fc.constant('https://example.com/a')),
  leaf('Uint8Array', Uint8Array, fc.constant('AQI=')),
  leaf(`'a' | "b'\\\\" | 2 | true`, t.literal('a', "b'\\", 2, true), fc.constantFrom('a', "b'\\", 2, true)),
  leaf('Size', t.enum({ Small: 0, Large: 1 }), fc.constantFrom('Small', 'Large', 1)),
  leaf('Mode', t.enum({ Fast: 'fast', Slow: 'slow' }), fc.constantFrom('fast', 'slow')),
  leaf('Id', String, word),
  leaf('Tree', tree, fc.constant({ label: 'a', children: [{ label: 'b', children: [] }] })),
  leaf(
    'Pet',
    strictClass({ name: String, born: t.optional(Date) }),
    fc.record({ name: word, born: day }, { requiredKeys: ['name'] }),
  ),
  leaf(
    'Range',
    strictClass({ from: Number, to: t.nullable(Number) }),
    fc.record({ from: fc.nat(), to: fc.option(fc.nat()) }),
  ),
];

const listOf = ({ json }: Drawn) => fc.array(json, { maxLength: 2 });
const keyed = ({ json }: Drawn) => fc.dictionary(fc.constantFrom('k', 'other key'), json);
const orMissing = ({ json }: Drawn) => fc.option(json, { nil: undefined });

const COMPOSITES: ((a: Drawn, b: Drawn) => Drawn)[] = [
  (a) => leaf(`(${a.source})[]`, [a.type], listOf(a)),
  (a) => leaf(`readonly (${a.source} | null)[]`, [t.nullable(a.type)], fc.array(fc.option(a.json), { maxLength: 2 })),
  (a) => leaf(`Set<${a.source}>`, t.set(a.type), fc.array(a.json, { maxLength: 1 })),
  (a) => leaf(`Record<string, ${a.source}>`, t.record(a.type), keyed(a)),
  (a) => leaf(`Map<string, ${a.source}>`, t.map(String, a.type), keyed(a)),
  (a) => leaf(`Option<(${a.source})[]>[]`, [t.option([a.type])], fc.array(fc.option(listOf(a)), { maxLength: 2 })),
  (a) => leaf(`Box<${a.source}>`, t.generic(Box, { item: a.type } as never), fc.record({ item: a.json })),
  (a) => leaf(`Partial<{ p: ${a.source} }>`, t.object({ p: t.optional(a.type) }), fc.record({ p: orMissing(a) })),
  (a, b) => leaf(`[${a.source}, ${b.source}]`, t.tuple(a.type, b.type), fc.tuple(a.json, b.json)),
  (a, b) =>
    leaf(
      `{ a: ${a.source} } & { 'b-c'?: ${b.source} | null }`,
      t.object({ a: a.type, 'b-c': t.nullish(b.type) }),
      fc.record({ a: a.json, 'b-c': fc.option(orMissing(b)) }),
    ),
  (a, b) =>
    leaf(
      `{ kind: 'x'; value: ${a.source} } | { kind: 'y'; value: ${b.source} }`,
      t.union([t.object({ kind: t.literal('x'), value: a.type }), t.object({ kind: t.literal('y'), value: b.type })], {
        tag: 'kind',
      }),
      fc.oneof(
        fc.record({ kind: fc.constant('x'), value: a.json }),
        fc.record({ kind: fc.constant('y'), value: b.json }),
      ),
    ),
  (a) =>
    leaf(
      `string | (${a.source})[] | number | boolean`,
      t.oneOf(String, [a.type], Number, Boolean),
      fc.oneof(TEXT.json, listOf(a), NUMBER.json, FLAG.json),
    ),
];

function types(depth: number): fc.Arbitrary<Drawn> {
  if (depth === 0) return fc.constantFrom(...LEAVES);
  const inner = types(depth - 1);
  return fc.oneof(
    inner,
    fc.tuple(fc.constantFrom(...COMPOSITES), inner, inner).map(([make, a, b]) => make(a, b)),
  );
}

const STRANGERS = [undefined, null, 'text', 7, 1.5, false, [], [null], {}, { kind: 'z' }];

/** Puts `stranger` at the place that `path` leads to. */
function spoil(json: unknown, [step, ...path]: number[], stranger: unknown): unknown {
  const keys = typeof json === 'object' && json !== null ? Object.keys(json) : [];
  if (step === undefined || keys.length === 0) return stranger;
  const key = keys[step % keys.length];
  return Object.assign(Array.isArray(json) ? [...json] : { ...(json as object) }, {
    [key]: spoil((json as any)[key], path, stranger),
  });
}

const members = fc
  .record({ drawn: types(3), optional: fc.boolean(), nullable: fc.boolean(), isParameter: fc.boolean() })
  .chain(({ drawn, optional, nullable, isParameter }) => {
    const type = `${drawn.source}${nullable ? ' | null' : ''}`;
    const present = nullable ? t.nullable(drawn.type) : drawn.type;
    const spoilt = fc.tuple(drawn.json, fc.array(fc.nat(9), { maxLength: 4 }), fc.constantFrom<unknown>(...STRANGERS));
    return fc.record({
      source: fc.constant(
        isParameter ? `constructor(public m${optional ? '?' : ''}: ${type}) {}` : `m${optional ? '?' : '!'}: ${type};`,
      ),
      byHand: fc.constant(strictClass({ m: optional ? t.optional(present) : present })),
      fitting: fc.array(drawn.json, { minLength: 3, maxLength: 3 }),
      others: fc.array(
        spoilt.map((parts) => spoil(...parts)),
        { minLength: 10, maxLength: 10 },
      ),
    });
  });

const settings = fc.constantFrom(
  {},
  { exactOptionalPropertyTypes: true },
  { experimentalDecorators: true },
  { experimentalDecorators: true, emitDecoratorMetadata: true, strict: false },
);

/** What is written back, or where the JSON was refused. */
function answerOf(type: Type, m: unknown): unknown {
  const result = tryDeserialize(JSON.stringify({ m }), type);
  return result.ok
    ? { written: JSON.parse(serialize(result.value)) }
    : { refused: result.issues.map(({ path }) => path) };
}

const CLASSES = 40;

test('the plug-in, --fix and hand-written descriptors accept and refuse the same JSON', () => {
  const counts = { written: 0, refused: 0 };
  const property = fc.property(
    fc.array(members, { minLength: CLASSES, maxLength: CLASSES }),
    settings,
    (drawn, options) => {
      const classes = drawn.map(
        ({ source }, index) => `@JsonSerializable()\nexport class C${index} {\n  ${source}\n}\n`,
      );
      const imports = `import { JsonSerializable, type Option } from 'jsonwright';
import type { Box, Id, Mode, Pet, Range, Size, Tree } from './shared';\n`;
      const fixture = new Fixture(
        { 'shared.ts': SHARED, 'model.ts': imports + classes.join('') },
        { ...options, types: ['node'] },
      );
      const built = fixture.build(before())('model');
      const fixed = fixture.fix().build()('model');
      drawn.forEach(({ source, byHand, fitting, others }, index) => {
        for (const json of [...fitting, ...others, null, undefined]) {
          const expected = answerOf(byHand, json) as object;
          const answers = { plugin: answerOf(built[`C${index}`], json), fix: answerOf(fixed[`C${index}`], json) };
          expect({ source, json, ...answers }).toEqual({ source, json, plugin: expected, fix: expected });
          counts['written' in expected ? 'written' : 'refused']++;
        }
        for (const json of fitting) expect({ source, ...(answerOf(byHand, json) as object) }).toHaveProperty('written');
      });
    },
  );
  // Each run compiles a project, so shrinking would take minutes. The failure names the one member instead.
  fc.assert(property, { ...seeded(4), endOnFailure: true });
  expect(Math.min(counts.written, counts.refused)).toBeGreaterThan(CLASSES * 3);
}, 3_600_000);
