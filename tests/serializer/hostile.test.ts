import { JsonExtensionData, JsonName, JsonType, JsonUnion, type Type, annotate, t } from 'jsonwright';
import { faultsOf, inBothModes, issueOf, make } from '../support/modes';

class TreeNode {
  @JsonType(t.optional(t.nullable(() => TreeNode))) next?: TreeNode | null;
}

const nested = (depth: number) => '{"next":'.repeat(depth - 1) + '{}' + '}'.repeat(depth - 1);

inBothModes('hostile input', (json) => {
  const POISON = '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}},"toString":1}';

  test.each([{}, { duplicateKeys: 'error' }, { references: 'preserve' }] as const)(
    'no key changes a prototype (%j)',
    (options) => {
      class Keeper {
        @JsonExtensionData() rest = {};
      }
      const read = (type: Type): any => json.deserialize(POISON, type, options);
      const kept = [
        read(t.any()),
        read(t.any({ bigIntegers: true })),
        read(t.record(t.any())),
        read(Keeper).rest,
        json.fromPlain(JSON.parse(POISON), t.any()),
      ];
      for (const value of kept) {
        expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
        expect(json.serialize(value)).toBe(POISON);
      }
      expect(Object.getPrototypeOf(read(TreeNode))).toBe(TreeNode.prototype);
      expect(Object.keys(json.populate(new TreeNode(), POISON))).toEqual(['next']);
      expect(({} as any).polluted).toBeUndefined();
    },
  );

  test("a member named like one of Object.prototype's is missing when it is missing", () => {
    class Odd {
      @JsonName('constructor') @JsonType(String) builder!: string;
      @JsonName('__proto__') @JsonType(t.optional(Number)) proto?: number;
    }
    expect(faultsOf(() => json.deserialize('{}', Odd))).toEqual(['missing constructor']);
    const text = '{"constructor":"a","__proto__":1}';
    expect(json.serialize(json.deserialize(text, Odd))).toBe(text);
    expect(json.serialize({}, { type: t.object({ toString: t.optional(String) }) })).toBe('{}');
  });

  test.each(['"constructor"', '"__proto__"', '"Object"', '{}', 'null', '["Circle"]'])(
    'the tag %s names no class',
    (tag) => {
      @JsonUnion(() => [Circle])
      class Shape {}
      class Circle extends Shape {}
      expect(faultsOf(() => json.deserialize(`{"type":${tag}}`, Shape))).toEqual(['unknown_tag type']);
    },
  );

  test("users' text in a name stays text in generated code and in messages", () => {
    const name = '"]);throw 1;//\n\u2028${x}\\';
    const Tricky = annotate(class {}, { [name]: [JsonType(Number)] });
    Object.defineProperty(Tricky, 'name', { value: name });
    const text = JSON.stringify({ [name]: 1 });
    expect(json.serialize(json.deserialize(text, Tricky))).toBe(text);
    expect(issueOf(() => json.fromPlain({ [name]: '\u001b[31m\n' }, Tricky)).message).toMatch(/^[ -~]+$/);
  });

  test('a cycle is an error at the place where it closes', () => {
    const node = new TreeNode();
    node.next = make(TreeNode, { next: node });
    const list: unknown[] = [];
    list.push({ list });
    const map = new Map<string, unknown>();
    map.set('self', map);
    expect([node, list, map].flatMap((value) => faultsOf(() => json.serialize(value)))).toEqual([
      'cycle next.next',
      'cycle 0.list',
      'cycle self',
    ]);
    expect(faultsOf(() => json.fromPlain(list, t.any()))).toEqual(['cycle 0.list']);
    expect(json.serialize(node, { references: 'ignore' })).toBe('{"next":{"next":null}}');
  });

  test("an object whose prototype is no class's is refused, and later objects are written as ever", () => {
    const odd = [Object.create({ a: 1 }), new Map().keys(), (function* () {})()];
    expect(faultsOf(() => json.serialize(odd))).toEqual(['type 0', 'type 1', 'type 2']);
    expect(faultsOf(() => json.serialize(odd, { type: [TreeNode] }))).toEqual(['type 0', 'type 1', 'type 2']);
    expect(json.serialize([{ a: 1 }, Object.create(new TreeNode())])).toBe('[{"a":1},{}]');
  });

  test('a value met twice is no cycle', () => {
    const shared = new TreeNode();
    expect(json.serialize([shared, shared])).toBe('[{},{}]');
  });

  test('maxDepth is the same number of containers for reading and writing', () => {
    const deepest = json.deserialize(nested(512), TreeNode);
    expect(json.serialize(deepest)).toBe(nested(512));
    const tooDeep = [
      () => json.serialize(make(TreeNode, { next: deepest })),
      () => json.deserialize(nested(513), TreeNode),
      () => json.deserialize(nested(513), t.any()),
      () => json.deserialize(nested(513), t.object({})),
      () => json.deserialize(nested(513), t.any(), { duplicateKeys: 'error' }),
      () => json.fromPlain(JSON.parse(nested(513)), TreeNode),
    ];
    for (const action of tooDeep) {
      const issue = issueOf(action);
      expect([issue.code, issue.path.length]).toEqual(['limit', 512]);
      expect(issue.message).toMatch(/^.{0,200}Raise maxDepth/);
    }
  });

  test('a maxDepth past what the stack holds is still a clear error', () => {
    expect(issueOf(() => json.deserialize(nested(100_000), TreeNode, { maxDepth: Infinity })).message).toMatch(
      /call stack/,
    );
  });
});
