import {
  JsonAfterRead,
  JsonValidate,
  defineConverter,
  deserialize,
  fromPlain,
  serialize,
  t,
  tryDeserialize,
} from 'jsonwright';
import { messageOf } from './remedy';

const ODD = 'a\u001b\u0085\u202e\u2066\u2028\u2029\nb';
const quoted = JSON.stringify(ODD);
const fail = (): never => {
  throw new Error(ODD);
};
const oddlyNamed = <C extends object>(type: C): C => Object.defineProperty(type, 'name', { value: ODD });
const Odd = oddlyNamed(
  class {
    id = 1;
  },
);
const Throwing = oddlyNamed(
  class {
    constructor(_id: number) {
      fail();
    }
  },
);
class Checked {
  @JsonValidate(() => ODD) id = 1;
}
class Hooked {
  id = 1;
  @JsonAfterRead() check() {
    fail();
  }
}

test.each<[string, () => unknown]>([
  ['a value', () => fromPlain(ODD, Number)],
  ['a key in a path', () => fromPlain({ [ODD]: '' }, t.record(Number))],
  ['a similar key', () => fromPlain({ [`${ODD}c`]: 1 }, t.object({ [ODD]: Number }))],
  ['a repeated key', () => deserialize(`{${quoted}:1,${quoted}:2}`, t.any(), { duplicateKeys: 'error' })],
  ['a tag', () => fromPlain({ type: ODD }, t.union([Checked]))],
  ['a $ref', () => fromPlain({ $ref: ODD }, Checked, { references: 'preserve' })],
  ['text that is not JSON', () => deserialize(`<${ODD}`, t.any())],
  ['a suggestion', () => fromPlain(`${ODD}c`, t.literal(ODD))],
  ['the name of an option', () => serialize(1, { [ODD]: 1 } as never)],
  ['the class of a value', () => serialize(new Odd() as never, { type: Number })],
  ['a declared class', () => serialize(1 as never, { type: Odd })],
  ['a class that is no case', () => serialize(new Odd() as never, { type: t.union([Checked]) })],
  ['the closest case', () => fromPlain({ id: '' }, t.oneOf(Odd, Number))],
  ['a class that cannot be built', () => fromPlain({}, Throwing)],
  ['a member in a setup error', () => fromPlain({}, t.object({ [ODD]: 1 as never }))],
  ["a modifier's error", () => fromPlain({}, Odd, { modifiers: [fail] })],
  ["a thunk's error", () => fromPlain({}, fail)],
  ["a converter's error", () => fromPlain(1, defineConverter({ read: fail }))],
  ["a hook's error", () => fromPlain({}, Hooked)],
  ["a getter's error", () => serialize(Object.defineProperty({}, 'id', { get: fail, enumerable: true }))],
  ["a toJSON's error", () => serialize({ toJSON: fail })],
  ["a check's message", () => fromPlain({ id: 1 }, Checked)],
])('escapes %s', async (_source, action) => {
  const message = await messageOf(action);
  expect(message).toContain('a\\u001b\\u0085\\u202e\\u2066\\u2028\\u2029');
  expect(message).not.toMatch(/[\p{Cc}\p{Cf}\u2028\u2029]/u);
});

test('escapes the issues of a result, and leaves their paths as they are', () => {
  const result = tryDeserialize(`{${quoted}:1}`, t.record(Odd));
  expect(result).toMatchObject({ issues: [{ path: [ODD], message: expect.stringMatching(/^[ -~]+$/) }] });
});
