import { JsonSerializable, JsonType, deserialize, fromPlain, serialize, t, toPlain } from 'jsonwright';

const LONG = '{"id":9007199254740993}';
const order = t.of<{ id: number }>(t.object({ id: Number }));

@JsonSerializable()
class Order {
  @JsonType(Number) id!: number;
}

test('an integer that would be rounded is refused, and the refusal names the option', () => {
  const either = t.of<{ id: string | number }>(t.object({ id: t.oneOf(String, Number) }));
  expect(() => deserialize(LONG, Order)).toThrow('roundIntegers');
  expect(() => deserialize(LONG, order)).toThrow('roundIntegers');
  expect(() => deserialize(`[${LONG}]`, [order])).toThrow('roundIntegers');
  expect(() => deserialize(LONG, either)).toThrow('roundIntegers');
});

test('roundIntegers takes it, except as a t.int', () => {
  const options = { roundIntegers: true };
  expect(deserialize(LONG, Order, options).id).toBe(2 ** 53);
  expect(deserialize(LONG, order, options).id).toBe(2 ** 53);
  expect(() => deserialize(LONG, t.object({ id: t.int() }), options)).toThrow('past 2^53');
});

test('an equal descriptor without t.of still rounds', () => {
  expect(() => deserialize('[9007199254740993]', t.of<number[]>(t.array(Number)))).toThrow('past 2^53');
  expect(deserialize('[9007199254740993]', t.array(Number))).toEqual([2 ** 53]);
});

test.each([2 ** 53, 2 ** 60, -(2 ** 60), 1e21, 6.02e23])('the double %d reads back under t.of', (id) => {
  expect(deserialize(JSON.stringify({ id }), order)).toEqual({ id });
  expect(deserialize(serialize({ id }, { type: order }), order)).toEqual({ id });
  expect(fromPlain(toPlain({ id }, { type: order }), order)).toEqual({ id });
});
