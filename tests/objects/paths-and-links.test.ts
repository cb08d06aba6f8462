import { JsonAfterRead, JsonExtensionData, JsonId, JsonName, JsonPath, JsonType, t } from 'jsonwright';
import { faultsOf, inBothModes, issueOf, make, setupErrorOf } from '../support/modes';

class Person {
  @JsonId() @JsonType(String) id!: string;
  @JsonPath('attributes', 'name') @JsonType(String) name!: string;
  @JsonType(t.optional(t.set(t.ref(() => Person)))) friends?: Set<Person>;
}

class Article {
  @JsonId() @JsonType(String) id!: string;
  @JsonPath('attributes', 'title') @JsonType(String) title!: string;
  @JsonPath('attributes', 'price') @JsonType(t.optional(t.decimal())) price?: string;
  @JsonPath('relationships', 'author', 'data', 'id') @JsonType(t.optional(t.ref(() => Person))) author?: Person;
  @JsonAfterRead() sign() {
    signed.push(this.author?.name);
  }
}

const signed: unknown[] = [];
const response = t.object({ data: [Article], included: [Person] });
const author = (id: string) => `"relationships":{"author":{"data":{"id":"${id}"}}}`;
const document = (id: string) =>
  `{"data":[{"id":"1","attributes":{"title":"A","price":1.50},${author(id)}}],"included":[{"id":"1","attributes":{"name":"Ada"},"friends":["1"]}]}`;

inBothModes('@JsonPath', (json) => {
  const read = (attributes: string, options = {}) =>
    json.deserialize(`{"id":"1","attributes":${attributes}}`, Article, options);

  test('matches in any case, and takes a null on the way as missing', () => {
    expect(
      json.deserialize('{"id":"1","Attributes":{"TITLE":"A"},"relationships":{"author":{"data":null}}}', Article).title,
    ).toBe('A');
  });

  test('errors carry the path in the input', () => {
    expect(faultsOf(() => read('{"price":true}'))).toEqual(['missing attributes.title', 'type attributes.price']);
    expect(faultsOf(() => read('{"title":"A","tilte":1}', { unknownKeys: 'error' }))).toEqual([
      'unknown_key attributes.tilte',
    ]);
    expect(faultsOf(() => read('3'))).toContain('type attributes');
    expect(faultsOf(() => json.serialize(make(Article, { id: '1' })))).toEqual(['type attributes.title']);
  });

  test('works in populate', () => {
    expect(json.populate(read('{"title":"A","price":1}'), { attributes: { title: 'B' } })).toMatchObject({
      title: 'B',
      price: '1',
    });
  });

  test('what makes no sense is a setup error, and a dotted name suggests it', () => {
    class Inside {
      @JsonPath('a', 'b') x = 0;
      @JsonPath('a', 'b', 'c') y = 0;
    }
    class Kept {
      @JsonPath('a', 'b') x = 0;
      @JsonExtensionData() rest = {};
    }
    class Dotted {
      @JsonName('attributes.title') @JsonType(String) title!: string;
    }
    expect(setupErrorOf(() => json.deserialize('{}', Inside))).toContain('Inside.y');
    expect(setupErrorOf(() => json.deserialize('{}', Kept))).toContain('@JsonExtensionData');
    expect(issueOf(() => json.deserialize('{"attributes":{"title":"A"}}', Dotted)).message).toContain('@JsonPath');
  });
});

inBothModes('@JsonId and t.ref', (json) => {
  test('a reference is the instance, before or after it, and hooks see it', () => {
    for (const value of [
      json.deserialize(document('1'), response),
      json.fromPlain(JSON.parse(document('1')), t.oneOf(String, response)) as never,
    ]) {
      const [ada] = value.included;
      expect([value.data[0].author === ada, ada.friends!.has(ada), signed.at(-1)]).toEqual([true, true, 'Ada']);
    }
    expect(json.serialize(json.deserialize(document('1'), response), { type: response })).toBe(document('1'));
  });

  test('an unknown or repeated id is an error at the reference', () => {
    expect(issueOf(() => json.deserialize(document('9'), response))).toMatchObject({
      code: 'reference',
      path: ['data', 0, 'relationships', 'author', 'data', 'id'],
      line: 1,
    });
    const twin = '{"id":"1","attributes":{"name":""},"friends":["1"]}';
    expect(faultsOf(() => json.deserialize(`[${twin},${twin}]`, [Person]))).toEqual([
      'reference 0.friends.0',
      'reference 1.friends.0',
    ]);
  });

  test('a reference to what is not written is refused', () => {
    const { data } = json.deserialize(document('1'), response);
    expect(issueOf(() => json.serialize(data)).message).toContain('no Person in the document has the id "1"');
  });

  test('a long chain of forward references needs no deep stack', () => {
    class Step {
      @JsonId() id = 0;
      @JsonType(t.nullable(t.ref(() => Step))) next: Step | null = null;
    }
    const steps = json.fromPlain(
      Array.from({ length: 20_000 }, (_, id) => ({ id, next: (id + 1) % 20_000 })),
      [Step],
    );
    expect(steps.every((step, id) => step.next === steps[(id + 1) % 20_000])).toBe(true);
  });

  test('a class without an id cannot be referred to', () => {
    expect(setupErrorOf(() => json.deserialize('1', t.ref(class Plain {})))).toContain('@JsonId');
  });
});
