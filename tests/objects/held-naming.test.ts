import {
  JsonObject,
  JsonSerializable,
  JsonType,
  type Type,
  defineConverter,
  deserialize,
  populate,
  serialize,
  t,
} from 'jsonwright';
import { toJsonSchema } from 'jsonwright/schema';

const owner = t.object({ avatarUrl: String });
const [VALUE, JSON_VALUE] = [{ avatarUrl: 'x' }, { avatar_url: 'x' }];

function holderOf(type: Type) {
  @JsonSerializable({ naming: 'snake_case' })
  class Holder {
    @JsonType(type as never) held: any;
  }
  return Holder;
}

@JsonSerializable()
class Box {
  @JsonType(t.any()) boxedItem: unknown;
}

@JsonSerializable()
class Other {
  @JsonType(owner) theOwner = VALUE;
}

const tagged = t.object({ type: t.literal('a'), avatarUrl: String });
const tree: Type = t.object({ subTrees: [() => tree] });
const nested = t.union([t.object({ eventType: t.literal('e'), type: t.literal('a'), avatarUrl: String })]);

describe("a strict class's naming", () => {
  test.each<[string, Type, unknown, unknown]>([
    ['an object', t.nullish(owner), VALUE, JSON_VALUE],
    ['an array', [owner], [VALUE], [JSON_VALUE]],
    ['a tuple', t.tuple(Number, owner), [1, VALUE], [1, JSON_VALUE]],
    ["a record's values", t.record(owner), { aB: VALUE }, { aB: JSON_VALUE }],
    ["a map's values", t.map(String, owner), new Map([['aB', VALUE]]), { aB: JSON_VALUE }],
    ['a case by shape', t.oneOf(Number, owner), VALUE, JSON_VALUE],
    ['a tagged case', t.union(() => [tagged]), { type: 'a', ...VALUE }, { type: 'a', ...JSON_VALUE }],
    [
      'a case of a nested union',
      t.union([nested], { tag: 'eventType' }),
      { eventType: 'e', type: 'a', ...VALUE },
      { eventType: 'e', type: 'a', ...JSON_VALUE },
    ],
    [
      'a fallback',
      t.union([t.object({ type: t.literal('b') })], { fallback: t.object({ type: String, avatarUrl: String }) }),
      { type: 'z', ...VALUE },
      { type: 'z', ...JSON_VALUE },
    ],
    ['a recursive type', tree, { subTrees: [{ subTrees: [] }] }, { sub_trees: [{ sub_trees: [] }] }],
    ['a type argument', t.generic(Box, { boxedItem: owner }), { boxedItem: VALUE }, { boxedItem: JSON_VALUE }],
    ['no other class', Other, { theOwner: VALUE }, { theOwner: VALUE }],
    [
      'no union with a fieldNaming',
      t.union([tagged], { fieldNaming: 'kebab-case' }),
      { type: 'a', ...VALUE },
      { type: 'a', 'avatar-url': 'x' },
    ],
  ])('reaches %s', (_, type, value, json) => {
    const holder = deserialize(JSON.stringify({ held: json }), holderOf(type));
    expect(holder.held).toEqual(value);
    expect(JSON.parse(serialize(holder))).toEqual({ held: json });
  });

  test("beats the call's, and leaves the descriptor as it is elsewhere", () => {
    const holder = Object.assign(new (holderOf(owner))(), { held: VALUE });
    expect(serialize(holder, { naming: 'PascalCase' })).toBe('{"held":{"avatar_url":"x"}}');
    expect(serialize(VALUE, { type: owner })).toBe('{"avatarUrl":"x"}');
  });

  test('shows in the schema, and holds when merging', () => {
    const Holder = holderOf(owner);
    expect(toJsonSchema(Holder)).toMatchObject({ properties: { held: { required: ['avatar_url'] } } });
    const holder = Object.assign(new Holder(), { held: { ...VALUE } });
    populate(holder, '{"held":{"avatar_url":"y"}}', { merge: 'deep' });
    expect(holder.held).toEqual({ avatarUrl: 'y' });
  });

  test('is the setting that an error names', () => {
    expect(() => deserialize('{"held":{"avatar-url":"x"}}', holderOf(owner))).toThrow(
      "Set naming: 'kebab-case' on the class that holds it",
    );
  });

  test('does not hide a descriptor from a converter factory', () => {
    const asText = defineConverter({ read: (avatarUrl: unknown) => ({ avatarUrl }) });
    const converters = [(type: Type) => (type === owner ? asText : undefined)];
    expect(deserialize('{"held":["x"]}', holderOf([owner]), { converters }).held).toEqual([VALUE]);
  });
});

test('the naming of a class that is not strict stops at its own members', () => {
  @JsonObject({ naming: 'snake_case' })
  class Loose {
    @JsonType(owner) theOwner = VALUE;
  }
  expect(serialize(new Loose())).toBe('{"the_owner":{"avatarUrl":"x"}}');
  expect(serialize(new Loose(), { strict: true })).toBe('{"the_owner":{"avatarUrl":"x"}}');
});
