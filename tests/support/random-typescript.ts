// Draws the source of TypeScript types, each with a way to make JSON that fits it.
import fc from 'fast-check';

export interface DrawnType {
  readonly source: string;
  readonly json: fc.Arbitrary<unknown>;
  /** One case has a literal under a key where another has none, so the rules for unions are stricter than tsc. */
  readonly isPartlyTagged?: boolean;
  /** JSON Schema cannot say all that is checked: a tuple's end, or a wrong key inside a union's part. */
  readonly isBeyondSchema?: boolean;
}

export const DECLARATIONS = `
export interface Tree { label: string; children?: Tree[] }
export interface Page<T> { items: T[]; next?: Page<T> }
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export type AtLeastOne<A, B> = { a: A; b?: B } | { b: B; a?: A };
`;

const word = fc.constantFrom('', 'x', 'it\'s "quoted"');
const fraction = fc.constantFrom(0.5, -1.5);
const leaf = (source: string, ...values: unknown[]): DrawnType => ({ source, json: fc.constantFrom(...values) });

const LEAVES: DrawnType[] = [
  { source: 'string', json: word },
  { source: 'number', json: fraction },
  leaf('boolean', true, false),
  leaf('string | null', 'x', null),
  leaf('{}', 'x', 0.5, [null], { any: null }),
  leaf('`${number}px`', '1px', '-0.5px', '1e3px'),
  leaf('`${string}-${number}`', 'a-1', '-2'),
  leaf('`id${bigint}.${Uppercase<string>}`', 'id12.AB', 'id-1.'),
  leaf('Tree', { label: 'a' }, { label: 'a', children: [{ label: 'b', children: [] }] }),
  leaf('Json', null, [0.5, { a: ['x'] }]),
  leaf('Record<string, never>', {}),
];

const few = ({ json }: DrawnType, minLength = 0) => fc.array(json, { minLength, maxLength: 2 });
const some = (entries: Record<string, DrawnType | fc.Arbitrary<unknown>>, ...requiredKeys: string[]) =>
  fc.record(
    Object.fromEntries(Object.entries(entries).map(([key, part]) => [key, 'json' in part ? part.json : part])),
    { requiredKeys },
  );
const is = fc.constant;

