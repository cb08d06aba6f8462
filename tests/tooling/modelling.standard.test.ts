import { defineConverter, deserialize, serialize, tryDeserialize } from 'jsonwright';
import { before as plugin } from 'jsonwright/transformer';
import { Fixture } from './reader-fixture';

jest.setTimeout(120_000);

const IMPORTS = `import { JsonConstructor, JsonDescription, JsonExtensionData, JsonId, JsonIgnore, JsonInclude, JsonMigrate, JsonName, JsonPath, JsonSerializable, JsonType, JsonUnion, omit, partial, pick, t } from 'jsonwright';\n`;
const DAY = '2024-01-10T00:00:00.000Z';
const OPTIONS = { lib: ['es2022', 'esnext.decorators', 'dom'] };

const MODEL = {
  'user.ts': `${IMPORTS}
@JsonSerializable() export class User { @JsonName('n') name!: string; joined!: Date; retries = 3; @JsonIgnore() secret = ''; }
export const Loose = partial(User);
export type Loose = InstanceType<typeof Loose>;
export const Dated = pick(User, ['joined']);
`,
  'main.ts': `${IMPORTS}import { Dated, Loose, User } from './user';
export { Dated, Loose };
export class Patch extends partial(User) { extra!: Date; }
export class Bare extends Loose {}
export class Nested extends partial(omit(Patch, ['name'])) { more!: Date; }
export class Retyped extends omit(User, ['joined']) { joined!: number; }
@JsonSerializable() export class Edit { one!: Loose; many?: InstanceType<typeof Dated>[]; }

@JsonSerializable() @JsonDescription('A person') export class Person {
  @JsonId() id!: string;
  @JsonPath('attributes', 'born') @JsonDescription('The day') born!: Date;
  @JsonType(t.nullish(t.ref(() => Person))) boss?: Person | null;
  @JsonType([t.ref(() => Person)]) friends: Person[] = [];
}
@JsonSerializable() @JsonMigrate('v', { 1: ({ day }) => ({ at: day }) }) export class Note { at!: Date; }
@JsonSerializable() export class Lock { at!: Date; @JsonExtensionData({ keepOrder: true }) rest: Record<string, unknown> = {}; }
@JsonSerializable() @JsonConstructor({ object: true }) export class Span {
  readonly from: Date;
  #to: Date;
  constructor(fields: { from: Date; to: Date }) { this.from = fields.from; this.#to = fields.to; }
  @JsonInclude() get to(): Date { return this.#to; }
}

export enum Action { Closed = 'closed', Locked = 'locked' }
@JsonSerializable() export class Opened { readonly action = 'opened'; @JsonPath('a', 'at') at!: Date; }
@JsonSerializable() export class Assigned { action!: 'assigned' | 'unassigned'; }
@JsonSerializable() export class Closed { @JsonName('action') readonly what = Action.Closed; }
export const event = t.union([Opened, Assigned, Closed], { tag: 'action' });
@JsonSerializable() export class Up { readonly eventType = 'up'; }
@JsonSerializable() export class Down { readonly eventType = 'down'; }
@JsonSerializable() export class Feed { events!: (Opened | Assigned | Closed)[]; move?: Up | Down; }

@JsonSerializable() @JsonUnion(() => [Device, Book]) export abstract class Product {}
export class Book extends Product { readonly type = 'book'; }
@JsonUnion(() => [Phone, Tablet], { tag: 'kind' }) export abstract class Device extends Product {}
export class Phone extends Device { readonly kind = 'phone'; made!: Date; }
export class Tablet extends Device { readonly kind = 'tablet'; }
@JsonSerializable() export class Cart { items!: (Phone | Tablet | Book)[]; }

@JsonSerializable() export class Upload { file!: File; parts?: Blob[]; }
`,
};

const FRONTS = {
  'the plug-in': (): any => new Fixture(MODEL, OPTIONS).build(plugin())('main'),
  'check --fix': (): any => new Fixture(MODEL, OPTIONS).fix().build()('main'),
};

