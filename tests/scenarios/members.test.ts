import {
  JsonConstructor,
  JsonExtensionData,
  JsonFlatten,
  JsonIgnore,
  JsonInclude,
  JsonName,
  JsonObject,
  JsonType,
  JsonValue,
  type Modifier,
  type Option,
  defineConverter,
  none,
  some,
  t,
} from 'jsonwright';
import { faultsOf, inBothModes, issueOf, make, setupErrorOf } from '../support/modes';

inBothModes('names and members', (json) => {
  test('1. two names are read, and the first is written', () => {
    class Person {
      @JsonName('firstName', 'first') first = '';
    }
    for (const text of ['{"firstName":"Ada"}', '{"first":"Ada"}'])
      expect(json.serialize(json.deserialize(text, Person))).toBe('{"firstName":"Ada"}');
  });

  test('2. getters are written when included', () => {
    class Square {
      @JsonInclude() get area() {
        return 4;
      }
      get perimeter() {
        return 8;
      }
      @JsonIgnore() get debug() {
        return 'x';
      }
    }
    expect(json.serialize(new Square())).toBe('{"area":4}');
    expect(json.serialize(new Square(), { includeGetters: true })).toBe('{"area":4,"perimeter":8}');
  });

  // The #private field of this scenario is in dialect.standard.test.ts.
  test('3. an opt-in class and its subclass write only decorated members; hidden state is an error', () => {
    @JsonObject({ members: 'decorated' })
    class Base {
      @JsonInclude() id = 1;
      cache = 2;
    }
    class Derived extends Base {
      @JsonName('n') name = 'a';
      scratch = 3;
    }
    class Vault {
      #code = 1;
      get code() {
        return this.#code;
      }
    }
    expect(json.serialize([new Base(), new Derived()])).toBe('[{"id":1},{"id":1,"n":"a"}]');
    expect(setupErrorOf(() => json.serialize(new Vault()))).toContain('its state would be lost');
  });

  test('4. modifiers rename and drop the members of a foreign class', () => {
    class Product {
      name = 'Tea';
      description = 'Green';
      image = Uint8Array.of(1);
    }
    const settings: Record<string, string> = JSON.parse('{"name":"FullName"}');
    const rename: Modifier = ({ members }) =>
      members.forEach((member) => (member.name = settings[member.property] ?? member.name));
    const drop =
      (unwanted: (member: { property: string; kind?: string }) => boolean): Modifier =>
      (contract) => {
        contract.members = contract.members.filter((member) => !unwanted(member));
      };
    const renaming = json.with({ modifiers: [rename] });
    expect(renaming.serialize(renaming.deserialize('{"FullName":"Mate"}', Product))).toBe(
      '{"FullName":"Mate","description":"Green","image":"AQ=="}',
    );
    expect(json.serialize(new Product(), { modifiers: [drop(({ property }) => property === 'description')] })).toBe(
      '{"name":"Tea","image":"AQ=="}',
    );
    expect(json.serialize(new Product(), { modifiers: [drop(({ kind }) => kind === 'bytes')] })).toBe(
      '{"name":"Tea","description":"Green"}',
    );
    expect(json.toPlain(new Product())).toHaveProperty('description');
  });

  test('5. generic pages live side by side, and a modifier names the list after its items', () => {
    class Page<T> {
      totalCount = 0;
      items: T[] = [];
    }
    class User {
      userName = '';
    }
    class Order {}
    const snake = json.with({ naming: 'snake_case' });
    const users = t.generic(Page<User>, { items: [User] });
    const page = snake.deserialize('{"total_count":1,"items":[{"user_name":"a"}]}', users);
    expect(page.items).toStrictEqual([make(User, { userName: 'a' })]);
    expect(snake.deserialize('{"items":[1]}', t.generic(Page<number>, { items: [Number] })).items).toEqual([1]);

    const named: Modifier = ({ members }) => {
      for (const member of members)
        if (Array.isArray(member.type)) member.name = `${member.type[0].name.toLowerCase()}s`;
    };
    expect(snake.serialize(page, { type: users, modifiers: [named] })).toBe(
      '{"total_count":1,"users":[{"user_name":"a"}]}',
    );
    expect(snake.serialize(new Page(), { type: t.generic(Page<Order>, { items: [Order] }), modifiers: [named] })).toBe(
      '{"total_count":0,"orders":[]}',
    );
  });

  test("6. a nested object's members sit in the parent", () => {
    class Transaction {
      amount = 0;
      currency = '';
    }
    class BankRecord {
      id = 0;
      @JsonFlatten() @JsonType(Transaction) transaction!: Transaction;
    }
    const text = '{"id":1,"amount":5,"currency":"EUR"}';
    const record = json.deserialize(text, BankRecord);
    expect(record.transaction).toStrictEqual(make(Transaction, { amount: 5, currency: 'EUR' }));
    expect(json.serialize(record)).toBe(text);
  });

  test('7. defaults survive, explicit values win, and omitDefaults writes only what was set', () => {
    enum Mode {
      Fast,
      Best,
    }
    class Export {
      quality = 95;
      dither = true;
      @JsonType(t.enum(Mode)) mode = Mode.Fast;
    }
    expect(json.deserialize('{}', Export).quality).toBe(95);
    expect(json.deserialize('{"quality":0,"dither":false}', Export)).toMatchObject({ quality: 0, dither: false });
    expect(json.serialize(make(Export, { mode: Mode.Best }), { omitDefaults: true })).toBe('{"mode":"Best"}');
  });

  test('8. an unknown key is dropped, refused or kept', () => {
    class Item {
      id = 0;
    }
    class Keeper extends Item {
      @JsonExtensionData() rest = {};
    }
    const text = '[{"id":1,"colour":"red"}]';
    expect(json.deserialize(text, [Item])).toStrictEqual([make(Item, { id: 1 })]);
    expect(faultsOf(() => json.deserialize(text, [Item], { unknownKeys: 'error' }))).toEqual(['unknown_key 0.colour']);
    expect(json.serialize(json.deserialize(text, [Keeper]))).toBe(text);
  });

  class Employee {
    name = '';
    age = 0;
  }
  class Staff {
    @JsonType([Employee]) employees!: Employee[];
  }
  const STAFF = '{"Employees":[{"Name":"Ada","Age":36}]}';

  test('9. keys match in any case, and a near miss is suggested', () => {
    expect(json.deserialize(STAFF, Staff).employees).toStrictEqual([make(Employee, { name: 'Ada', age: 36 })]);
    expect(issueOf(() => json.deserialize('{"prevAmount":1}', t.object({ previousAmount: Number }))).message).toBe(
      '$.previousAmount (line 1, column 1): missing. The object has "prevAmount". To read it, rename the member.',
    );
  });

  test("10. a codec's functions can be passed to then and map", async () => {
    const staff = json.codec(Staff, { unknownKeys: 'error' });
    expect(await Promise.resolve(Buffer.from(STAFF)).then(staff.deserialize)).toBeInstanceOf(Staff);
    expect([STAFF, STAFF].map(staff.deserialize).map(({ employees }) => employees[0].age)).toEqual([36, 36]);
  });
});

