// What format 2 added: tag members, nested tags, paths, ids, migrations, kept order and `references: 'objects'`.
import {
  JsonExtensionData,
  JsonId,
  JsonMigrate,
  JsonName,
  JsonPath,
  JsonSerializable,
  JsonType,
  JsonUnion,
  deserialize,
  partial,
  presets,
  t,
} from 'jsonwright';
import { make } from '../../support/modes';
import { type Sample, sample } from '../sample';

@JsonSerializable()
class Opened {
  number = 0;
  readonly action = 'opened';
}
@JsonSerializable()
class Assignment {
  @JsonType(t.literal('assigned', 'unassigned')) action!: 'assigned' | 'unassigned';
  login = '';
}
const event = t.union([Opened, Assignment], { tag: 'action' });
const events = [make(Opened, { number: 7 }), make(Assignment, { action: 'unassigned', login: 'ada' })];

@JsonUnion(() => [Card, Transfer], { tag: 'method' })
abstract class Payment {
  cents = 0;
}
class Card extends Payment {}
@JsonUnion(() => [Sepa, Wire], { tag: 'network' })
abstract class Transfer extends Payment {}
@JsonName('sepa')
class Sepa extends Transfer {
  iban = '';
}
class Wire extends Transfer {}

const closed = t.union(
  [
    t.object({ action: t.literal('closed'), state: t.literal('merged'), sha: String }),
    t.object({ action: t.literal('closed'), state: t.literal('dropped') }),
  ],
  { tag: 'state' },
);
const change = t.union([closed, t.object({ action: t.literal('edited'), title: String })], { tag: 'action' });

class Plain {
  size = 0;
}
class Marked {
  mark = '';
}

@JsonSerializable()
class Article {
  id = '';
  @JsonPath('attributes', 'title') title = '';
  @JsonPath('attributes', 'dates', 'published') @JsonType(Date) publishedAt!: Date;
  @JsonPath('links', 'next') @JsonType(t.optional(URL)) next?: URL;
}

class Person {
  @JsonId() id = 0;
  @JsonType(t.optional(t.ref(() => Person))) mentor?: Person;
}
class Company {
  @JsonType([t.ref(Person)]) board: Person[] = [];
  @JsonType([Person]) staff: Person[] = [];
}
const grace = make(Person, { id: 1 });
const ada = make(Person, { id: 2, mentor: grace });

@JsonMigrate('version', {
  1: ({ name, ...rest }) => ({ ...rest, title: name }),
  2: (json) => ({ ...json, tags: [] }),
})
class Memo {
  title = '';
  @JsonType([String]) tags: string[] = [];
}
class MemoPatch extends partial(Memo) {}
const memo = make(Memo, { title: 'Plan', tags: ['work'] });

class Manifest {
  name = '';
  version = '';
  @JsonExtensionData({ keepOrder: true }) rest: Record<string, unknown> = {};
}
const manifest = deserialize('{"private":true,"version":"1.0.0","7":1.50,"name":"shop"}', Manifest);

class Part {
  name = '';
  @JsonType([() => Part]) parts: Part[] = [];
  @JsonType(t.optional(() => Part)) whole?: Part;
  @JsonType(t.map(String, () => Part)) spares = new Map<string, Part>();
}
const engine = make(Part, { name: 'engine' });
const piston = make(Part, { name: 'piston', whole: engine });
engine.parts.push(piston, piston);
engine.spares.set('first', piston);

export const modelling: readonly Sample[] = [
  sample('tag members', [event], events),
  sample('tag members under a naming policy', [event], events, { naming: 'PascalCase' }),
  sample('nested tags of classes', [Payment], [make(Card, { cents: 5 }), make(Sepa, { iban: 'DE02' }), new Wire()]),
  sample(
    'nested tags of plain objects',
    [change],
    [
      { action: 'closed', state: 'merged', sha: 'c0ffee' },
      { action: 'closed', state: 'dropped' },
      { action: 'edited', title: 'Typo' },
    ],
  ),
  sample('a tagless case', [t.union([Plain, Marked], { tagless: Plain })], [make(Plain, { size: 3 }), new Marked()]),
  sample('paths', Article, make(Article, { id: 'a1', title: 'Owls', publishedAt: new Date(86_400_000) })),
  sample('ids', Company, make(Company, { board: [ada], staff: [ada, grace] })),
  sample('a migrating class', Memo, memo),
  sample('a migrating case', t.union([Memo, Plain]), memo),
  sample('a partial of a migrating class', MemoPatch, make(MemoPatch, { title: 'Plan' })),
  sample('kept order', Manifest, manifest),
  sample("references: 'objects'", Part, engine, { references: 'objects' }),
  sample("references: 'objects' as Json.NET", [Part], [piston, engine], { ...presets.jsonNet, references: 'objects' }),
];
