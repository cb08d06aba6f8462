import { JsonType, annotate, t } from 'jsonwright';
import { faultsOf, inBothModes } from '../support/modes';

inBothModes('a member named like a property of every object', (json) => {
  test('does not take that property for its default', () => {
    const Row = annotate(class {}, { valueOf: [JsonType(t.int())] });
    expect(faultsOf(() => json.deserialize('{}', Row))).toEqual(['missing valueOf']);
  });
});