inBothModes('null, missing and options', (json) => {
  test('11. an option is its value or null', () => {
    class Row {
      @JsonType(t.option(BigInt)) id!: Option<bigint | null>;
    }
    const write = (id: Option<bigint | null>) => json.serialize(make(Row, { id }));
    expect([some(1n), none, some(null)].map(write)).toEqual(['{"id":1}', '{"id":null}', '{"id":null}']);
    expect(json.deserialize(write(some(null)), Row).id).toEqual(none);
    expect(faultsOf(() => json.deserialize('{}', Row))).toEqual(['missing id']);
    expect(json.deserialize('{}', Row, { omitNulls: true }).id).toEqual(none);
    expect(json.deserialize('{"id":9223372036854775807}', Row).id).toEqual(some(9223372036854775807n));
  });

  test('12. a PATCH body tells absent, null and a value apart', () => {
    class Profile {
      name = 'Ada';
      @JsonType(t.optional(t.nullable(String))) bio?: string | null;
    }
    expect(['{}', '{"bio":null}', '{"bio":"b"}'].map((text) => json.deserialize(text, Profile).bio)).toEqual([
      undefined,
      null,
      'b',
    ]);
    expect(json.populate(make(Profile, { name: 'Grace', bio: 'b' }), '{"bio":null}')).toEqual({
      name: 'Grace',
      bio: null,
    });
  });

  test('13. null becomes a default on the one member that asks for it', () => {
    const NIL = '00000000-0000-0000-0000-000000000000';
    const type = t.object({
      id: t.withDefault(t.uuid(), () => NIL),
      note: t.withDefault(String, () => ''),
      name: String,
    });
    expect(json.deserialize('{"id":null,"note":null,"name":"a"}', type)).toEqual({ id: NIL, note: '', name: 'a' });
    expect(faultsOf(() => json.deserialize('{"name":null}', type))).toEqual(['type name']);
  });
});

