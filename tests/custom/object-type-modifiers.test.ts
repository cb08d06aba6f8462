import { type JsonOptions, JsonSerializer, type Modifier, type Type, deserialize, serialize, t } from 'jsonwright';
import { quickOneOf } from 'jsonwright/compiled';

const hide: Modifier = (contract) => {
  contract.members = contract.members.filter(({ property }) => property !== 'password');
};
const rename: Modifier = (contract) => {
  for (const member of contract.members) member.name = `x_${member.property}`;
};
const login = t.object({ user: String, password: String });
const value = { user: 'u', password: 'p' };

describe.each([false, true])('a modifier of object types, with compile: %s', (compile) => {
  const using = (modify: Modifier): JsonOptions => ({ compile, modifiers: [{ modify, objectTypes: true }] });

  test('gets them only if it asks', () => {
    for (const entry of [hide, { modify: hide }, { modify: hide, objectTypes: false }])
      expect(serialize(value, { type: login, compile, modifiers: [entry] })).toBe(JSON.stringify(value));
  });

  test.each<[string, Type]>([
    ['alone', login],
    ['beside rest', t.object({ user: String, password: String }, { rest: String })],
    ['before a record', t.oneOf(login, t.record(String))],
    ['after a smaller case', t.oneOf(t.object({ user: String }), login)],
    ['after a case with rest', t.oneOf(t.object({ user: String }, { rest: String }), login)],
  ])('hides a member both ways: %s', (_name, type) => {
    expect(serialize(value, { ...using(hide), type })).toBe('{"user":"u"}');
    expect(deserialize(JSON.stringify(value), type, using(hide))).toEqual({ user: 'u' });
  });

  test('hides a member of a tagged case', () => {
    const type = t.union([t.object({ kind: t.literal('a'), password: String })], { tag: 'kind' });
    expect(serialize({ kind: 'a', password: 'p' }, { ...using(hide), type })).toBe('{"kind":"a"}');
  });

  test('can stop a member from being written, or from being read', () => {
    const only = (side: 'readable' | 'writable'): JsonOptions =>
      using(({ members }) => void (members[1]![side === 'readable' ? 'writable' : 'readable'] = false));
    expect(serialize(value, { ...only('readable'), type: login })).toBe('{"user":"u"}');
    expect(deserialize(JSON.stringify(value), login, only('writable'))).toEqual({ user: 'u' });
  });

  test('renames members, also the tag that the build has noted', () => {
    const cases = ['a', 'b'].map((kind) => t.object({ kind: t.literal(kind), size: Number }));
    const type = quickOneOf(cases, ['kind', [['a'], ['b']]]);
    const text = serialize({ kind: 'b', size: 1 }, { ...using(rename), type });
    expect(text).toBe('{"x_kind":"b","x_size":1}');
    expect(deserialize(text, type, using(rename))).toEqual({ kind: 'b', size: 1 });
  });

  test('cannot add hooks', () => {
    const options = using(({ hooks }) => void hooks.afterRead.push(() => {}));
    expect(() => deserialize('{}', login, options)).toThrow('gave hooks to an object type');
  });
});

test('equal entries share their contracts', () => {
  const resolve = (): unknown =>
    new JsonSerializer({ modifiers: [{ modify: hide, objectTypes: true }] }).resolver.resolve(login);
  expect(resolve()).toBe(resolve());
});

test.each([
  [{ contractResolver: {} }, 'Use modifiers'],
  [{ modifiers: [{ objectTypes: true }] }, 'an array of functions or { modify }'],
  [{ modifiers: [{ modify: hide, objectType: true }] }, 'objectTypes'],
])('the options %j are refused with advice', (options, advice) => {
  expect(() => serialize(1, options as JsonOptions)).toThrow(advice);
});
