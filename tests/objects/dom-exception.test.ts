import { deserialize, serialize } from 'jsonwright';

test('a DOMException reads back', () => {
  const { name, message, code } = deserialize(serialize(new DOMException('stop', 'AbortError')), DOMException);
  expect([name, message, code]).toEqual(['AbortError', 'stop', 20]);
});
