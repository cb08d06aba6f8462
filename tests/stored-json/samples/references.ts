import { JsonConstructor, JsonExtensionData, JsonFlatten, JsonType, type JsonOptions, type Type, t } from 'jsonwright';
import { make } from '../../support/modes';
import { type Sample, readingAs, sample } from '../sample';
import { CASES, LAYOUTS, Point, TAGGED_LAYOUTS, caseValues, point } from './models';

const PRESERVE: JsonOptions = { references: 'preserve' };

class Person {
  name = '';
  @JsonType(t.nullable(() => Person)) boss: Person | null = null;
  @JsonType([() => Person]) staff: Person[] = [];
}

@JsonConstructor('from', 'to')
class Segment {
  @JsonType(Point) readonly from: Point;
  @JsonType(Point) readonly to: Point;
  constructor(from: Point, to: Point) {
    this.from = from;
    this.to = to;
  }
}

class Bag {
  @JsonFlatten() @JsonType(t.object({ corner: Point })) place!: { corner: Point };
  @JsonType(Point) centre!: Point;
  @JsonExtensionData() rest: Record<string, unknown> = {};
}

class Unknown {
  @JsonExtensionData() rest: Record<string, unknown> = {};
}

/** Gives `value` after `close` has made it part of itself. */
function cyclic<T>(value: T, close: (value: T) => unknown): T {
  close(value);
  return value;
}

const team = cyclic(make(Person, { name: 'Ada' }), (boss) => boss.staff.push(make(Person, { name: 'Bob', boss })));
const shared = point(1, 2);
const list = [shared];
const loose = { n: 1 };
const looseList = [loose];

const twice = (values: unknown[]) => [...values, ...values];
const nest: Type = t.array(() => nest);
const graph: Type = t.map(
  String,
  t.set(() => graph),
);

const everyMode = (['error', 'ignore', 'preserve'] as const).flatMap((references) => {
  const of = (name: string, type: Type, value: unknown) =>
    sample(`references ${references}: ${name}`, type, value, { references });
  return [
    of('shared and equal objects', [Point], [shared, point(1, 2), shared]),
    of('lists', [[Point]], [list, [shared], list, []]),
    of('sets', [t.set(Point)], twice([new Set(list)])),
    of('tuples', [t.tuple(Point, Point)], twice([[shared, shared]])),
    of('oneOrMany', [t.oneOrMany(Point)], [list, list]),
    of('integer-like keys in a record', [t.record(Point)], twice([{ b: shared, 10: shared, 2: shared }])),
    of(
      'integer-like keys in a map',
      [t.map(t.int(), Point)],
      twice([
        new Map([
          [2, shared],
          [10, shared],
          [-1, shared],
        ]),
      ]),
    ),
    of('an integer-like key after another in a map', t.tuple(t.map(String, Point), Point), [
      new Map([
        ['1', shared],
        ['a', shared],
      ]),
      shared,
    ]),
    of('integer-like members', t.object({ b: Point, 1: Point }), { b: shared, 1: shared }),
    of('integer-like keys in untyped JSON', t.any(), { b: loose, 10: looseList, 2: loose, c: looseList }),
    of('pairs', [t.map(Point, Point)], twice([new Map([[shared, shared]])])),
    of('untyped JSON', t.any(), [loose, looseList, { loose, looseList }, [], {}]),
    of('$type in a record and a map', t.tuple(t.record(String), t.map(String, String)), [
      { $type: 'a' },
      new Map([['$type', 'b']]),
    ]),
    of('unions', [t.union(CASES)], twice(caseValues())),
    of('oneOf', [t.oneOf(String, Point, [Point])], [shared, 'a', list, shared, list]),
    of("a constructor's arguments", [Segment], twice([new Segment(shared, shared)])),
    of(
      'flattened members and extension data',
      Bag,
      make(Bag, { place: { corner: shared }, centre: shared, rest: { a: loose, 1: loose } }),
    ),
  ];
});

const preservedUnions = LAYOUTS.flatMap((layout) => {
  const title = `references preserve: union ${layout.encoding} ${layout.fields}`;
  const type: Type = t.union(() => [Link, End], layout);
  class Link {
    name = '';
    @JsonType(t.nullable(type)) next: unknown = null;
  }
  class End {
    @JsonType(Number) code!: number;
  }
  const ring = cyclic(make(Link, { name: 'a' }), (first) => (first.next = make(Link, { name: 'b', next: first })));
  const unwraps = ['unwrapRecord', ...(layout.encoding === 'internal' ? [] : ['unwrapSingleField'])];
  return [
    sample(title, [t.union(CASES, layout)], twice(caseValues()), PRESERVE),
    sample(`${title}, a cycle`, type, ring, PRESERVE),
    sample(
      `${title}, unwrapFieldless`,
      [t.union(CASES, { ...layout, unwrapFieldless: true })],
      [...caseValues().slice(0, 1), ...twice(caseValues().slice(1))],
      PRESERVE,
    ),
    ...unwraps.map((unwrap) => {
      // A case that is written as its bare field has no place for an $id, so only the field is shared.
      const isBare = layout.encoding === 'untagged' && unwrap === 'unwrapSingleField';
      const values = caseValues();
      const again = values.map((value) =>
        isBare && Object.keys(value).length === 1
          ? Object.assign(Object.create(Object.getPrototypeOf(value)), value)
          : value,
      );
      return readingAs(
        [...values, ...again],
        sample(`${title}, ${unwrap}`, [t.union(CASES, { ...layout, [unwrap]: true })], twice(values), PRESERVE),
      );
    }),
  ];
});

const preservedFallbacks = TAGGED_LAYOUTS.flatMap((layout) => {
  const { encoding, fields } = layout;
  const holding = (name: string, a: object, b: object) => {
    const rest = { type: 'Newer', value: fields === 'named' ? { a, b } : [a, b] };
    return sample(
      `references preserve: union ${encoding} ${fields}, ${name}`,
      [t.union(CASES, { ...layout, fallback: Unknown })],
      twice([make(Unknown, { rest })]),
      PRESERVE,
    );
  };
  const sharing = holding('sharing within a fallback', loose, loose);
  return [holding('fallback', { n: 1 }, [2]), sharing];
});

const looseCycle = cyclic<Record<string, unknown>>({ n: 1 }, (self) => Object.assign(self, { self, 0: [self] }));

export const references: Sample[] = [
  ...everyMode,
  ...preservedUnions,
  ...preservedFallbacks,
  readingAs(
    make(Person, { name: 'Ada', staff: [make(Person, { name: 'Bob' })] }),
    sample('references ignore: a cycle of objects', Person, team, { references: 'ignore' }),
  ),
  readingAs(
    { n: 1, self: null, 0: [null] },
    sample('references ignore: a cycle in untyped JSON', t.any(), looseCycle, { references: 'ignore' }),
  ),
  sample('references preserve: a cycle of objects', Person, team, PRESERVE),
  sample('references preserve: a cycle from a list', [Person], team.staff, PRESERVE),
  sample('references preserve: a cycle in untyped JSON', t.any(), looseCycle, PRESERVE),
  sample(
    'references preserve: a list in itself',
    nest,
    cyclic<unknown[]>([], (self) => self.push(self)),
    PRESERVE,
  ),
  sample(
    'references preserve: a cycle of a map and a set',
    graph,
    cyclic(new Map(), (map) => map.set('1', new Set([map]))),
    PRESERVE,
  ),
  sample('references preserve: with naming and indent', Person, team, { ...PRESERVE, naming: 'PascalCase', indent: 2 }),
];
