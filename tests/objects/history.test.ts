import { JsonConstructor, JsonName, JsonObject, JsonType, defineConverter, t } from 'jsonwright';
import { faultsOf, inBothModes } from '../support/modes';

inBothModes('a call gives the same answer whatever ran before', (json) => {
  /** Runs the steps in both orders, each time on new classes, and gives what they all agreed on. */
  function inEitherOrder(setUp: () => (() => unknown)[]) {
    const [forward, backward] = [setUp(), setUp().reverse()].map((steps) =>
      [...steps, ...steps, ...steps].map((step) => step()),
    );
    expect(backward.reverse()).toEqual(forward);
    const once = forward.slice(0, forward.length / 3);
    expect(forward).toEqual([...once, ...once, ...once]);
    return once;
  }
  const outcome = (text: string, type: any, options?: any) => () => {
    const result = json.tryDeserialize(text, type, options);
    return result.ok ? { ...(result.value as object) } : result.issues.map(({ code, path }) => `${code} ${path}`);
  };

  test("an undecorated field's type comes from the instance that is being read", () => {
    const results = inEitherOrder(() => {
      @JsonConstructor('a')
      class Signed {
        a: number;
        label: string | number;
        @JsonName('n') note: string | number;
        constructor(a: number) {
          this.a = a;
          this.label = this.note = a > 0 ? 'pos' : 0;
        }
      }
      const texts = ['{"a":0,"label":5,"n":5}', '{"a":1,"label":5,"n":"x"}', '{"a":1}'];
      return texts.map((text) => outcome(text, Signed));
    });
    expect(results).toEqual([{ a: 0, label: 5, note: 5 }, ['type label'], { a: 1, label: 'pos', note: 'pos' }]);
  });

  test('so does whether the field exists, and whether it can be set', () => {
    const results = inEitherOrder(() => {
      @JsonConstructor('kind')
      class Account {
        @JsonType(String) readonly kind: string;
        constructor(kind: string) {
          this.kind = kind;
          if (kind !== 'guest') Object.assign(this, { admin: false });
          if (kind === 'locked') Object.freeze(this);
        }
      }
      const kinds = ['"staff"', '"guest"', '"locked"', '1'];
      return kinds.map((kind) => outcome(`{"kind":${kind},"admin":true}`, Account, { unknownKeys: 'error' }));
    });
    expect(results).toEqual([
      { kind: 'staff', admin: true },
      ['unknown_key admin'],
      { kind: 'locked', admin: false },
      ['type kind'],
    ]);
  });

  test("an instance is written with its own fields, in its own order, and not by an earlier one's", () => {
    const results = inEitherOrder(() => {
      class Bag {
        constructor(fields: object) {
          Object.assign(this, fields);
        }
      }
      const all = [{ a: 1, b: 2 }, { b: 2, a: 1 }, { a: () => 1, b: 2 }, { b: 2 }];
      return all.map((fields) => () => json.serialize(new Bag(fields)));
    });
    expect(results).toEqual(['{"a":1,"b":2}', '{"b":2,"a":1}', '{"b":2}', '{"b":2}']);
  });

  test("a converter's wire follows the coerce setting of each class that uses it", () => {
    const results = inEitherOrder(() => {
      class Cents {}
      const options = { converters: [defineConverter({ for: Cents, wire: Number, read: (count) => count })] };
      class Exact {
        @JsonType(Cents) price!: Cents;
      }
      @JsonObject({ coerce: true })
      class Loose extends Exact {}
      return [Exact, Loose].map((type) => outcome('{"price":"7"}', type, options));
    });
    expect(results).toEqual([['type price'], { price: 7 }]);
  });

  test('a factory is shown a type as it was declared', () => {
    const results = inEitherOrder(() => {
      const converters = [(type: unknown) => (type === Date ? defineConverter({ write: () => 'day' }) : undefined)];
      return [Date, t.date()].map((type) => () => json.serialize(new Date(0), { type, converters }));
    });
    expect(results).toEqual(['"day"', '"1970-01-01T00:00:00.000Z"']);
  });

  test('omitDefaults keeps a default that comes from a counter or the clock, however long ago it was first seen', () => {
    let count = 0;
    class Ticket {
      number = ++count;
      issued = Date.now();
      state = 'open';
    }
    const now = jest.spyOn(Date, 'now').mockReturnValue(1e12);
    try {
      const ticket = new Ticket();
      json.serialize(ticket);
      ticket.number = count;
      now.mockReturnValue(2e12);
      expect(json.toPlain(ticket, { omitDefaults: true })).toEqual({ number: 2, issued: 1e12 });
    } finally {
      now.mockRestore();
    }
  });

  test('more kinds of instance than are remembered still read rightly', () => {
    @JsonConstructor('key')
    class Keyed {
      constructor(readonly key: string) {
        Object.assign(this, { [key]: 0 });
      }
    }
    for (let i = 0; i < 80; i++) {
      const key = `k${i % 40}`;
      expect(faultsOf(() => json.fromPlain({ key, [key]: 'x' }, Keyed))).toEqual([`type ${key}`]);
    }
  });
});
