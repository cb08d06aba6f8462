import { JsonConstructor, JsonType, type Type, t } from 'jsonwright';
import { faultsOf, inBothModes, issueOf, make } from '../support/modes';

class Person {
  @JsonType(t.optional(() => Person)) boss?: Person;
  @JsonType(t.optional([() => Person])) staff?: Person[];
}

class Pet {
  name = '';
}

inBothModes("references: 'preserve'", (base) => {
  const json = base.with({ references: 'preserve' });

  test('objects and lists get ids as in Json.NET', () => {
    const boss = new Person();
    boss.staff = [make(Person, { boss })];
    boss.staff[0].staff = boss.staff;
    const text = json.serialize(boss);
    expect(text).toBe(
      '{"$id":"1","staff":{"$id":"2","$values":[{"$id":"3","boss":{"$ref":"1"},"staff":{"$ref":"2"}}]}}',
    );
    const back = json.deserialize(text, Person);
    expect(back.staff![0].boss).toBe(back);
    expect(back.staff![0].staff).toBe(back.staff);
  });

  test('untyped values, maps and sets keep their cycles', () => {
    const plain: any = { list: [] };
    plain.list.push(plain);
    const back: any = json.deserialize(json.serialize(plain), t.any());
    expect(back.list[0]).toBe(back);

    const type: Type = t.map(
      String,
      t.set(() => type),
    );
    const map = new Map();
    map.set('a', new Set([map]));
    const copy: any = json.deserialize(json.serialize(map, { type }), type);
    expect(copy.get('a').has(copy)).toBe(true);
  });

  test('a cycle through cases that are chosen by shape points at the winners', () => {
    const either: Type = t.oneOf(
      () => Left,
      () => Right,
    );
    class Left {
      @JsonType(t.optional(either)) other?: unknown;
      @JsonType(Number) left!: number;
    }
    class Right {
      @JsonType(t.optional(either)) other?: unknown;
      @JsonType(Number) right!: number;
    }
    const right = make(Right, { right: 1 });
    right.other = make(Left, { left: 2, other: right });
    const back: any = json.deserialize(json.serialize(right, { type: either }), either);
    expect(back).toStrictEqual(right);
    expect(back.other.other).toBe(back);
  });

  test('a $ref may come before its $id, or point into a skipped key', () => {
    const back = json.deserialize(
      '{"boss":{"$ref":"a"},"staff":[{"$id":"a"},{"$ref":"b"}],"skipped":{"$id":"b"}}',
      Person,
    );
    expect(back.boss).toBe(back.staff![0]);
    expect(back.staff![1]).toBeInstanceOf(Person);
  });

  test.each<[string, Type, string, RegExp]>([
    ['{"boss":{"$ref":"9"}}', Person, 'boss.$ref', /no object has the \$id "9"/],
    ['{"$id":"1","boss":{"$id":"1"}}', Person, 'boss.$id', /the \$id "1" is repeated/],
    ['{"$id":1}', Person, '$id', /expected a string/],
    ['{"$id":"1","boss":{"$ref":"1","x":1}}', Person, 'boss.$ref', /the only key/],
    ['[{"$id":"1"},{"$ref":"1"}]', t.tuple(Pet, Person), '1.$ref', /expected Person.*of type Pet/],
    ['[{"$id":"1","$values":["a"]},{"$ref":"1"}]', t.tuple([String], [Date]), '1.$ref', /expected array/],
    ['{"$id":"1","staff":{"$ref":"1"}}', Person, 'staff.$ref', /expected array.*of type Person/],
  ])('%s is refused', (text, type, path, message) => {
    const issue = issueOf(() => json.deserialize(text, type));
    expect([issue.code, issue.path.join('.'), issue.line]).toEqual(['reference', path, 1]);
    expect(issue.message).toMatch(message);
  });

  test("a cycle through a constructor's argument is refused", () => {
    @JsonConstructor('next')
    class Link {
      @JsonType(t.optional(() => Link)) readonly next?: object;
      constructor(next?: object) {
        this.next = next;
      }
    }
    expect(issueOf(() => json.deserialize('{"$id":"1","next":{"$ref":"1"}}', Link)).message).toContain(
      'constructor is still waiting',
    );
  });

  test("a user's key that looks like metadata is not written", () => {
    expect(faultsOf(() => json.serialize({ data: { $ref: '1' } }))).toEqual(['reference data.$ref']);
  });
});
