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

  describe.each([Keeper, MapKeeper])('of %p', (type) => {
    test.each(['deep', 'patch'] as const)('through a %s merge', (merge) => {
      const keeper = json.deserialize(`{"a":1.50,"b":{"c":2.0,"d":${LONG},"e":{"f":3.0}},"g":4.0}`, type);
      json.populate(keeper, `{"a":1.5,"b":{"d":${LONG}3,"h":[5.0]},"i":{"j":6.0}}`, { merge });
      expect(json.serialize(keeper)).toBe(
        `{"a":1.5,"b":{"c":2.0,"d":${LONG}3,"e":{"f":3.0},"h":[5.0]},"g":4.0,"i":{"j":6.0}}`,
      );
      json.populate(keeper, '{"b":{"c":2}}', { merge });
      expect(json.serialize(keeper)).toContain(`{"c":2,"d":${LONG}3,`);
    });
  });

  const edited = (rows: string, edit: (rows: any[]) => unknown) => {
    const keeper = json.deserialize(`{"rows":${rows}}`, Keeper);
    keeper.rest.rows = edit(keeper.rest.rows);
    return json.serialize(keeper).slice('{"rows":'.length, -1);
  };

  test('moves with the object that holds it', () => {
    const rows = `[{"n":${LONG}},{"n":${Number(LONG)}},{"n":${LONG}3}]`;
    expect(edited(rows, (all) => (all.shift(), all))).toBe(`[{"n":${Number(LONG)}},{"n":${LONG}3}]`);
    expect(edited(rows, (all) => all.reverse())).toBe(`[{"n":${LONG}3},{"n":${Number(LONG)}},{"n":${LONG}}]`);
    expect(edited(rows, (all) => ({ last: all[2] }))).toBe(`{"last":{"n":${LONG}3}}`);
    expect(edited(rows, (all) => all.map((row) => ({ ...row })))).toBe(rows);
  });

  test('also in a cycle', () => {
    const options = { references: 'preserve' } as const;
    const cycle = '{"$id":"1","a":{"$id":"2","n":2.0,"self":{"$ref":"2"}}}';
    expect(json.serialize(json.deserialize(cycle, Keeper, options), options)).toBe(cycle);
  });

  test('moves inside its list, unless it could be either of two', () => {
    expect(edited(`[1,${LONG},2.50]`, (all) => all.slice(1))).toBe(`[${LONG},2.50]`);
    expect(edited(`[1,${LONG},2.50]`, (all) => all.reverse())).toBe(`[2.50,${LONG},1]`);
    const twins = `[${LONG},${LONG}3]`;
    expect(edited(twins, (all) => [...all])).toBe(twins);
    expect(issueOf(() => edited(twins, (all) => all.slice(1)))).toMatchObject({ code: 'value', path: ['rows', 0] });
  });

  test.each([
    ['adjacent', 'named', '{"type":"New","value":1234567890123456.78}'],
    ['internal', 'positional', '["New",9007199254740993,9007199254740992,[1.50],2.50]'],
  ] as const)("also in a union's fallback: %s, %s", (encoding, fields, stored) => {
    const codec = json.codec(t.union([class Old {}], { encoding, fields, fallback: Keeper }));
    expect(codec.serialize(codec.deserialize(stored))).toBe(stored);
  });
});
