import {
  type Converter,
  type ConverterFactory,
  JsonConverter,
  JsonType,
  JsonUnion,
  defineConverter,
  t,
} from 'jsonwright';
import { faultsOf, inBothModes, issueOf, make, setupErrorOf } from '../support/modes';

class Money {
  constructor(readonly digits: string) {}
}

const money = defineConverter({
  for: Money,
  wire: t.decimal(),
  read: (digits) => new Money(digits),
  write: (value) => value.digits,
});
const labelled = (label: string) => defineConverter({ write: (value, ctx) => `${label}(${ctx.writeDefault(value)})` });

inBothModes('converters', (json) => {
  test('one converter works registered, on a member and as a type', () => {
    class Price {
      @JsonType(Money) registered!: Money;
      @JsonConverter(money) member!: Money;
      @JsonType([money]) typed!: Money[];
    }
    const text = '{"registered":1.10,"member":2.20,"typed":[3.30]}';
    const price = json.deserialize(text, Price, { converters: [money] });
    expect(price.typed).toEqual([new Money('3.30')]);
    expect(json.serialize(price, { converters: [money] })).toBe(text);
    expect(json.serialize({ untyped: new Money('4.40') }, { converters: [money] })).toBe('{"untyped":4.40}');
  });

  test("the line is the member's, the registered in order, the class's", () => {
    @JsonConverter(defineConverter({ write: () => 'class' }))
    class Thing {}
    class Holder {
      @JsonConverter(labelled('member')) @JsonType(Thing) thing = new Thing();
    }
    const converters = ['first', 'second'].map((label) => ({ ...labelled(label), for: Thing }));
    expect(json.toPlain(new Holder(), { converters })).toEqual({ thing: 'member(first(second(class)))' });
  });

  test("a subclass's instance passes a base class's converter once", () => {
    class Base {}
    class Derived extends Base {
      x = 1;
    }
    const wrap = defineConverter({ for: Base, write: (value, ctx) => ({ wrapped: ctx.writeDefault(value) }) });
    expect(json.serialize(new Derived(), { type: Base, converters: [wrap] })).toBe('{"wrapped":{"x":1}}');
  });

  test('a class that implements Converter, and a factory, are accepted', () => {
    class Upper implements Converter<string> {
      readonly for = String;
      read(text: unknown) {
        return String(text).toUpperCase();
      }
    }
    const asked: unknown[] = [];
    const factory: ConverterFactory = (type) => (asked.push(type), type === Money ? money : undefined);
    const type = t.tuple(String, Money, Money);
    expect(json.deserialize('["a",1,2]', type, { converters: [Upper, factory] })).toEqual([
      'A',
      new Money('1'),
      new Money('2'),
    ]);
    expect(asked.filter((seen) => seen === Money)).toHaveLength(1);
  });

  test('a converter for a built-in type reaches untyped values too, and may use that type as its wire', () => {
    const trim = defineConverter({
      for: String,
      wire: String,
      read: (text) => text.trim(),
      write: (text) => text.trim(),
    });
    expect(json.serialize({ a: [' b '] }, { converters: [trim] })).toBe('{"a":["b"]}');
    expect(json.deserialize('" b "', String, { converters: [trim] })).toBe('b');
  });

  test('the wire type is checked in both directions', () => {
    expect(issueOf(() => json.deserialize('true', money)).message).toContain('expected a decimal number');
    expect(faultsOf(() => json.serialize([new Money('abc')], { type: [money] }))).toEqual(['value 0']);
  });

  test('null reaches a converter only with handlesNull', () => {
    const blank = defineConverter({
      wire: String,
      handlesNull: true,
      read: (text) => text ?? '',
      write: (text) => text || null,
    });
    expect(json.deserialize('[null,null]', t.tuple(blank, t.nullable(money)))).toEqual(['', null]);
    expect(json.serialize('', { type: blank })).toBe('null');
    expect(faultsOf(() => json.deserialize('[null]', [money]))).toEqual(['type 0']);
  });

  test('what a converter throws is an issue with its cause', () => {
    const cause = new Error('no');
    const failing = defineConverter({
      read() {
        throw cause;
      },
    });
    expect(issueOf(() => json.deserialize('{"a":[1]}', t.record([failing])))).toMatchObject({
      code: 'thrown',
      path: ['a', 0],
      cause,
    });
  });

  test('a converter may read the same part twice, and parts keep their exact digits', () => {
    const twice = defineConverter({
      read: (input: any, ctx) => [
        ctx.read(input.at, [Date], 'at'),
        ctx.read(input.at, [String], 'at'),
        ctx.read(input.n, BigInt, 'n'),
      ],
    });
    expect(json.deserialize('{"at":["2024-01-10"],"n":9007199254740993}', twice)).toEqual([
      [new Date('2024-01-10')],
      ['2024-01-10'],
      9007199254740993n,
    ]);
  });

  test("a converter cannot change the caller's data through what it is handed", () => {
    const push = defineConverter({
      read: (input: any) => (input.push(0), input),
      write: (value, ctx) => Object.assign(ctx.write(value, [Number]) as number[], { 0: 9 }),
    });
    const data = [1];
    expect([json.fromPlain(data, push), json.serialize(data, { type: push }), data]).toEqual([[1, 0], '[9]', [1]]);
  });

  test('a cycle through a converter, and a converter that calls itself, are clear errors', () => {
    class Link {
      next?: Link;
    }
    const link = new Link();
    link.next = link;
    const byParts = defineConverter({ for: Link, write: (value, ctx) => [ctx.write(value.next, Link, 0)] });
    const byResult = defineConverter({ for: Link, write: (value) => [value.next] });
    const forever = defineConverter({ for: Link, write: (value, ctx) => ctx.write(value) });
    for (const converter of [byParts, byResult])
      expect(faultsOf(() => json.serialize(link, { converters: [converter] }))).toEqual(['cycle 0']);
    expect(issueOf(() => json.serialize(new Link(), { converters: [forever] })).message).toContain('writeDefault');
  });

  test("a union case's own converter leaves it its tag", () => {
    @JsonUnion(() => [Square])
    class Shape {}
    class Square extends Shape {
      side = 0;
    }
    const area = defineConverter({
      for: Square,
      wire: t.object({ area: Number }),
      read: ({ area }) => make(Square, { side: Math.sqrt(area) }),
      write: ({ side }) => ({ area: side * side }),
    });
    const options = { converters: [area], unknownKeys: 'error' } as const;
    const text = json.serialize(make(Square, { side: 3 }), options);
    expect(text).toBe('{"type":"Square","area":9}');
    expect(json.deserialize(text, Shape, options)).toEqual(make(Square, { side: 3 }));
  });

  test("an item's converter on a whole list is a setup error", () => {
    class Prices {
      @JsonConverter(money) @JsonType([Money]) all: Money[] = [];
    }
    expect(setupErrorOf(() => json.serialize(new Prices()))).toContain('@JsonType([converter])');
  });
});
