import fc from 'fast-check';
import { deserialize, serialize, t } from 'jsonwright';
import { seeded } from '../support/seeded';

// Few values with many spellings, so that a document often spells one double in several ways.
const usual = fc.constantFrom('0', '1', '12', '12.5', '-12.5', '0.000001', '0.1', '123456789012345');
const unusual = fc.constantFrom(
  '-0',
  '0.0',
  '1.0',
  '1e0',
  '1E+0',
  '12.50',
  '125e-1',
  '0.0000001',
  '0.10',
  '9007199254740992',
  '9007199254740993',
);
const anyDigits = fc.stringMatching(/^-?(0|[1-9]\d{0,17})(\.\d{1,17})?(e-?\d)?$/);
const space = fc.constantFrom('', '', ' ', '\n');

test('each exact number gets the digits that stand in its own place', () => {
  const documents = fc.constantFrom(usual, fc.oneof(usual, unusual), anyDigits).chain((number) =>
    fc.array(
      fc.record({
        price: number,
        list: fc.array(number, { maxLength: 2 }),
        decoy: number,
        key: fc.constantFrom('price', 'price', 'price', 'Price', 'pr\\u0069ce'),
        isRepeated: fc.boolean(),
        space,
      }),
      { maxLength: 4 },
    ),
  );
  const type = [t.object({ price: t.decimal(), list: [t.decimal()] })];
  fc.assert(
    fc.property(documents, fc.constantFrom('', '/* "price":1.000 */'), (rows, comment) => {
      const items = rows.map(({ price, list, decoy, key, isRepeated, space: _ }) => {
        const earlier = isRepeated ? `"${key}":${decoy},` : `"a\\"price":${decoy},"note":"\\"price\\":${decoy},",`;
        return `{${earlier}"${key}"${_}:${comment}${_}${price}${_},"list":[${list.join(`${_},`)}]}`;
      });
      const value = deserialize(`[${items.join()}]`, type, { syntax: 'jsonc' });
      expect(value).toEqual(rows.map(({ price, list }) => ({ price, list })));
      expect(serialize(value, { type })).toBe(
        `[${rows.map(({ price, list }) => `{"price":${price},"list":[${list.join()}]}`).join()}]`,
      );
    }),
    seeded(1500),
  );
});

test('a lone number, and one under more keys than are searched for, keeps its digits', () => {
  fc.assert(
    fc.property(
      fc.array(fc.oneof(usual, unusual, anyDigits), { minLength: 1, maxLength: 12, size: 'max' }),
      (numbers) => {
        expect(deserialize(numbers[0], t.decimal())).toBe(numbers[0]);
        const text = `{${numbers.map((digits, index) => `"k${index}":${digits}`).join()}}`;
        expect(Object.values(deserialize(text, t.record(t.decimal())))).toEqual(numbers);
      },
    ),
    seeded(500),
  );
});
