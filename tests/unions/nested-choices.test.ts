import { JsonName, JsonType, JsonUnion, type Type, deserialize, serialize, t, tryDeserialize } from 'jsonwright';

const A = t.object({ type: t.literal('a'), text: String });
const B = t.object({ type: t.literal('b'), n: Number });
const Other = t.object({ type: String });

@JsonUnion(() => [Text])
abstract class Block {}

@JsonName('a')
class Text extends Block {
  @JsonType(String) text!: string;
}

describe.each<[string, Type]>([
  ['t.oneOf', t.oneOf(A, B)],
  ['two of them', t.oneOf(t.oneOf(A), t.oneOf(B))],
  ['t.union', t.union([A, B], { tag: 'type' })],
  ['@JsonUnion', Block],
])('the tags of a case that is a %s', (_, inner) => {
  const type = t.oneOf(inner, Other);

  test('keep a case without them from dropping a key', () => {
    const result = tryDeserialize('{"type":"a","text":1}', type);
    expect(result).toMatchObject({ issues: [{ code: 'type', path: ['text'] }] });
  });

  test('leave other values to that case', () => {
    expect(deserialize('{"type":"a","text":"x"}', type)).toMatchObject({ text: 'x' });
    expect(deserialize('{"type":"z"}', type)).toEqual({ type: 'z' });
  });

  test('do not stand in the way of a case that takes the whole value', () => {
    expect(deserialize(serialize({ type: 'a' }, { type }), type)).toEqual({ type: 'a' });
  });
});
