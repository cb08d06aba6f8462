import {
  JsonAfterRead,
  JsonConstructor,
  JsonFlatten,
  JsonIgnore,
  JsonInclude,
  JsonName,
  JsonRequired,
  JsonSerializable,
  JsonType,
  JsonUnion,
  JsonValidate,
  omit,
  partial,
  pick,
  t,
} from 'jsonwright';
import { faultsOf, inBothModes, setupErrorOf } from '../support/modes';

class Address {
  @JsonType(String) city!: string;
  @JsonType(String) zip!: string;
}

@JsonSerializable({ naming: 'snake_case', unknownKeys: 'error' })
class User {
  @JsonName('login') @JsonRequired() @JsonType(String) userName!: string;
  @JsonValidate((age: number) => age >= 0 || 'negative') yearsOld = 18;
  @JsonType(t.withDefault(String, () => 'light')) theme!: string;
  @JsonType([String]) tags: string[] = [];
  @JsonIgnore() hash = 'secret';
  isAdmin = false;
  accessor nick = 'anon';
}

inBothModes('partial, pick and omit', (json) => {
  test('a partial has only what was sent, whatever the defaults, and keeps every annotation', () => {
    class Patch extends partial(User) {
      reason = 'none';
    }
    const patch = json.deserialize('{"years_old":3,"nick":"a","hash":"x"}', Patch);
    const optional: number | undefined = patch.yearsOld;
    expect([optional, { ...patch }]).toStrictEqual([3, { yearsOld: 3, nick: 'a', reason: 'none' }]);
    expect(faultsOf(() => json.deserialize('{"login":1,"years_old":-1,"is_admin":null,"x":1}', Patch))).toEqual([
      'type login',
      'validation years_old',
      'type is_admin',
      'unknown_key x',
    ]);
    expect(json.serialize(Object.assign(new Patch(), { hash: 'secret' }))).toBe('{"reason":"none"}');
  });

  test('pick and omit keep defaults, and neither read nor write the rest', () => {
    for (const type of [pick(User, ['userName', 'tags']), omit(User, ['yearsOld', 'theme', 'isAdmin', 'nick'])]) {
      const [first, second] = json.deserialize('[{"login":"a"},{"login":"b"}]', [type]);
      expect([first.tags, first.tags === second.tags]).toEqual([[], false]);
      expect(faultsOf(() => json.deserialize('{"is_admin":true}', type))).toEqual([
        'missing login',
        'unknown_key is_admin',
      ]);
      expect(json.serialize(Object.assign(first, { isAdmin: true, hash: 'secret' }))).toBe('{"login":"a","tags":[]}');
    }
  });

  test('they nest, and a subclass may declare an omitted member again', () => {
    class Renamed extends partial(omit(User, ['isAdmin', 'theme'])) {
      isAdmin = 'no';
    }
    expect({ ...json.deserialize('{"is_admin":"yes"}', Renamed) }).toEqual({ isAdmin: 'yes' });
  });

  test("a constructor's members, getters, hooks and flattened members carry over", () => {
    @JsonConstructor('id')
    class Account {
      @JsonType(Number) readonly id: number;
      @JsonFlatten() @JsonType(Address) address!: Address;
      constructor(id: number) {
        this.id = id;
      }
      @JsonInclude() get label() {
        return `#${this.id}`;
      }
      @JsonAfterRead() check() {
        if (this.id === 13) throw new Error('unlucky');
      }
    }
    expect(json.toPlain(json.deserialize('{"id":1,"zip":"0150"}', partial(Account)))).toEqual({
      id: 1,
      zip: '0150',
      label: '#1',
    });
    expect(faultsOf(() => json.deserialize('{"id":13}', pick(Account, ['id'])))).toEqual(['thrown']);
  });

  test('of a t.object they give a t.object', () => {
    const point = t.object({ x: Number, y: t.withDefault(Number, () => 0) });
    expect(
      [partial(point), pick(point, ['y']), omit(point, ['x'])].map((type) => json.deserialize('{}', type)),
    ).toStrictEqual([{}, { y: 0 }, { y: 0 }]);
  });

  test('an unknown key is refused by the compiler and at run time, and so is a union', () => {
    // @ts-expect-error User has no such member.
    expect(setupErrorOf(() => json.deserialize('{}', pick(User, ['userNam'])))).toContain('Did you mean "userName"');
    @JsonUnion(() => [])
    class Shape {}
    expect(setupErrorOf(() => partial(Shape))).toContain('each case');
  });
});
