// Every way to read or write a union that is chosen by shape must give what the model of its rules gives.
import fc from 'fast-check';
import * as jsonwright from 'jsonwright';
import { JsonDataError, JsonSerializer, type Type, t } from 'jsonwright';
import { fromForm } from 'jsonwright/forms';
import { plainOutline } from '../stored-json/drawn-unions/entry';
import { type Spec, build } from '../stored-json/drawn-unions/spec';
import { seeded } from '../support/seeded';
import { Agreement, REFUSED, isSound, outcomeOf, rolls } from '../support/unions/agreement';
import { Draw } from '../support/unions/draw';

/** Nothing if an earlier case would always take a later one's JSON. */
const typeOf = (spec: Spec): Type | undefined => (isSound(spec) ? build(spec, jsonwright).type : undefined);

test.each([false, true])('text, fromPlain and writing agree with the model (compile: %s)', (compile) => {
  const agreement = new Agreement(new JsonSerializer({ compile }));
  const property = fc.property(rolls, (roll) => {
    const draw = new Draw(roll, 'json');
    const spec = draw.union(2);
    const type = typeOf(spec);
    if (type) for (let i = 0; i < 12; i++) agreement.check(type, draw, spec);
  });
  fc.assert(property, seeded(400));
  agreement.expectVariety(50);
});

function fieldsOf(json: any, name = ''): [string, string][] {
  if (typeof json !== 'object') return [[name, String(json)]];
  return Object.entries(json).flatMap(([key, part]) => fieldsOf(part, name ? `${name}[${key}]` : key));
}

const hasEmptyObject = (json: any): boolean =>
  typeof json === 'object' && (Object.keys(json).length === 0 || Object.values(json).some(hasEmptyObject));

/** A form fills in the fields beside an adjacent tag. */
const lacksContent = (json: any): boolean =>
  typeof json === 'object' && (('type' in json && !('value' in json)) || Object.values(json).some(lacksContent));

test('a form reads as the model reads its JSON', () => {
  const agreement = new Agreement(new JsonSerializer());
  const counts = { read: 0, refused: 0 };
  const property = fc.property(rolls, (roll) => {
    const draw = new Draw(roll, 'forms');
    const spec = draw.union(2);
    const type = typeOf(spec);
    for (let i = 0; type && i < 12; i++) {
      const json = draw.json(spec, spec, 3);
      if (hasEmptyObject(json) || (JSON.stringify(spec).includes('adjacent') && lacksContent(json))) continue;
      const form = new URLSearchParams(fieldsOf({ m: json }));
      const expected = agreement.modelReads(type, draw, json);
      const found = outcomeOf(() => (fromForm(form, t.object({ m: type })) as any).m);
      const about = JSON.stringify({ spec, json });
      expect({ about, read: plainOutline(found) }).toEqual({ about, read: plainOutline(expected) });
      counts[expected === REFUSED ? 'refused' : 'read']++;
    }
  });
  fc.assert(property, seeded(300));
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(300);
});

test('a case that its kind or its tag leaves alone is called directly', () => {
  // Under `references`, a case that was tried runs a second time, for good.
  const json = new JsonSerializer({ references: 'objects' });
  const counts = { direct: 0, tried: 0 };
  const property = fc.property(rolls, (roll) => {
    const draw = new Draw(roll, 'json');
    const read = jest.fn((value) => value);
    const tags = draw.many(1, 5, () => draw.pick(['x', 'y', 'z', 1, true]));
    const cases = tags.map((tag) => t.object({ tag: t.literal(tag), probe: { read }, n: t.optional(Number) }));
    const type = t.oneOf(String, [Number], ...cases);
    const tag = draw.pick(tags);
    const isAlone = tags.filter((each) => each === tag).length === 1;
    json.deserialize(JSON.stringify({ tag, probe: 1, ...(draw.chance(2) && { other: 1 }) }), type);
    expect(read.mock.calls.length === 1).toBe(isAlone);
    counts[isAlone ? 'direct' : 'tried']++;
  });
  fc.assert(property, seeded(200));
  expect(Math.min(counts.direct, counts.tried)).toBeGreaterThan(30);
});

/** How often `use` looks at a key or at the keys of anything in `json`. */
function stepsOf(json: unknown, use: (json: unknown) => unknown): number {
  let steps = 0;
  const counting: ProxyHandler<object> = {
    get: (...given) => (steps++, Reflect.get(...given)),
    getOwnPropertyDescriptor: (...given) => (steps++, Reflect.getOwnPropertyDescriptor(...given)),
    ownKeys: (target) => ((steps += Object.keys(target).length), Reflect.ownKeys(target)),
  };
  const watched = (part: any): unknown => {
    if (typeof part !== 'object' || part === null) return part;
    const copy = Array.isArray(part)
      ? part.map(watched)
      : Object.fromEntries(Object.entries(part).map(([key, inner]) => [key, watched(inner)]));
    return new Proxy(copy, counting);
  };
  try {
    use(watched(json));
  } catch (error) {
    if (!(error instanceof JsonDataError)) throw error;
  }
  return steps;
}

test('ten times the depth or the keys take about ten times the steps', () => {
  let deep = 0;
  const property = fc.property(rolls, (roll) => {
    const draw = new Draw(roll, 'json');
    const [, ...cases] = draw.union(1) as readonly [string, ...Spec[]];
    const withNext = (item: any): Spec => {
      const next = ['optional', 'self'];
      if (item[0] === 'class') return ['class', item[1], { ...item[2], next }, item[3]];
      return typeof item === 'object' && !Array.isArray(item) && !item.encoding ? { ...item, next } : item;
    };
    const spec: Spec = ['oneOf', ...cases.filter((item: any) => !item.encoding).map(withNext)];
    const { type: own } = build(spec, jsonwright);
    // A second recursive type, which is no union, must not be read anew at each level.
    const chain: Type = t.object({
      a: t.any(),
      b: t.any(),
      c: t.any(),
      next: t.optional(() => chain),
      z: t.optional(Number),
    });
    const outer: Type = t.oneOf(t.object({ a: t.any(), b: t.any(), next: t.optional(() => outer) }), chain);
    const type = draw.chance(5) ? outer : own;
    if (!typeOf(spec)) return;
    const level = { ...Object(draw.json(spec, spec, 1)), next: undefined };
    const innermost = draw.pick([level, level, { ...level, z: 'wrong' }, 'wrong']);
    const nested = (depth: number): unknown => (depth === 0 ? innermost : { ...level, next: nested(depth - 1) });
    const wide = (count: number) => ({
      ...level,
      ...Object.fromEntries(Array.from({ length: count }, (_, i) => [`k${i}`, 1])),
    });
    const json = new JsonSerializer({ maxDepth: 1000, compile: draw.chance(2) });
    for (const use of [
      (input: unknown) => json.fromPlain(input, type),
      (input: unknown) => json.serialize(input, { type }),
    ]) {
      for (const make of [nested, wide]) {
        const [few, many] = [stepsOf(make(12), use), stepsOf(make(120), use)];
        const about = JSON.stringify({ spec: type === own && spec, level, innermost, few, many });
        expect(many <= 13 * few ? 'linear' : about).toBe('linear');
        if (make === nested && many > 5 * few) deep++;
      }
    }
  });
  fc.assert(property, seeded(150));
  expect(deep).toBeGreaterThan(50);
});
