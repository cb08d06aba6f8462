import { JsonAfterRead, JsonType, type Type, defineConverter, t } from 'jsonwright';
import { faultsOf, inBothModes } from '../support/modes';

/** Each level holds the one below twice. */
function fanOut(levels: number, leaf: unknown, pair = (below: unknown): unknown => ({ a: below, b: below })) {
  for (let i = 0; i < levels; i++) leaf = pair(leaf);
  return leaf;
}

inBothModes('a value that holds the same part many times', (json) => {
  test.each(['first', 'second'])('is read by shape with few tries, when the %s child is the $ref', (which) => {
    let built = 0;
    class Left {
      @JsonType(t.optional(() => tree)) a?: unknown;
      @JsonType(t.optional(() => tree)) b?: unknown;
      @JsonType(t.optional(Number)) left?: number;
      @JsonAfterRead() count() {
        if (++built > 5000) throw new Error('Too many tries');
      }
    }
    class Right extends Left {
      @JsonType(Number) right!: number;
    }
    const tree: Type = t.oneOf(Left, Right);
    let text = '{"$id":"0","right":1}';
    for (let id = 1; id <= 25; id++) {
      const children = [text, `{"$ref":"${id - 1}"}`];
      if (which === 'first') children.reverse();
      text = `{"$id":"${id}","right":1,"a":${children[0]},"b":${children[1]}}`;
    }
    const root = json.deserialize(text, tree, { references: 'preserve' }) as Right;
    expect(root.a).toBeInstanceOf(Right);
    expect(root.a).toBe(root.b);
  });

  class Pair {
    a: unknown;
    b: unknown;
  }
  const node: Type = t.oneOf(Number, t.object({ a: () => node, b: () => node }));
  const converted: Type = defineConverter({
    write: (value: Pair | 1, ctx) => (value === 1 ? 1 : [ctx.write(value.a, converted), ctx.write(value.b, converted)]),
  });
  const SHAPES: [string, (below: unknown) => unknown, Type?][] = [
    ['objects', (below) => ({ a: below, b: below })],
    ['instances', (below) => Object.assign(new Pair(), { a: below, b: below })],
    ['arrays', (below) => [below, below]],
    ['maps', (below) => new Map().set('a', below).set('b', below)],
    ['converted', (below) => Object.assign(new Pair(), { a: below, b: below }), converted],
    ['cases', (below) => ({ a: below, b: below }), node],
  ];

  test.each(SHAPES)('is refused when its JSON would pass maxLength: %s', (_, pair, type = t.any()) => {
    const value = fanOut(60, 1, pair);
    expect(faultsOf(() => json.serialize(value, { type }))).toEqual(['limit']);
    expect(faultsOf(() => json.toPlain(value, { type }))).toEqual(['limit']);
  });

  test('is written in full when it fits, and toPlain gives each place its own copy', () => {
    const value = fanOut(16, { n: 1 });
    expect(json.serialize(value) === JSON.stringify(value)).toBe(true);
    const plain = json.toPlain(value) as Pair;
    expect(plain.a === plain.b).toBe(false);
  });

  test('maxLength is exact for text', () => {
    expect(json.serialize(['abc'], { maxLength: 7 })).toBe('["abc"]');
    expect(faultsOf(() => json.serialize(['abcd'], { maxLength: 7 }))).toEqual(['limit']);
  });
});
