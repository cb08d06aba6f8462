import { JsonExtensionData, JsonFlatten, JsonIgnore, JsonType } from 'jsonwright';
import { errorOf, inBothModes } from '../support/modes';

class Address {
  @JsonType(String) city!: string;
  zip = '';
  @JsonIgnore() geohash = '';
}

inBothModes('objects', (json) => {
  describe('a getter that throws is an issue with its cause', () => {
    const cause = new Error('not loaded');
    class Kept {
      id = 0;
      @JsonExtensionData() get rest(): object {
        throw cause;
      }
    }
    class Flat {
      @JsonFlatten() @JsonType(Address) get address(): Address {
        throw cause;
      }
      set address(_) {}
    }

    test.each([
      ['writing extension data', () => json.serialize(new Kept())],
      ['reading extension data', () => json.deserialize('{"a":1}', Kept)],
      ['populating extension data', () => json.populate(new Kept(), '{"a":1}')],
      ['writing a flattened member', () => json.serialize(new Flat())],
      ['populating a flattened member', () => json.populate(new Flat(), '{"city":"Oslo"}')],
    ])('%s', (_, call) => expect(errorOf(call).issues).toMatchObject([{ code: 'thrown', path: [], cause }]));
  });
});
