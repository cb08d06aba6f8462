import { type Class, JsonContractError, JsonInclude, JsonName, JsonType, type JsonOptions } from 'jsonwright';
import { deserialize, fromPlain, omit, partial, serialize, t, toPlain } from 'jsonwright';
import { classTransformer } from 'jsonwright/class-transformer';
import { IntersectionType } from '../../src/integrations/nestjs/mapped-types';
import { Exclude, Expose, Transform, Type, instanceToPlain, plainToInstance } from 'class-transformer';

class Account {
  name!: string;
  @Exclude() hash?: string;
  @Exclude({ toPlainOnly: true }) password?: string;
  @Exclude({ toClassOnly: true }) role: string = 'user';
  @Expose({ name: 'e_mail' }) email?: string;
  @Expose({ groups: ['admin'] }) notes?: string;
  @Expose({ since: 2, until: 3 }) nick?: string;
  @Expose({ toPlainOnly: true }) get upper(): string {
    return this.name.toUpperCase();
  }
  @Expose({ name: 'size', toPlainOnly: true }) measure(): number {
    return this.name.length;
  }
}
class Admin extends Account {
  @Type(() => Number) level?: number;
}
@Exclude()
class Card {
  @Expose() id!: number;
  @Expose({ toPlainOnly: true }) shown: string = 'yes';
  @Expose({ toClassOnly: true }) pin?: string;
  @Type(() => Date) hidden?: Date;
  other: string = 'secret';
}
class Team {
  @Type(() => Account) lead?: Account;
  @Type(() => Account) list?: Account[];
  @Type(() => Account) set?: Set<Account>;
  @Type(() => Account) map?: Map<string, Account>;
  @Type(() => Account) maybe?: Account[] | null;
  @Type(() => Date) at?: Date | null;
}
class Cat {
  lives!: number;
  @Exclude() chip: string = 'secret';
}
class Dog {
  @Type(() => Date) born!: Date;
}
const subTypes = [
  { name: 'cat', value: Cat },
  { name: 'dog', value: Dog },
];
class Home {
  @Type(() => Object, { discriminator: { property: 'kind', subTypes } }) pets?: object[];
  @Type(() => Object, { discriminator: { property: 'kind', subTypes }, keepDiscriminatorProperty: true }) best?: object;
}
class Base {
  @Transform(({ value }) => `${value}a`) @Transform(({ value }) => `${value}b`) text!: string;
}
class Steps extends Base {
  @Transform(({ value, key, type }) => `${value}:${key}:${type}`)
  @Transform(({ value }) => `${value}!`, { groups: ['admin'], toPlainOnly: true })
  @Transform(({ value }) => `${value}2`, { since: 2, toClassOnly: true })
  override text: string = '';
  @Expose() @Transform(({ obj }) => (obj as Base).text.length) length?: number;
  @Transform(({ value }) => Number(value), { toClassOnly: true }) page?: number;
  @Type(() => Account) @Transform(({ value }) => (value as Account).name, { toPlainOnly: true }) owner?: Account;
}

const ada = { name: 'Ada', hash: 'secret', password: 'secret', role: 'root', e_mail: 'a@b.c', nick: 'A', notes: 'n' };
const cat = { kind: 'cat', lives: 9 };
const MODELS: [Class<object>, object][] = [
  [Account, ada],
  [Admin, { ...ada, level: '3' }],
  [Card, { id: 1, shown: 'no', pin: '1', hidden: '2024-01-10', other: 'x' }],
  [Team, { lead: ada, list: [ada], set: [ada], map: { a: ada }, maybe: [ada], at: '2024-01-10T00:00:00Z' }],
  [Team, { lead: null, maybe: null, at: null }],
  [Home, { pets: [cat, { kind: 'dog', born: '2024-01-10T00:00:00Z' }], best: cat }],
  [Steps, { text: 'x', page: '2', owner: ada }],
];

describe.each([{}, { groups: ['admin'] }, { version: 1 }, { version: 2 }])('with %j', (given) => {
  describe.each([false, true])('and compile %s', (compile) => {
    test.each(MODELS)('%p gives what class-transformer gives', (type, input) => {
      const options = { ...classTransformer, ...given, compile };
      const text = JSON.stringify(input);
      const theirs = plainToInstance(type as new () => object, JSON.parse(text) as object, given);
      const ours = deserialize(text, type, options);
      expect(ours).toEqual(theirs);
      expect(fromPlain(input, type, options)).toEqual(theirs);
      expect(JSON.stringify(input)).toBe(text);
      expect(toPlain(ours, options)).toEqual(JSON.parse(JSON.stringify(instanceToPlain(theirs, given))));
    });
  });
});

