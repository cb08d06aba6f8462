import fc from 'fast-check';
import { JsonType, t } from 'jsonwright';
import { fromForm } from 'jsonwright/forms';
import { toJsonSchema } from 'jsonwright/schema';
import { faultsOf, inBothModes, issueOf, setupErrorOf } from '../support/modes';
import { seeded } from '../support/seeded';

class Meta {
  @JsonType(BigInt) id!: bigint;
}
const envelope = t.object({ meta: t.jsonText(Meta) });

inBothModes('t.jsonText', (json) => {
  test('reads and writes the JSON inside a string, digit for digit', () => {
    const text = '{"meta":"{\\"id\\":9007199254740993}"}';
    const value = json.deserialize(text, envelope);
    expect(value.meta).toBeInstanceOf(Meta);
    expect(value.meta.id).toBe(9007199254740993n);
    expect(json.serialize(value, { type: envelope })).toBe(text);
    expect(json.toPlain(value, { type: envelope })).toEqual(JSON.parse(text));
  });

  test('an issue has its path inside the text, and the position of the string', () => {
    expect(issueOf(() => json.deserialize('{"meta":"{\\"id\\":true}"}', envelope))).toMatchObject({
      path: ['meta', 'id'],
      column: 9,
    });
    expect(faultsOf(() => json.deserialize('{"meta":"{"}', envelope))).toEqual(['value meta']);
    expect(faultsOf(() => json.deserialize('{"meta":{}}', envelope))).toEqual(['type meta']);
  });

  test('the limits and the search for cycles go on inside', () => {
    const nested = t.jsonText([[Number]]);
    expect(faultsOf(() => json.deserialize('["[[1]]"]', [nested], { maxDepth: 2 }))[0]).toMatch(/^limit/);
    class Link {
      @JsonType(t.jsonText(() => Link)) next: Link = this;
    }
    expect(faultsOf(() => json.serialize(new Link()))).toEqual(['cycle next']);
  });

  test('any JSON value reads back', () => {
    const type = t.jsonText(t.jsonText(t.any()));
    fc.assert(
      fc.property(fc.jsonValue(), (value) => {
        expect(JSON.stringify(json.deserialize(json.serialize(value, { type }), type))).toBe(JSON.stringify(value));
      }),
      seeded(100),
    );
  });
});

test('t.jsonText in a multipart field, and in the schema', () => {
  const form = new FormData();
  form.set('meta', '{"id":1}');
  expect(fromForm(form, envelope).meta.id).toBe(1n);
  expect(toJsonSchema(t.jsonText([Boolean]))).toMatchObject({
    type: 'string',
    contentMediaType: 'application/json',
    contentSchema: { type: 'array' },
  });
});

describe('separator', () => {
  const read = (query: string, members: object, options = {}) =>
    fromForm(new URLSearchParams(query), t.object(members as never), { separator: ',', ...options });

  test('splits the text of a list, and no other', () => {
    expect(read('ids=1,2&ids=3&q=a,b&at=1,2', { ids: [Number], q: String, at: t.tuple(Number, Number) })).toEqual({
      ids: [1, 2, 3],
      q: 'a,b',
      at: [1, 2],
    });
    expect(read('all=[1,2]', { all: [t.jsonText([Number])] })).toEqual({ all: [[1, 2]] });
    expect(fromForm('a|b', t.set(String), { separator: '|' })).toEqual(new Set(['a', 'b']));
  });

  test('an issue names the item, and the parts count towards maxKeys', () => {
    expect(faultsOf(() => read('ids=1,x', { ids: [Number] }))).toEqual(['type ids.1']);
    expect(faultsOf(() => read('ids=1,2,3', { ids: [Number] }, { maxKeys: 2 }))).toEqual(['limit ids']);
    expect(setupErrorOf(() => read('', {}, { separator: '' }))).toContain('separator');
  });
});
