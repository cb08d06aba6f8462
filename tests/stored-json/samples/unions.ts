import { JsonExtensionData, JsonName, JsonType, JsonUnion, JsonValue, type UnionDefaults, t } from 'jsonwright';
import { make } from '../../support/modes';
import { type Sample, sample } from '../sample';
import {
  CASES,
  LAYOUTS,
  MOMENT,
  ManyFields,
  NAMINGS,
  NoField,
  OneField,
  OneRecord,
  Point,
  TAGGED_LAYOUTS,
  caseValues,
  point,
} from './models';

@JsonUnion(() => [Stone, Animal], { tag: 'kind' })
abstract class Thing {
  label = '';
}
class Stone extends Thing {}
@JsonUnion(() => [Cat, Dog], { tag: 'species' })
abstract class Animal extends Thing {}
@JsonName('cat', 'kitten')
class Cat extends Animal {
  lives = 0;
}
class Dog extends Animal {}

const cat = make(Cat, { label: 'Tom', lives: 9 });
const dog = make(Dog, { label: 'Rex' });
const stone = make(Stone, { label: 'flint' });

@JsonUnion(() => [Note, Reminder])
class Note {
  text = '';
}
class Reminder extends Note {
  due = new Date(0);
}

@JsonName(42)
class Numbered {
  count = 0;
}
@JsonName(true)
class Affirmed {}
class Wrapped {
  @JsonValue() @JsonType(Date) at!: Date;
}
class Unknown {
  @JsonExtensionData() rest: Record<string, unknown> = {};
}
class Other {}

const UNWRAPS = ['unwrapFieldless', 'unwrapSingleField', 'unwrapSingleCase', 'unwrapRecord'] as const;
const titleOf = ({ encoding, fields }: UnionDefaults) => `union ${encoding} ${fields}`;

const layouts = LAYOUTS.flatMap((layout) => {
  const title = titleOf(layout);
  const unwraps = UNWRAPS.filter((unwrap) => unwrap !== 'unwrapSingleField' || layout.encoding !== 'internal');
  const all = Object.fromEntries(unwraps.map((unwrap) => [unwrap, true]));
  const single = { ...layout, unwrapSingleCase: true };
  return [
    sample(title, [t.union(CASES, layout)], caseValues()),
    ...unwraps.map((unwrap) =>
      sample(`${title}: ${unwrap}`, [t.union(CASES, { ...layout, [unwrap]: true })], caseValues()),
    ),
    sample(`${title}: every unwrap, by the unions option`, [t.union(CASES)], caseValues(), {
      unions: { ...layout, ...all },
    }),
    sample(
      `${title}: unwrapSingleCase, one case`,
      t.tuple(t.union([OneField], single), t.union([OneRecord], single)),
      caseValues().slice(1, 3),
    ),
    sample(`${title}: omitNulls and omitDefaults`, [t.union(CASES, layout)], caseValues(), {
      omitNulls: true,
      omitDefaults: true,
    }),
  ];
});

const tags = TAGGED_LAYOUTS.flatMap((layout) => {
  const title = titleOf(layout);
  const { encoding, fields } = layout;
  const rest =
    encoding === 'internal' && fields === 'named'
      ? { type: 'Newer', id: 9007199254740993n }
      : { type: 'Newer', value: fields === 'named' ? { id: 9007199254740993n } : [9007199254740993n, 'a'] };
  const plain = [t.object({ type: t.literal('a', 'b'), at: Date }), t.object({ type: t.literal(1) })];
  return [
    sample(
      `${title}: own keys and names`,
      [t.union(CASES, { ...layout, tag: 'Tag', content: 'Body', tagNaming: 'kebab-case', fieldNaming: 'snake_case' })],
      caseValues(),
      { naming: 'PascalCase' },
    ),
    sample(
      `${title}: integer and boolean tags`,
      [t.union([Numbered, Affirmed], layout)],
      [make(Numbered, { count: 1 }), new Affirmed()],
    ),
    sample(`${title}: plain objects`, [t.union(plain, layout)], [{ type: 'b', at: MOMENT }, { type: 1 }]),
    sample(`${title}: fallback`, [t.union(CASES, { ...layout, fallback: Other })], [new NoField(), new Other()]),
    sample(
      `${title}: fallback that keeps its data`,
      t.union(CASES, { ...layout, fallback: Unknown }),
      make(Unknown, { rest }),
    ),
    sample(
      `${title}: fallback with a bare tag`,
      t.union(CASES, { ...layout, unwrapFieldless: true, fallback: Unknown }),
      make(Unknown, { rest: { type: 'Newer' } }),
    ),
  ];
});

export const unions: Sample[] = [
  ...layouts,
  ...tags,
  ...NAMINGS.map((naming) =>
    sample(
      `union: tags and fields in ${naming}`,
      t.union(CASES, { tagNaming: naming, fieldNaming: naming }),
      make(ManyFields, { fullName: 'Ada', maxCount: 1 }),
    ),
  ),
  sample('union: tagCaseInsensitive', [t.union(CASES, { tagCaseInsensitive: true })], caseValues()),
  ...(['adjacent', 'external', 'untagged'] as const).map((encoding) =>
    sample(
      `union ${encoding}: a @JsonValue case`,
      t.union([NoField, Wrapped], { encoding }),
      make(Wrapped, { at: MOMENT }),
    ),
  ),
  sample(
    '@JsonUnion: the base is a case',
    [Note],
    [make(Note, { text: 'a' }), make(Reminder, { text: 'b', due: MOMENT })],
  ),
  sample('@JsonUnion: a case alone', Stone, stone),
  sample('nested @JsonUnion: as the outer base', [Thing], [stone, cat, dog]),
  sample('nested @JsonUnion: as the inner base', [Animal], [cat, dog]),
  sample('nested @JsonUnion: as the case', Cat, cat),
  sample('nested @JsonUnion: in a t.union', [t.union([Thing, NoField])], [stone, cat, new NoField()]),
  sample('nested @JsonUnion: refusing unknown keys', t.tuple(Thing, Animal, Cat), [cat, cat, cat], {
    unknownKeys: 'error',
  }),
  {
    ...sample('nested @JsonUnion: written without a type, read as the inner base', Animal, cat),
    write: (json) => json.serialize(cat),
  },
  {
    ...sample('nested @JsonUnion: written without a type, read as the outer base', Thing, cat),
    write: (json) => json.serialize(cat),
  },
  sample('oneOf', [t.oneOf(Date, String, Number, Boolean, [Number], Point)], [MOMENT, 'a', 1, true, [2], point(1, 2)]),
  sample(
    'oneOf: the fewest unknown keys',
    [t.oneOf(t.object({ a: Number }), t.object({ a: Number, b: Date }))],
    [{ a: 1 }, { a: 2, b: MOMENT }],
  ),
];
