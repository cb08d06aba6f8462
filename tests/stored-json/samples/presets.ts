import { none, presets, some, t } from 'jsonwright';
import { make } from '../../support/modes';
import { type Sample, sample } from '../sample';
import { Access, CASES, Colour, MOMENT, OneField, Pet, caseValues } from './models';

// Listed by name, so that a preset added later does not count as one that the stored release had.
const NAMES = [
  'fsharp',
  'fsharpNewtonsoftLike',
  'fsharpThothLike',
  'fsharpLuLike',
  'fsCodec',
  'jsonNet',
  'systemTextJsonWeb',
] as const;

const values = t.object({
  SentAt: Date,
  Day: t.date({ format: 'date' }),
  Took: t.timeSpan(),
  Id: BigInt,
  Price: t.decimal(),
  Data: t.bytes(),
  Notes: [t.option(String)],
});

export const dotnet: Sample[] = NAMES.flatMap((name) => {
  const options = presets[name];
  return [
    sample(`${name}: unions`, [t.union(CASES)], caseValues(), options),
    sample(`${name}: a union of one case`, t.union([OneField]), make(OneField, { itemId: 7n }), options),
    sample(`${name}: unions with references`, [t.union(CASES)], caseValues(), { ...options, references: 'preserve' }),
    sample(
      `${name}: enums`,
      t.tuple(t.enum(Pet), t.enum(Colour), t.enum(Access, { flags: true })),
      [Pet.GoldFish, Colour.DarkBlue, Access.Admin + Access.Read],
      options,
    ),
    sample(
      `${name}: dates and other values`,
      values,
      {
        SentAt: MOMENT,
        Day: new Date('2024-02-29'),
        Took: 93_784_500,
        Id: 2n ** 63n,
        Price: '10.50',
        Data: Uint8Array.of(251, 255),
        Notes: [some('a'), none],
      },
      options,
    ),
    sample(
      `${name}: enum keys`,
      t.map(t.enum(Pet), String),
      new Map([
        [Pet.Cat, 'a'],
        [Pet.GoldFish, 'b'],
      ]),
      options,
    ),
    sample(`${name}: string enum keys`, t.map(t.enum(Colour), String), new Map([[Colour.DarkBlue, 'a']]), options),
    sample(
      `${name}: flags keys`,
      t.map(t.enum(Access, { flags: true }), String),
      new Map([[Access.Admin + Access.Read, 'a']]),
      options,
    ),
    sample(
      `${name}: integer keys`,
      t.map(t.int(), String),
      new Map([
        [2, 'a'],
        [10, 'b'],
        [-1, 'c'],
      ]),
      options,
    ),
    sample(`${name}: $type in a record`, t.record(String), { $type: 'mine', OtherKey: 'a' }, options),
    sample(
      `${name}: $type in a map`,
      t.map(String, String),
      new Map([
        ['$type', 'mine'],
        ['OtherKey', 'a'],
      ]),
      options,
    ),
    sample(
      `${name}: $type in untyped JSON`,
      t.any(),
      { $type: 'mine', inner: { $type: 'System.Byte[]', $value: 'AQ==' } },
      options,
    ),
  ];
});
