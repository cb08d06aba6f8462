import { JsonExtensionData, JsonFlatten, JsonIgnore, JsonType, t } from 'jsonwright';
import { faultsOf, inBothModes, make, setupErrorOf } from '../support/modes';

class Address {
  @JsonType(String) city!: string;
  zip = '';
  @JsonIgnore() geohash = '';
}

inBothModes('objects', (json) => {
  describe('@JsonFlatten', () => {
    class Order {
      id = 0;
      @JsonFlatten({ prefix: 'bill_' }) @JsonType(Address) billing!: Address;
      @JsonFlatten({ prefix: 'ship_' }) @JsonType(t.optional(Address)) shipping?: Address;
      @JsonExtensionData() rest = {};
    }

    test('a prefix keeps two of a kind apart, and an optional one may be absent', () => {
      const order = json.deserialize('{"BILL_CITY":"Oslo","bill_geohash":"u4","other":1}', Order);
      expect([order.billing, order.shipping, order.rest]).toEqual([
        make(Address, { city: 'Oslo' }),
        undefined,
        { other: 1 },
      ]);
      expect(json.serialize(order)).toBe('{"id":0,"bill_city":"Oslo","bill_zip":"","other":1}');
      expect(faultsOf(() => json.deserialize('{"bill_city":1,"ship_zip":"1"}', Order))).toEqual([
        'type bill_city',
        'missing ship_city',
      ]);
    });

    test('populate reaches into it', () => {
      const order = json.deserialize('{"bill_city":"Oslo"}', Order);
      expect(json.populate(order, '{"bill_zip":"0150"}').billing).toEqual(make(Address, { city: 'Oslo', zip: '0150' }));
    });

    test('a collision, a loop or a type without members is a setup error', () => {
      class Clash {
        City = '';
        @JsonFlatten() address = new Address();
        @JsonFlatten() @JsonType(t.optional(() => Clash)) self?: object;
        @JsonFlatten() list = [];
      }
      expect(setupErrorOf(() => json.serialize(new Clash())).match(/Clash\.\w+: [^.]*/g)).toEqual([
        'Clash.self: it is flattened into itself',
        'Clash.list: only a class or t',
        'Clash.address: the key "city" is taken twice',
      ]);
    });
  });
});