const COMPOSITES: ((a: DrawnType, b: DrawnType, A: string, B: string) => DrawnType)[] = [
  (a, _, A) => ({ source: `${A}[]`, json: few(a) }),
  (a, _, A) => ({
    source: `Page<${A}>`,
    json: some({ items: few(a), next: some({ items: few(a) }, 'items') }, 'items'),
  }),
  (a, b, A, B) => ({ source: `{ a: ${A}; b?: ${B} }`, json: some({ a, b }, 'a') }),
  (a, b, A, B) => ({
    source: `{ a: ${A} } & { __typename: ${B} }`,
    json: some({ a, __typename: b }, 'a', '__typename'),
  }),
  (a, b, A, B) => ({
    source: `{ a: { x: ${A} }[] } & { a: { y?: ${B} }[] }`,
    json: some({ a: fc.array(some({ x: a, y: b }, 'x'), { maxLength: 2 }) }, 'a'),
  }),
  (a, _, A) => ({ source: `${A}[] & { tag?: 1 }`, json: few(a) }),
  (a, _, A) => ({ source: `${A}[] & { 0: ${A} }`, json: few(a, 1) }),
  (a, b, A, B) => ({ source: `[${A}, ...${B}[]]`, json: fc.tuple(a.json, few(b)).map(([x, y]) => [x, ...y]) }),
  (a, b, A, B) => ({ source: `[${A}?, ...${B}[]]`, json: fc.oneof(is([]), fc.tuple(a.json, b.json)) }),
  (a, b, A, B) => ({
    source: `[...${A}[], ${B}]`,
    json: fc.tuple(few(a), b.json).map(([x, y]) => [...x, y]),
    isBeyondSchema: true,
  }),
  (a, _, A) => ({ source: `Record<number, ${A}>`, json: some({ 0: a, '1.5': a }) }),
  (a, _, A) => ({ source: `{ a: ${A}; [key: string]: unknown }`, json: some({ a, other: is([null]), A: word }, 'a') }),
  (a, _, A) => ({
    source: `{ a: ${A}; [key: string]: ${A} | boolean }`,
    json: some({ a, other: a, more: is(true) }, 'a'),
  }),
  (a, b, A, B) => ({ source: `{ a?: ${A}; [key: \`x-\${string}\`]: ${B} }`, json: some({ a, 'x-1': b }) }),
  (a, _, A) => ({
    source: `{ a: ${A}; b?: string | boolean } & Record<string, ${A} | string>`,
    json: some({ a, b: word, c: a }, 'a'),
  }),
  (a, _, A) => ({ source: `{ a: ${A}; run?: () => void; b?: RegExp | null }`, json: some({ a, b: is(null) }, 'a') }),
  (a, b, A, B) => ({ source: `AtLeastOne<${A}, ${B}>`, json: fc.oneof(some({ a, b }, 'a'), some({ a, b }, 'b')) }),
  (a, b, A, B) => ({
    source: `{ a: ${A}; b?: never } | { b: ${B}; a?: undefined }`,
    json: fc.oneof(some({ a }, 'a'), some({ b }, 'b')),
  }),
  (a, b, A, B) => ({ source: `{ $ref: ${A} } | { b?: ${B}; c?: boolean }`, json: some({ $ref: a, b, c: is(true) }) }),
  (a, b, A, B) => ({ source: `{ a: ${A} } | { a: ${A}; b: ${B} }`, json: some({ a, b }, 'a') }),
  (a, b, A, B) => ({
    source: `{ in: { a?: ${A} } } | { in: { b?: ${B} } }`,
    json: some({ in: some({ a, b }) }, 'in'),
    isBeyondSchema: true,
  }),
  (a, b, A, B) => ({
    source: `{ kind: 'x'; a: ${A} } | { kind: 'y'; a: ${B} } | { kind: 'z'; run(): void }`,
    json: fc.oneof(some({ kind: is('x'), a }, 'kind', 'a'), some({ kind: is('y'), a: b }, 'kind', 'a')),
  }),
  (a, b, A, B) => ({
    source: `{ kind: 'x'; a: ${A}; c: string } | { kind: 'y'; b: ${B} } | { c: string }`,
    json: fc.oneof(
      some({ kind: is('x'), a, c: word }, 'kind', 'a', 'c'),
      some({ kind: is('y'), b }, 'kind', 'b'),
      some({ c: word }, 'c'),
    ),
    isPartlyTagged: true,
  }),
  (a, b, A, B) => ({
    source: `{ kind: 'x'; a: ${A} } | { kind: string; b?: ${B} }`,
    json: fc.oneof(some({ kind: is('x'), a, b }, 'kind', 'a'), some({ kind: is('other'), b }, 'kind')),
    isPartlyTagged: true,
  }),
  (a, _, A) => ({
    source: `false | 'auto' | { a: ${A} } | ${A}[]`,
    json: fc.oneof(is(false), some({ a }, 'a'), few(a)),
  }),
];

function nested(depth: number): fc.Arbitrary<DrawnType> {
  if (depth === 0) return fc.constantFrom(...LEAVES);
  const inner = fc.oneof(nested(0), nested(depth - 1));
  return fc.tuple(fc.constantFrom(...COMPOSITES), inner, inner).map(([make, a, b]) => {
    const own = make(a, b, `(${a.source})`, `(${b.source})`);
    const any = (flag: 'isPartlyTagged' | 'isBeyondSchema') => [own, a, b].some((part) => part[flag]);
    return { ...own, isPartlyTagged: any('isPartlyTagged'), isBeyondSchema: any('isBeyondSchema') };
  });
}

export const typeScriptTypes = fc.oneof(
  { arbitrary: nested(2), weight: 20 },
  { arbitrary: fc.constant(leaf('{ id: 1n | -2n }', { id: 1n }, { id: -2n })), weight: 1 },
);
