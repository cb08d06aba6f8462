import { t } from 'jsonwright';
import { fromForm } from 'jsonwright/forms';

test('a parsed list stays a list without a type, whatever its length', () => {
  const query = { one: ['a'], two: ['a', 'b'], items: ['a'], text: 'a' };
  expect(fromForm(query, t.object({ one: t.any(), two: t.any(), items: [t.any()], text: t.any() }))).toEqual(query);
});
