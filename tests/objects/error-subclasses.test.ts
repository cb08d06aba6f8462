import { inBothModes, make } from '../support/modes';

inBothModes('errors as values', (json) => {
  test('a subclass of Error keeps its fields, and never writes its stack', () => {
    class HttpError extends Error {
      override name = 'HttpError';
      status = 500;
    }
    const text = json.serialize(make(HttpError, { message: 'Gone', status: 410 }));
    expect(text).toBe('{"name":"HttpError","message":"Gone","status":410}');
    expect(json.deserialize(text, HttpError)).toMatchObject({
      message: 'Gone',
      status: 410,
      stack: expect.any(String),
    });
  });
});
