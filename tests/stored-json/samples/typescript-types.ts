// What format 3 added: descriptors for the rest of TypeScript's types, JSON in a string, and more checks and enum options.
import { JsonIgnore, JsonMigrate, JsonObject, JsonType, JsonValidate, defineConverter, t } from 'jsonwright';
import { quickOneOf, quickUnion } from 'jsonwright/compiled';
import { z } from 'zod';
import { make } from '../../support/modes';
import { type Sample, readingAs, sample } from '../sample';
import { Colour, MOMENT, Pet, Point, point } from './models';

const extension = t.template('x-', String);
const link = t.object({ url: String, path: t.never() });
const file = t.object({ path: String, url: t.never() });

const pointAsText = defineConverter({
  for: Point,
  wire: String,
  read: (text) => point(...(text.split(',').map(Number) as [number, number])),
  write: ({ posX, posY }) => `${posX},${posY}`,
});

@JsonValidate((stay: Stay) => stay.from <= stay.to)
class Stay {
  from = 0;
  to = 0;
}
class Guest {
  @JsonValidate(z.string().trim().toLowerCase(), { transform: true }) @JsonType(String) email = '';
}
class Visit {
  @JsonType(Date, { optIn: false }) at = new Date(0);
}
class Login {
  @JsonType(String) user = '';
  @JsonIgnore((secret) => secret !== undefined) @JsonType(t.optional(String)) secret?: string;
  @JsonType(Number) tries = 0;
}

@JsonObject({ toJSON: 'use' })
@JsonMigrate('version', { 1: ({ price }) => ({ price: Number(price) * 100 }) })
class Offer {
  price = 0;
  toJSON() {
    return { price: this.price };
  }
}

const shapes = [
  t.object({ kind: t.literal('circle'), radius: Number }),
  t.object({ kind: t.literal('line', 'arrow'), to: Point }),
];
const kinds = [['circle'], ['line', 'arrow']];
const drawing = [
  { kind: 'circle', radius: 2 },
  { kind: 'arrow', to: point(1, 2) },
];

export const typescriptTypes: readonly Sample[] = [
  sample('template', t.tuple(t.template(Number, 'px'), t.template({ case: 'Uppercase' }, '-', BigInt)), [
    '1.5px',
    'AB-12',
  ]),
  sample('literal: bigints', [t.literal(1n, 2n ** 64n)], [2n ** 64n, 1n]),
  sample('never', [t.oneOf(link, file)], [{ url: 'a' }, { path: 'b' }]),
  sample('notNull', [t.notNull()], [0, '', false, [null], { a: null }]),
  sample('converted', [t.converted(Point)], [point(1, 2)], { converters: [pointAsText] }),
  sample('jsonText', t.object({ body: t.jsonText(t.object({ id: BigInt, at: Date, note: String })) }), {
    body: { id: 2n ** 64n, at: MOMENT, note: '"a"\n' },
  }),
  sample('jsonText: indented and nested', [t.jsonText([t.jsonText(Point)])], [[point(1, 2)]], { indent: 2 }),
  sample(
    'tuple: rest',
    [t.tuple(String, t.rest(Date), BigInt)],
    [
      ['a', 1n],
      ['b', MOMENT, new Date(0), 2n],
    ],
  ),
  sample('record: number keys', t.record(Date, { key: Number }), { 1: MOMENT, '-2.5': new Date(0) }),
  sample('record: template keys', t.record(Point, { key: extension }), { 'x-Top': point(1, 2) }),
  sample(
    'object: rest',
    t.object({ itemId: BigInt }, { rest: Date, name: 'Item' }),
    { itemId: 1n, seenAt: MOMENT, ItemId: new Date(0) },
    { naming: 'snake_case' },
  ),
  sample(
    'object: patterns',
    t.object(
      { id: Number },
      {
        patterns: [
          [extension, Date],
          [Number, Point],
        ],
        rest: BigInt,
      },
    ),
    { id: 1, 'x-at': MOMENT, 7: point(1, 2), other: 2n ** 64n },
  ),
  sample('of', t.of([t.object({ at: Date, corner: Point })]), [{ at: MOMENT, corner: point(1, 2) }]),
  sample('quickOneOf', [quickOneOf(shapes, ['kind', kinds, []])], drawing),
  sample('quickUnion', [quickUnion(shapes, { tag: 'kind', name: 'Shape' }, kinds)], drawing),
  sample(
    'oneOf: the keys of several plain objects',
    t.oneOf(t.object({ id: Number, at: Date }), t.object({ id: Number, corner: Point })),
    { id: 1, at: MOMENT, corner: point(1, 2) },
  ),
  sample('enum: caseInsensitive', [t.enum(Pet, { caseInsensitive: true })], [Pet.GoldFish, Pet.Cat]),
  sample(
    'enums option: caseInsensitive and unknown',
    t.tuple(t.enum(Colour), [t.literal('a', 'A', 'b')]),
    [Colour.DarkBlue, ['A', 'a', 'b']],
    { enums: { caseInsensitive: true, unknown: 'default' } },
  ),
  sample('@JsonValidate: class', Stay, make(Stay, { from: 1, to: 2 })),
  readingAs(
    make(Guest, { email: 'ada@example.com' }),
    sample('@JsonValidate: transform', Guest, make(Guest, { email: ' Ada@Example.com' })),
  ),
  sample('@JsonType: optIn false', Visit, make(Visit, { at: MOMENT })),
  readingAs(
    make(Login, { user: 'ada', tries: 2 }),
    sample(
      '@JsonIgnore: a hidden positional field',
      t.union([Login, Point], { fields: 'positional' }),
      make(Login, { user: 'ada', secret: 'owl', tries: 2 }),
    ),
  ),
  sample("a migrating class with toJSON: 'use'", Offer, make(Offer, { price: 250 })),
];
