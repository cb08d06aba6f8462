import { JsonConstructor, JsonInclude, JsonObject, JsonType, JsonValue, t } from 'jsonwright';
import { Author } from '../support/author';
import { Book } from '../support/book';
import { faultsOf, inBothModes, setupErrorOf } from '../support/modes';

inBothModes('construction', (json) => {
  test('members that are no arguments are assigned afterwards, decorated or not', () => {
    @JsonConstructor('id', 'size')
    class Box {
      @JsonType(t.int()) readonly id: number;
      @JsonType(t.int()) readonly size: number;
      @JsonType(String) label!: string;
      packed = new Date(0);
      constructor(id: number, size = 3) {
        this.id = id;
        this.size = size;
      }
    }
    const strict = { unknownKeys: 'error' } as const;
    for (let i = 0; i < 3; i++) {
      const box = json.deserialize('{"packed":"2024-01-10","label":"a","id":1}', Box, strict);
      expect(json.serialize(box)).toBe('{"id":1,"size":3,"label":"a","packed":"2024-01-10T00:00:00.000Z"}');
    }
    expect(faultsOf(() => json.deserialize('{"id":1}', Box))).toEqual(['missing label']);
    expect(faultsOf(() => json.deserialize('{"label":2}', Box))).toEqual(['missing id', 'type label']);
  });

  test('writing never calls a constructor that declares parameters, not even through a subclass', () => {
    let calls = 0;
    class Point {
      constructor(public x: number) {
        calls++;
      }
    }
    class Named extends Point {
      name = 'p';
    }
    const points = [new Point(1), new Named(2)];
    expect(json.serialize(points, { type: [Point], omitDefaults: true })).toBe('[{"x":1},{"x":2,"name":"p"}]');
    expect(calls).toBe(2);
    expect(json.deserialize('{"x":5}', Point)).toEqual(new Point(5));
  });

  test('a constructor that throws without arguments is a setup error that shows the decorator', () => {
    class Email {
      constructor(readonly address: string) {
        address.trim();
      }
    }
    expect(setupErrorOf(() => json.deserialize('{}', Email))).toMatch(/new Email\(\) threw.*@JsonConstructor/);
  });

  test('a frozen instance needs its constructor', () => {
    class Frozen {
      x = 1;
      constructor() {
        Object.freeze(this);
      }
    }
    expect(setupErrorOf(() => json.deserialize('{"x":2}', Frozen))).toContain('@JsonConstructor("x")');
  });

  test('a static factory builds a class with a private constructor', () => {
    class Percent {
      #share: number;
      private constructor(share: number) {
        this.#share = share;
      }
      @JsonConstructor('value') static of(value: number) {
        return new Percent(value / 100);
      }
      @JsonValue() @JsonType(Number) get value(): number {
        return this.#share * 100;
      }
    }
    expect(json.serialize(json.deserialize('[50]', [Percent]))).toBe('[50]');
    expect(faultsOf(() => json.deserialize('{"a":"x"}', t.record(Percent)))).toEqual(['type a']);
  });

  test('a constructor runs once for each value, also when the read fails', () => {
    let calls = 0;
    class Item {
      @JsonInclude() count = 0;
      constructor() {
        calls++;
      }
    }
    json.resolver.resolve(Item);
    calls = 0;
    expect(json.tryDeserialize('[{"count":1},{"count":"x"},{"COUNT":2}]', [Item]).ok).toBe(false);
    expect(calls).toBe(3);
  });

  test('an empty class is {}, but one that hides its state is refused', () => {
    class Empty {}
    @JsonObject()
    class Marker {
      run() {
        return this;
      }
    }
    class Hidden {
      #value = 1;
      value() {
        return this.#value;
      }
    }
    expect(json.serialize([new Empty(), new Marker()])).toBe('[{},{}]');
    expect(setupErrorOf(() => json.serialize({ a: new Hidden() }))).toMatch(/Hidden has no members.*@JsonInclude/);
  });

  test('classes in modules that import each other refer to each other through thunks', () => {
    const author = json.deserialize('{"books":[{"editor":{}}]}', Author);
    expect(author.books[0]).toBeInstanceOf(Book);
    expect((author.books[0] as Book).editor).toBeInstanceOf(Author);
  });
});
