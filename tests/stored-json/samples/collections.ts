import { JsonType, type Type, none, some, t } from 'jsonwright';
import { make } from '../../support/modes';
import { type Sample, sample } from '../sample';
import { Access, Colour, MOMENT, Pet, Point, point } from './models';

class Page<T> {
  items: T[] = [];
  @JsonType(t.int()) total = 0;
}

const KEYS: [string, Type, unknown[]][] = [
  ['string', String, ['b', 'a', '', '__proto__']],
  ['int', t.int(), [2, 10, -1]],
  ['number', Number, [1.5, 1e21]],
  ['bigint', BigInt, [2n ** 64n, -1n]],
  ['decimal', t.decimal(), ['1.50', '1.5']],
  ['boolean', Boolean, [true, false]],
  ['date', Date, [MOMENT]],
  ['unix date', t.date({ format: 'unix-ms' }), [MOMENT]],
  ['timeSpan', t.timeSpan(), [1500]],
  ['uuid', t.uuid(), ['6f9619ff-8b86-d011-b42d-00c04fc964ff']],
  ['literal', t.literal('a', 'b'), ['b', 'a']],
  ['enum', t.enum(Pet), [Pet.GoldFish, Pet.Cat]],
  ['enum value', t.enum(Pet, { as: 'value' }), [Pet.Cat, Pet.GoldFish]],
  ['string enum', t.enum(Colour), [Colour.DarkBlue]],
  ['flags', t.enum(Access, { flags: true }), [Access.Admin + Access.Read]],
];

const mapOf = (keys: unknown[]) => new Map(keys.map((key, index) => [key, index + 1]));
const tree: Type = t.array(() => tree);

export const collections: Sample[] = [
  sample('array', t.array(Point), [point(1, 2), point(3, 4)]),
  sample('array: recursive', tree, [[], [[]]]),
  sample('set', t.set(Date), new Set([MOMENT, new Date(0)])),
  sample('tuple', t.tuple(String, BigInt, Point, t.tuple()), ['a', 1n, point(1, 2), []]),
  sample('oneOrMany', [t.oneOrMany(String)], [[], ['a'], ['a', 'b']]),
  sample('oneOrMany: of lists', [t.oneOrMany([Number])], [[[1]], [[1], [2, 3]], [[]]]),
  sample('record', t.record(Point), { someKey: point(1, 2), 7: point(3, 4), ['__proto__']: point(5, 6) }),
  sample('record: keys that look like metadata', t.record(String), { $type: 'a', $id: 'b', $ref: 'c', $values: 'd' }),
  sample('record: a list under $values', t.record([Number]), { $values: [1, 2] }),
  sample('map: keys that look like metadata', t.map(String, Number), mapOf(['$type', '$id', '$ref', '$values'])),
  sample('map: a list under $values', t.map(String, [Number]), new Map([['$values', [1, 2]]])),
  sample('any: keys that look like metadata', t.any(), {
    $type: 'a',
    $id: '1',
    inner: { $ref: '1' },
    list: { $values: [1] },
  }),
  ...KEYS.flatMap(([name, key, keys]) => [
    sample(`map: ${name} keys`, t.map(key, Number), mapOf(keys)),
    sample(`map: ${name} keys, pairs`, t.map(key, Number, { format: 'pairs' }), mapOf(keys)),
  ]),
  sample('map: format object', t.map(t.int(), Number, { format: 'object' }), mapOf([1, 2])),
  sample('map: class keys', t.map(Point, Number), mapOf([point(1, 2), point(3, 4)])),
  sample('map: keys of two kinds', t.map(t.oneOf(String, Number), Number), mapOf(['1', 1])),
  sample('maps option: pairs keep the order of integer keys', t.map(t.int(), Number), mapOf([10, 2]), {
    maps: { format: 'pairs' },
  }),
  sample(
    'empty containers',
    t.tuple([Number], t.set(Number), t.record(Number), t.map(String, Number), t.map(Point, Number)),
    [[], new Set(), {}, new Map(), new Map()],
  ),
  sample('object', t.object({ at: Date, inner: t.object({ id: BigInt }) }), { at: MOMENT, inner: { id: 1n } }),
  sample('generic', t.generic(Page<Point>, { items: [Point] }), make(Page<Point>, { items: [point(1, 2)], total: 9 })),
  sample('nullable', [t.nullable(Date)], [MOMENT, null]),
  sample('optional', [t.object({ at: t.optional(t.nullable(Date)) })], [{ at: MOMENT }, { at: null }, {}]),
  sample('option', [t.option(Point)], [some(point(1, 2)), none]),
  sample('withDefault', [t.withDefault(Number, () => 7)], [1, 7]),
  sample('indent', t.object({ ids: [BigInt], at: Point }), { ids: [2n ** 64n], at: point(1, 2) }, { indent: '\t' }),
];
