import { JsonConstructor, JsonInclude, JsonName, JsonSerializable, JsonType, JsonUnion, t } from 'jsonwright';
import { faultsOf, inBothModes, make, setupErrorOf } from '../support/modes';

inBothModes("a member under the tag's key", (json) => {
  @JsonSerializable()
  class Opened {
    number = 0;
    readonly action = 'opened';
  }
  class Assignment {
    @JsonType(t.literal('assigned', 'unassigned')) action!: 'assigned' | 'unassigned';
  }
  @JsonName('labeled', 'unlabeled')
  class Labeling {
    action = 'labeled';
  }
  @JsonConstructor('action')
  class Lock {
    @JsonType(t.literal('locked', 'unlocked')) readonly action: 'locked' | 'unlocked';
    constructor(action: 'locked' | 'unlocked') {
      this.action = action;
      Object.freeze(this);
    }
  }
  class Closed {
    @JsonInclude() get action() {
      return 'closed' as const;
    }
  }
  const event = t.union([Opened, Assignment, Labeling, Lock, Closed], { tag: 'action' });

  test.each(['assigned', 'unassigned', 'labeled', 'unlabeled', 'locked', 'unlocked', 'closed'])(
    'keeps the tag %s, and writes it once',
    (action) => {
      const text = `{"action":"${action}"}`;
      const value = json.deserialize(text, event, { unknownKeys: 'error' });
      expect([value.action, json.serialize(value, { type: event })]).toEqual([action, text]);
    },
  );

  test('lets TypeScript narrow, and is written first under any naming', () => {
    const value = json.deserialize('{"number":7,"action":"opened"}', t.union([Opened, Assignment], { tag: 'action' }));
    expect(value.action === 'opened' && value.number).toBe(7);
    expect(json.serialize(value, { type: event, naming: 'PascalCase' })).toBe('{"action":"opened","Number":7}');
  });

  test('is refused when it holds no tag of its class', () => {
    expect(faultsOf(() => json.serialize(make(Labeling, { action: 'opened' }), { type: event }))).toEqual([
      'unknown_tag action',
    ]);
    @JsonName('a')
    class Torn {
      readonly type = 'b';
    }
    expect(setupErrorOf(() => json.deserialize('{}', t.union([Torn])))).toMatch(/Torn\.type.*@JsonName/);
  });
});

inBothModes('a case that is a union with another tag key', (json) => {
  @JsonUnion(() => [Device, Book])
  abstract class Product {}
  @JsonName('book')
  class Book extends Product {}
  @JsonName('device')
  @JsonUnion(() => [Phone, Tablet], { tag: 'kind' })
  abstract class Device extends Product {}
  @JsonName('phone')
  class Phone extends Device {
    sims = 1;
  }
  @JsonName('tablet')
  class Tablet extends Device {}
  const text = '{"type":"device","kind":"phone","sims":1}';

  test.each([Product, Device, Phone])('has both tags, declared as %p', (type) => {
    expect(json.deserialize(text, type, { unknownKeys: 'error' })).toStrictEqual(new Phone());
    expect(json.fromPlain(Object.freeze(JSON.parse(text)), type)).toStrictEqual(new Phone());
    expect([json.serialize(new Phone(), { type }), json.serialize(new Phone())]).toEqual([text, text]);
    for (const single of ['{"type":"phone"}', '{"kind":"phone"}'])
      expect(json.deserialize(single, type)).toBeInstanceOf(Phone);
  });

  test('refuses a wrong tag at its own key', () => {
    const read = (input: string, type: any = Product) => faultsOf(() => json.deserialize(input, type));
    expect([
      read('{"type":"device"}'),
      read('{"type":"device","kind":"book"}'),
      read('{"type":"book","kind":"phone"}', Device),
    ]).toEqual([['missing kind'], ['unknown_tag kind'], ['unknown_tag type']]);
    expect(json.populate(new Phone(), text, { unknownKeys: 'error' }).sims).toBe(1);
  });

  test('also when members hold the tags, in classes and in plain objects', () => {
    @JsonUnion(() => [Laptop], { tag: 'kind' })
    class Computer {
      readonly type = 'computer';
    }
    class Laptop extends Computer {
      readonly kind = 'laptop';
    }
    const screens = t.union([t.object({ kind: t.literal('tv'), type: t.literal('screen') })], { tag: 'kind' });
    const goods = json.codec([t.union([Computer, screens])]);
    const both = '[{"type":"computer","kind":"laptop"},{"type":"screen","kind":"tv"}]';
    expect(goods.serialize(goods.deserialize(both))).toBe(both);
  });
});