inBothModes('construction', (json) => {
  test('14. an immutable range is built by one call, and its throw is an issue', () => {
    let calls = 0;
    @JsonConstructor('from', 'to')
    class Range {
      constructor(
        readonly from: number,
        readonly to: number,
      ) {
        calls++;
        if (!(from <= to)) throw new RangeError('from is after to');
        Object.freeze(this);
      }
    }
    expect(json.deserialize('{"to":5,"from":1}', Range)).toMatchObject({ from: 1, to: 5 });
    expect(calls).toBe(1);
    expect(issueOf(() => json.deserialize('[{"from":9,"to":5}]', [Range]))).toMatchObject({
      path: [0],
      cause: expect.any(RangeError),
    });
  });

  test('15. a class of getters is never read as silent defaults', () => {
    class Day {
      #date: Date;
      constructor(date: Date) {
        this.#date = date;
      }
      @JsonInclude() get year() {
        return this.#date.getUTCFullYear();
      }
      @JsonInclude() get month() {
        return this.#date.getUTCMonth() + 1;
      }
      @JsonInclude() get day() {
        return this.#date.getUTCDate();
      }
    }
    class MadeDay extends Day {
      @JsonConstructor('year', 'month', 'day') static of(year: number, month: number, day: number) {
        return new MadeDay(new Date(Date.UTC(year, month - 1, day)));
      }
    }
    const converter = defineConverter({
      wire: t.object({ year: t.int(), month: t.int(), day: t.int() }),
      read: ({ year, month, day }) => new Day(new Date(Date.UTC(year, month - 1, day))),
    });
    const text = '{"year":2024,"month":2,"day":29}';
    expect(setupErrorOf(() => json.deserialize(text, Day))).toMatch(/only defaults.*@JsonConstructor/);
    for (const type of [MadeDay, converter]) expect(json.serialize(json.deserialize(text, type))).toBe(text);
  });

  test('16. a wrapper is its bare value, by decorator or by converter', () => {
    @JsonConstructor('text')
    class SerialNo {
      readonly number: string;
      constructor(text: string) {
        this.number = text.replace(/^0+/, '');
      }
      @JsonValue() @JsonType(String) get text() {
        return this.number.padStart(6, '0');
      }
    }
    class ObjectId {
      constructor(readonly hex: string) {}
    }
    const converters = [
      defineConverter({ for: ObjectId, wire: String, read: (hex) => new ObjectId(hex), write: ({ hex }) => hex }),
    ];
    const type = t.object({ serial: SerialNo, id: ObjectId, owners: [ObjectId] });
    const text = '{"serial":"000123","id":"a1","owners":["b2"]}';
    const part = json.deserialize(text, type, { converters });
    expect([part.serial.number, part.owners]).toEqual(['123', [new ObjectId('b2')]]);
    expect(json.serialize(part, { converters })).toBe(text);
  });
});
