import { JsonConstructor, JsonExtensionData, JsonType, defineConverter, t } from 'jsonwright';
import { inBothModes, issueOf } from '../support/modes';

const LONG = '1234567890.123456789012';

inBothModes("a number in a converter's copy", (json) => {
  class Price {
    @JsonType(t.decimal()) amount!: string;
  }
  const through = (copy: (input: any) => unknown) =>
    t.array(defineConverter<Price>({ for: Price, read: (input, ctx) => ctx.readDefault(copy(input)) }));
  const amounts = (text: string, copy: (input: any) => unknown) =>
    json.deserialize(text, through(copy)).map(({ amount }) => amount);

  test('keeps its digits, also under another key', () => {
    const text = `[{"amount":${LONG}},{"amount":${LONG}3},{"amount":10.50}]`;
    expect(amounts(text, (input) => ({ ...input }))).toEqual([LONG, `${LONG}3`, '10.50']);
    expect(amounts(`[{"old":{"cost":${LONG}}}]`, ({ old }) => ({ amount: old.cost }))).toEqual([LONG]);
    expect(amounts('[{"amount":1.0000000000000000000001}]', structuredClone)).toEqual(['1.0000000000000000000001']);
    expect(amounts('[{}]', () => ({ amount: 0.5 }))).toEqual(['0.5']);
  });

  test('is refused where it could be either of two', () => {
    const moved = defineConverter({ read: (ids: any, ctx) => ctx.read(ids.slice(1), [BigInt]) });
    expect(issueOf(() => json.deserialize('[1234567890123456789,1234567890123456790]', moved)).code).toBe('value');
    const text = `[{"cost":${LONG},"other":${LONG}3}]`;
    expect(issueOf(() => amounts(text, ({ cost }) => ({ amount: cost })))).toMatchObject({ code: 'value', path: [0] });
  });
});

inBothModes('a number in extension data', (json) => {
  class Keeper {
    @JsonExtensionData() rest: any = {};
  }
  class MapKeeper {
    @JsonExtensionData() rest = new Map();
  }
  @JsonConstructor('rest')
  class Passed {
    @JsonExtensionData() readonly rest: object;
    constructor(rest: object) {
      this.rest = rest;
    }
  }
  const text = '{"a":1234567890123456.78,"b":[{"c":2.0},1e3,-0]}';

  test.each([Keeper, MapKeeper, Passed])('is written back with its digits: %p', (type) => {
    expect(json.serialize(json.deserialize(text, type))).toBe(text);
  });

  test('until it is changed', () => {
    const keeper = json.deserialize(text, Keeper);
    keeper.rest = { ...keeper.rest };
    keeper.rest.b[0].c = 3;
    json.populate(keeper, '{"d":1.10}');
    expect(json.serialize(keeper)).toBe('{"a":1234567890123456.78,"b":[{"c":3},1e3,-0],"d":1.10}');
    expect(json.toPlain(keeper)).toEqual(keeper.rest);
    expect(keeper.rest.b[1]).toBe(1000);
  });

  test.each([
    ['adjacent', 'named', '{"type":"New","value":1234567890123456.78}'],
    ['internal', 'positional', '["New",9007199254740993,9007199254740992,[1.50],2.50]'],
  ] as const)("also in a union's fallback: %s, %s", (encoding, fields, stored) => {
    const codec = json.codec(t.union([class Old {}], { encoding, fields, fallback: Keeper }));
    expect(codec.serialize(codec.deserialize(stored))).toBe(stored);
  });
});
