import { t } from 'jsonwright';
import { inBothModes } from '../support/modes';

inBothModes('a map with integer keys', (json) => {
  test('keeps its order in text, both ways', () => {
    const type = [t.map(String, Number)] as const;
    const text = '[{"30":1,"a":2,"4":3},{"17":1,"4":2}]';
    const maps = json.deserialize(text, type);
    expect([...maps[0].keys()]).toEqual(['30', 'a', '4']);
    expect(json.serialize(maps, { type })).toBe(text);
  });
});
