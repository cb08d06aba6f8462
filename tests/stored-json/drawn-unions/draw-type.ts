import type { Random } from './random';
import { type ClassSpec, type Members, type Spec, type UnionSettings, mapValues } from './spec';

/** Few, so that cases overlap. */
export const KEYS = ['a', 'a', 'a', 'b', 'b', 'b', 'c', 'c', 'id', 'ID', 'A'];

export interface DrawnType {
  readonly type: Spec;
  /** The case to draw a value of, if not just any. */
  readonly chosen?: Spec;
}

/** Draws a union, of only what the release that writes `format` has. */
export function drawType(random: Random, format: number): DrawnType {
  const since = (first: number, weight: number) => (format >= first ? weight : 0);
  let classCount = 0;

  const literal = (): Spec =>
    random.weighted<Spec>(
      [6, () => ['literal', random.pick(['x', 'x', 'y'])]],
      [2, () => ['literal', 'x', random.pick(['y', 'z'])]],
      [2, () => ['literal', random.pick([1, 2, true, null])]],
    );

  const single = (): Spec =>
    random.weighted<Spec>(
      [12, () => random.pick<Spec>(['string', 'number'])],
      [6, literal],
      [5, () => random.pick<Spec>(['boolean', 'date', 'date', 'int', 'bigint', 'any'])],
      [1, () => random.pick<Spec>(['boxedAsText', 'boxedAsObject'])],
    );

  const container = (depth: number): Spec =>
    random.weighted<Spec>(
      [3, () => ['array', anyType(depth)]],
      [3, () => ['record', anyType(depth)]],
      [2, () => ['map', random.pick<Spec>(['string', 'string', 'int']), anyType(depth)]],
      [3, () => ['tuple', ...random.list(1, 3, () => anyType(depth))]],
      [1, () => [random.pick(['set', 'oneOrMany'] as const), anyType(depth)]],
    );

  function anyType(depth: number): Spec {
    if (depth <= 0) return single();
    return random.weighted<Spec>(
      [12, single],
      [2, () => members(depth - 1)],
      [1, () => classOf(members(depth - 1))],
      [2, () => container(depth - 1)],
      [1, () => union(depth - 1)],
    );
  }

  const member = (depth: number): Spec =>
    random.weighted<Spec>(
      [24, () => anyType(depth)],
      [8, () => ['optional', anyType(depth)]],
      [2, () => ['nullable', anyType(depth)]],
      [1, () => ['withDefault', 'number', 1]],
      [2, () => [random.pick(['optional', 'optional', 'array'] as const), 'self']],
      [since(3, 2), () => 'never'],
    );

  function members(depth: number): Members {
    return Object.fromEntries(random.list(random.chance(0.1) ? 0 : 1, 3, () => [random.pick(KEYS), member(depth)]));
  }

  function classOf(fields: Members): ClassSpec {
    const name = `C${++classCount}`;
    const checked = mapValues(fields, (field): Spec =>
      (field === 'string' || field === 'number') && random.chance(0.4) ? ['truthy', field] : field,
    );
    return random.weighted<ClassSpec>(
      [8, () => ['class', name, checked]],
      [1, () => ['class', name, checked, { extensionData: true }]],
      [since(3, 2), () => ['class', name, checked, { distinct: true }]],
    );
  }

  /** The members of two to four cases, most of which start from the same ones. */
  function overlapping(depth: number): Members[] {
    const shared = Object.entries(members(0));
    return random.list(2, random.pick([2, 3, 4]), () => ({
      ...Object.fromEntries(shared.filter(() => random.chance(0.6))),
      ...members(depth),
    }));
  }

  /** The first has a literal under a key, and the second takes that value too: `{ a: number; b: 'x' } | { b: string }`. */
  function sharingLiteral(depth: number): Members[] {
    const key = random.pick(KEYS);
    const wider = random.pick<Spec>(['string', 'string', ['optional', 'string'], ['literal', 'x', 'y'], 'any']);
    return [
      { ...members(depth), [key]: ['literal', 'x'] },
      { ...members(depth), [key]: wider },
      ...random.list(0, 1, () => members(depth)),
    ];
  }

  /** A union for a value that is likely to match another case's literal. */
  function besideLiteral(depth: number): DrawnType {
    const isOneOf = random.chance(0.75);
    const cases = sharingLiteral(depth).map((fields) => (isOneOf && random.chance(0.85) ? fields : classOf(fields)));
    const mixed = random.shuffled(cases);
    return { type: isOneOf ? ['oneOf', ...mixed] : ['union', { encoding: 'untagged' }, ...mixed], chosen: cases[1] };
  }

  const memberSets = (depth: number) =>
    random.chance(0.2) ? random.shuffled(sharingLiteral(depth)) : overlapping(depth);

  function oneOf(depth: number): Spec {
    const objects = memberSets(depth).map((fields) =>
      random.weighted<Spec>(
        [12, () => fields],
        [3, () => classOf(fields)],
        [since(3, 1), () => ['open', fields, single()]],
      ),
    );
    const other = () =>
      random.weighted<Spec>([2, single], [3, () => container(depth)], [depth > 0 ? 3 : 0, () => union(depth - 1)]);
    return ['oneOf', ...random.shuffled([...objects, ...(random.chance(0.4) ? [other()] : [])])];
  }

  function mixedOneOf(depth: number): Spec {
    const drawCase = () =>
      random.weighted<Spec>(
        [6, single],
        [2, () => random.pick<Spec>(['boxedAsText', 'boxedAsObject'])],
        [10, () => container(depth)],
        [1, () => [random.pick(['array', 'record'] as const), 'self']],
        [3, () => members(depth)],
        [depth > 0 ? 3 : 0, () => union(depth - 1)],
      );
    return ['oneOf', ...random.list(2, 4, drawCase)];
  }

  function layout(encoding: UnionSettings['encoding']): UnionSettings {
    const unwrap = random.pick(['unwrapFieldless', 'unwrapSingleField', 'unwrapRecord']);
    return {
      encoding,
      ...(random.chance(0.25) && { fields: 'positional' }),
      ...(random.chance(0.25) && { [unwrap]: true }),
    };
  }

  function untagged(depth: number): Spec {
    const cases = memberSets(depth).map((fields, index): Spec =>
      random.chance(0.75) ? classOf(fields) : { type: ['literal', `p${index}`], ...fields },
    );
    return ['union', layout('untagged'), ...cases];
  }

  function tagged(depth: number): Spec {
    const tag = random.pick(['type', 'type', 'kind', 'b']);
    const cases = overlapping(depth).map(({ [tag]: _, ...fields }, index): Spec =>
      random.chance(0.5) ? classOf(fields) : { [tag]: ['literal', 'xyzw'[index]], ...fields },
    );
    const [first] = cases;
    const settings = random.weighted<UnionSettings>(
      [12, () => layout(random.pick(['internal', 'adjacent', 'external'] as const))],
      [1, () => ({ fallback: classOf({}) })],
      [1, () => ({ tagCaseInsensitive: true })],
      [since(2, Array.isArray(first) ? 2 : 0), () => ({ tagless: (first as ClassSpec)[1] })],
    );
    const nested = depth > 0 && random.chance(0.15) ? [tagged(depth - 1)] : [];
    return ['union', { ...settings, ...(tag !== 'type' && { tag }) }, ...cases, ...nested];
  }

  function union(depth: number): Spec {
    return random.weighted<Spec>(
      [9, () => oneOf(depth)],
      [3, () => mixedOneOf(depth)],
      [5, () => untagged(depth)],
      [3, () => tagged(depth)],
    );
  }

  return random.chance(0.2) ? besideLiteral(random.between(0, 1)) : { type: union(random.pick([0, 1, 1, 2])) };
}