test.each<[Class<object>, object, string]>([
  [Admin, { level: 'x' }, 'level'],
  [Team, { list: [{ nick: 1 }] }, 'nick'],
  [Team, { at: 'no' }, 'at'],
  [Home, { pets: [{ kind: 'eel' }] }, 'kind'],
  [Steps, { text: 'x', page: 'x' }, 'page'],
])('%p refuses %j', (type, input, key) => {
  expect(() => fromPlain(input, type, classTransformer)).toThrow(key);
});

describe('an excluded member', () => {
  const admin = Object.assign(new Admin(), { name: 'Ada', hash: 'secret', password: 'secret' });
  class WithToJson extends Cat {
    toJSON(): object {
      return { ...this };
    }
  }
  class Copying {
    cat: Cat = new Cat();
    toJSON(): object {
      return { cat: { ...this.cat } };
    }
  }
  class SubCard extends Card {}
  class Included {
    @JsonInclude() key: string = 'secret';
  }
  class Excluded extends Included {
    @Exclude() override key: string = 'secret';
    @Exclude() @JsonType(String) typed: string = 'secret';
  }
  class Loose {
    data: unknown;
  }

  test.each<[string, unknown, JsonOptions]>([
    ['in untyped values', { deep: [new Map([['a', admin]])] }, {}],
    ['in a subclass', admin, { type: Account }],
    ['in a plain object under @Type', Object.assign(new Team(), { list: [ada], maybe: [ada] }), {}],
    ['under another type', admin, { type: t.object({ hash: t.optional(String) }) }],
    ['beside modifiers', admin, { modifiers: [() => undefined] }],
    ["in the copy that another class's toJSON makes", new Copying(), {}],
    ['beside a toJSON', new WithToJson(), {}],
    ["under a parent's @Exclude", new SubCard(), {}],
    ['beside our decorators', new Excluded(), {}],
    ['in a derived class', new (partial(Cat))(), {}],
    ['in a copy', fromPlain({ data: admin }, Loose, classTransformer), {}],
  ])('is not written %s', (_, value, options) => {
    expect(serialize(value, { ...classTransformer, ...options })).not.toContain('secret');
  });
});

test('our decorators win, and naming applies to the other members', () => {
  class Both {
    @Expose({ name: 'theirs' }) @JsonName('ours') a: number = 1;
    @Exclude() @JsonInclude() keptIn: number = 2;
  }
  expect(toPlain(new Both(), { ...classTransformer, naming: 'snake_case' })).toEqual({ ours: 1, kept_in: 2 });
});

test('groups also guard a renamed member when reading', () => {
  class Renamed {
    @Expose({ name: 'is_admin', groups: ['admin'] }) isAdmin: boolean = false;
  }
  expect(fromPlain({ is_admin: true }, Renamed, classTransformer).isAdmin).toBe(false);
  expect(fromPlain({ is_admin: true }, Renamed, { ...classTransformer, groups: ['admin'] }).isAdmin).toBe(true);
});

test('an exposed member that was omitted is not read', () => {
  expect(fromPlain({ id: 1, pin: '1' }, omit(Card, ['id']), classTransformer)).not.toHaveProperty('id');
});

test('a field that only a decorator shows is read', () => {
  class Bare {}
  Type(() => Dog)(Bare.prototype, 'dog');
  Exclude({ toPlainOnly: true })(Bare.prototype, 'password');
  const bare = fromPlain({ dog: { born: '2024-01-10' }, password: 'p' }, Bare, classTransformer);
  expect(bare).toEqual({ dog: expect.any(Dog) as unknown, password: 'p' });
  expect(toPlain(bare, classTransformer)).toEqual({ dog: { born: '2024-01-10T00:00:00.000Z' } });
});

test('a @Type that chooses by the input is a setup error', () => {
  class Choosy {
    @Type((help) => (help?.object.barks ? Dog : Cat)) pet?: object;
  }
  const read = (): unknown => fromPlain({}, Choosy, classTransformer);
  expect(read).toThrow(JsonContractError);
  expect(read).toThrow('Choosy.pet');
});

test("a base class's record of values is refused, as it holds the excluded ones", () => {
  class Model {
    values: { hash: string } = { hash: 'secret' };
    toJSON(): object {
      return this.values;
    }
  }
  class Row extends Model {
    @Exclude() get hash(): string {
      return this.values.hash;
    }
    set hash(hash: string) {
      this.values.hash = hash;
    }
  }
  expect(() => serialize(new Row(), classTransformer)).toThrow('Row.values');
});

test('IntersectionType keeps the decorators of its parts, which must agree in their strategy', () => {
  class Both extends IntersectionType(Cat, Dog) {}
  const both = fromPlain({ lives: 9, born: '2024-01-10' }, Both, classTransformer);
  expect(toPlain(both, classTransformer)).toEqual({ lives: 9, born: '2024-01-10T00:00:00.000Z' });
  expect(() => serialize(new (IntersectionType(Card, Cat))(), classTransformer)).toThrow('with and without @Exclude');
});