describe.each(Object.entries(FRONTS))('with %s', (_, build) => {
  let main: any;
  beforeAll(() => void (main = build()));
  const read = (json: unknown, type: any, options?: object): any => deserialize(JSON.stringify(json), type, options);
  const date = new Date(DAY);

  test('a derived class has its own types beside those that it keeps', () => {
    expect({ ...read({ n: 'Ada', joined: DAY, extra: DAY, secret: 'x' }, main.Patch) }).toEqual({
      name: 'Ada',
      joined: date,
      extra: date,
    });
    expect({ ...read({ n: 'Ada', extra: DAY, more: DAY }, main.Nested) }).toEqual({ extra: date, more: date });
    expect(read({ joined: DAY }, main.Bare).joined).toEqual(date);
    expect(['{}', `{"extra":"${DAY}","retries":"x"}`].map((text) => tryDeserialize(text, main.Patch).ok)).toEqual([
      false,
      false,
    ]);
  });

  test('a member that was omitted can be declared anew', () => {
    expect(read({ n: 'Ada', joined: 5 }, main.Retyped).joined).toBe(5);
  });

  test("a derived constant can be a member's type", () => {
    const edit = read({ one: { n: 'Ada' }, many: [{ joined: DAY }] }, main.Edit);
    expect(edit.one).toBeInstanceOf(main.Loose);
    expect(edit.many[0]).toBeInstanceOf(main.Dated);
    expect([edit.one.name, edit.many[0].joined]).toEqual(['Ada', date]);
  });

  test('paths, ids, migrations, key order and an object for the constructor', () => {
    const [ada] = read([{ id: 'a', attributes: { born: DAY }, boss: 'a', friends: ['a'] }], [main.Person]);
    expect([ada.born, ada.boss === ada, ada.friends[0] === ada]).toEqual([date, true, true]);
    expect(read({ day: DAY }, main.Note).at).toEqual(date);
    expect(serialize(read({ z: 1, at: DAY }, main.Lock))).toBe(`{"z":1,"at":"${DAY}"}`);
    const span = read({ from: DAY, to: DAY }, main.Span);
    expect([span.from, span.to]).toEqual([date, date]);
  });

  const events = [{ action: 'opened', a: { at: DAY } }, { action: 'unassigned' }, { action: 'closed' }];

  test('a literal member names its case', () => {
    expect(read(events, [main.event]).map((item: object) => item.constructor)).toEqual([
      main.Opened,
      main.Assigned,
      main.Closed,
    ]);
  });

  test.each([{}, { unions: { encoding: 'adjacent', fields: 'positional' } } as const])(
    'a union of classes is tagged by their member, with %j',
    (options) => {
      expect(serialize(read({ events }, main.Feed, options), options)).toBe(JSON.stringify({ events }));
      expect(tryDeserialize('{"events":[{"action":"x"}]}', main.Feed, options)).toMatchObject({
        issues: [{ code: 'unknown_tag' }],
      });
    },
  );

  test('a member that a naming policy respells still tells the classes apart', () => {
    const [json, options] = [{ events: [], move: { event_type: 'down' } }, { naming: 'snake_case' } as const];
    expect(serialize(read(json, main.Feed, options), options)).toBe(JSON.stringify(json));
  });

  test('nested unions keep both tags', () => {
    const json = { items: [{ type: 'Device', kind: 'phone', made: DAY }, { type: 'book' }] };
    const cart = read(json, main.Cart);
    expect([cart.items[0].made, serialize(cart)]).toEqual([date, JSON.stringify(json)]);
  });

  test('File and Blob reach a converter as their classes', () => {
    const converters = [File, Blob].map((type) =>
      defineConverter({ for: type, read: () => new File([], type.name), write: () => '' }),
    );
    const upload = read({ file: '', parts: [''] }, main.Upload, { converters });
    expect([upload.file, upload.parts[0]]).toEqual([expect.any(File), expect.any(Blob)]);
  });
});

test('--fix names only the nested union, and spells File and Blob as themselves', () => {
  const text = new Fixture(MODEL, OPTIONS).fix().read('main.ts');
  expect(text.match(/@JsonName\('[A-Z]\w*'\)/g)).toEqual(["@JsonName('Device')"]);
  expect(text).toContain('@JsonType(File) file');
  expect(text).toContain('@JsonType(t.optional([Blob])) parts');
  expect(text).toContain('@JsonType(t.array(Product) as Descriptor) items');
});

test('check reports a t.ref to another type, and a constant that is derived from a class that is not strict', () => {
  const fixture = new Fixture({
    'main.ts': `${IMPORTS}class Plain { a = 1; }
const Part = partial(Plain);
@JsonSerializable() export class Link {
  @JsonType(t.ref(() => Link)) id!: string;
  @JsonType(t.ref(() => Link)) other!: Plain;
  part!: InstanceType<typeof Part>;
}`,
  });
  expect(fixture.run('check', '--fix').lines.join('\n')).toMatch(
    /Link\.id: .*another type.*\n.*Link\.other: .*another type.*\n.*Link\.part: the class Plain is not strict/,
  );
});
