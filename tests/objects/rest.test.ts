// The descriptors for index signatures, rest tuples, templates and never, beside the other features.
import { JsonFlatten, JsonIgnore, JsonType, deserialize, omit, partial, t } from 'jsonwright';
import { fromForm } from 'jsonwright/forms';
import { faultsOf, inBothModes, setupErrorOf } from '../support/modes';

const stamps = t.object({ itemId: Number }, { rest: Date });
const DAY = '2024-01-10T00:00:00.000Z';

inBothModes('an object that keeps its other keys', (json) => {
  test('converts them both ways', () => {
    const text = `{"itemId":1,"seen":"${DAY}"}`;
    expect(json.deserialize(text, stamps)).toEqual({ itemId: 1, seen: new Date(DAY) });
    expect(json.serialize(json.fromPlain(JSON.parse(text), stamps), { type: stamps })).toBe(text);
    expect(faultsOf(() => json.deserialize('{"itemId":1,"seen":5}', stamps))).toEqual(['type seen']);
  });

  test("refuses a key that is a member's other name", () => {
    const naming = 'snake_case';
    expect(faultsOf(() => json.deserialize(`{"item_id":1,"itemId":"${DAY}"}`, stamps, { naming }))).toEqual([
      'duplicate_key itemId',
    ]);
    expect(faultsOf(() => json.serialize({ itemId: 1, item_id: new Date() }, { type: stamps, naming }))).toEqual([
      'duplicate_key item_id',
    ]);
  });

  test('does not write what an instance hides', () => {
    class User {
      name = 'Ada';
      @JsonIgnore() hash = 'secret';
    }
    expect(json.serialize(new User(), { type: t.object({}, { rest: t.any() }) })).toBe('{"name":"Ada"}');
  });

  test.each(['internal', 'adjacent', 'external'] as const)('is a case of a union (%s)', (encoding) => {
    const type = t.union([t.object({ type: t.literal('a') }, { rest: Number })], { encoding, unwrapFieldless: true });
    const value = { type: 'a', 1: 1, more: 2 };
    expect(json.deserialize(json.serialize(value, { type }), type)).toEqual(value);
  });

  test('is populated whole or not at all', () => {
    const target = { itemId: 1, old: new Date(0) };
    expect(faultsOf(() => json.populate(target, `{"a":"${DAY}","b":5}`, { type: stamps }))).toEqual(['type b']);
    expect(target).toEqual({ itemId: 1, old: new Date(0) });
    json.populate(target, `{"a":"${DAY}","old":null}`, { type: stamps, merge: 'patch' });
    expect(target).toStrictEqual({ itemId: 1, a: new Date(DAY) });
  });

  test('keeps them in a partial, and cannot be flattened or have keys omitted', () => {
    class Outer {
      @JsonFlatten() @JsonType(stamps) inner: any;
    }
    expect(json.deserialize(`{"a":"${DAY}"}`, partial(stamps))).toEqual({ a: new Date(DAY) });
    expect(setupErrorOf(() => json.deserialize('{}', Outer))).toContain('cannot be flattened');
    expect(setupErrorOf(() => omit(stamps, ['itemId']))).toContain('Use pick');
  });

  test("a record's keys are checked on reading, writing and merging", () => {
    const type = t.record(String, { key: Number });
    expect(faultsOf(() => json.deserialize('{"1":"a","01":"b"}', type))).toEqual(['unknown_key 01']);
    expect(faultsOf(() => json.serialize({ a: 'b' }, { type }))).toEqual(['unknown_key a']);
    expect(faultsOf(() => json.populate({}, '{"a":"b"}', { type, merge: 'deep' }))).toEqual(['unknown_key a']);
  });
});

inBothModes('choosing by shape', (json) => {
  test.each(['error', 'preserve'] as const)('joins the plain cases that fit (references: %s)', (references) => {
    const type = t.oneOf(t.object({ a: [Date] }), t.object({ b: Number }));
    const value: any = { a: [new Date(DAY)], b: 1 };
    expect(json.deserialize(json.serialize(value, { type, references }), type, { references })).toEqual(value);
  });

  test('writes and reads what a case takes whole, although the literal of another matches', () => {
    const type = t.oneOf(t.object({ type: t.literal('picture'), url: URL }), t.object({ type: String }));
    expect(json.deserialize(json.serialize({ type: 'picture' }, { type }), type)).toEqual({ type: 'picture' });
  });

  test('builds nothing of a case that a literal rules out', () => {
    const read = jest.fn();
    const type = t.oneOf(t.object({ a: { read }, kind: t.literal(1) }), t.object({ a: Number, kind: t.literal(2) }));
    expect(json.deserialize('{"a":1,"kind":2}', type)).toEqual({ a: 1, kind: 2 });
    expect(read).not.toHaveBeenCalled();
  });
});

test('a form is read by the types of other keys and of rest items', () => {
  const type = t.object({ row: t.tuple(String, t.rest(Number), Boolean) }, { rest: Number });
  expect(fromForm(new URLSearchParams('row=a&row=1&row=2&row=on&n=3'), type)).toEqual({ row: ['a', 1, 2, true], n: 3 });
});

test('t.rest stands only in a tuple, and once', () => {
  for (const type of [t.rest(String), t.tuple(t.rest(String), t.rest(Number))])
    expect(setupErrorOf(() => deserialize('[]', type))).toContain('only in a t.tuple');
});
