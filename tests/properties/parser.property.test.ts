import fc from 'fast-check';
import { JsonError, type JsonOptions, deserialize, deserializeStream, serialize, serializeStream, t } from 'jsonwright';
import { Refusal } from '../../src/errors/json-error';
import { parseOwn } from '../../src/json/parse';
import { collect } from '../support/modes';
import { seeded } from '../support/seeded';

const space = fc.constantFrom('', '', ' ', '\n', '\r\n', '\t');
const numberText = fc.stringMatching(/^-?(0|[1-9]\d{0,25})(\.\d{1,20})?([eE][+-]?\d{1,2})?$/);
const stringText = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }).map((text) => JSON.stringify(text)),
  fc.constantFrom('"\\u0041\\/"', '"\\\\"', '"\\"]"', '"a,b:{"', '"__proto__"', '"//"', '"\\ud800"', '"é€😀"'),
);
const padded = (inner: fc.Arbitrary<string>) => fc.tuple(space, inner, space).map((parts) => parts.join(''));

/** JSON text in every spelling, repeated keys included. */
const { value: jsonText } = fc.letrec<{ value: string }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(numberText, stringText, fc.constantFrom('true', 'false', 'null')),
    fc.array(padded(tie('value')), { maxLength: 4 }).map((items) => `[${items.join()}]`),
    fc
      .array(fc.tuple(padded(stringText), padded(tie('value'))), { maxLength: 4 })
      .map((members) => `{${members.map((pair) => pair.join(':')).join()}}`),
  ),
}));

const mutated = (texts: fc.Arbitrary<string>) =>
  fc
    .tuple(texts, fc.nat(), fc.nat(2), fc.constantFrom(...'{}[],:"\\\'/-+.eE0 \n\0\u00a0xn', '', '//', 'null'))
    .map(
      ([text, at, removed, added]) =>
        text.slice(0, at % text.length) + added + text.slice((at % text.length) + removed),
    );

function outcome(read: () => unknown, isRefusal: (error: unknown) => boolean) {
  try {
    return { value: read() };
  } catch (error) {
    if (isRefusal(error)) return 'refused';
    throw error;
  }
}

const own = (text: string, syntax: 'json' | 'jsonc' | 'lenient' = 'json') =>
  parseOwn(text, { syntax, duplicateKeys: 'last', maxDepth: 512 });

test('our parser gives what JSON.parse gives, in every syntax', () => {
  fc.assert(
    fc.property(padded(jsonText), fc.constantFrom('json', 'jsonc', 'lenient'), (text, syntax) => {
      expect(own(text, syntax)).toEqual(JSON.parse(text));
    }),
    seeded(500),
  );
});

test('our parser accepts a mutated document exactly when JSON.parse does', () => {
  fc.assert(
    fc.property(mutated(jsonText), (text) => {
      expect(
        outcome(
          () => own(text),
          (error) => error instanceof Refusal,
        ),
      ).toEqual(
        outcome(
          () => JSON.parse(text),
          () => true,
        ),
      );
    }),
    seeded(2000),
  );
});

test('decimals and raw text come back exactly as they were spelt', () => {
  const type = [t.object({ amount: t.decimal(), raw: t.raw() })];
  fc.assert(
    fc.property(fc.array(fc.tuple(numberText, jsonText), { maxLength: 3 }), (rows) => {
      const text = `[${rows.map(([amount, raw]) => `{"amount":${amount},"raw":${raw}}`).join()}]`;
      expect(serialize(deserialize(text, type), { type })).toBe(text);
    }),
    seeded(300),
  );
});

const cuts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 5 });
const encodings = fc.constantFrom('utf8', 'utf16le', 'string');

function* pieces(text: string, encoding: 'utf8' | 'utf16le' | 'string', sizes: number[]) {
  const whole = encoding === 'string' ? text : Buffer.from(`\ufeff${text}`, encoding);
  for (let start = 0, i = 0; start < whole.length; i++) yield whole.slice(start, (start += sizes[i % sizes.length]));
}

async function streamed(source: Iterable<string | Uint8Array>, options?: JsonOptions) {
  const items = [];
  try {
    for await (const item of deserializeStream(source, t.any(), options)) items.push(item);
    return { items };
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    return { items, faults: error.issues.map(({ code, path, line, column }) => ({ code, path, line, column })) };
  }
}

const arrayText = fc.array(padded(jsonText), { maxLength: 4 }).map((items) => `[${items.join()}]`);

test('a stream gives the same items however it is cut', async () => {
  await fc.assert(
    fc.asyncProperty(arrayText, jsonText, encodings, cuts, async (array, other, encoding, sizes) => {
      const items = JSON.parse(array);
      const lines = items.map((item: unknown) => JSON.stringify(item)).join('\r\n\n');
      const nested = `{"before":${other}, /* ] */ "data" : [0,${array},],"after":${other}}`;
      expect(await streamed(pieces(array, encoding, sizes))).toEqual({ items });
      expect(await streamed(pieces(nested, encoding, sizes), { at: ['data', 1], syntax: 'jsonc' })).toEqual({ items });
      expect(await streamed(pieces(lines, encoding, sizes), { format: 'lines' })).toEqual({
        items: JSON.parse(JSON.stringify(items)),
      });
    }),
    seeded(200),
  );
});

test('a damaged stream fails exactly when the document does, at the same place however it is cut', async () => {
  await fc.assert(
    fc.asyncProperty(mutated(arrayText), cuts, async (text, sizes) => {
      const whole = await streamed([text]);
      expect(await streamed(pieces(text, 'string', sizes))).toEqual(whole);
      const expected = outcome(
        () => deserialize(text, [t.any()]),
        (error) => error instanceof JsonError,
      );
      expect(whole.faults ? 'refused' : { value: whole.items }).toEqual(expected);
    }),
    seeded(600),
  );
});

test('a written stream is the text that serialize gives', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.jsonValue({ maxDepth: 3 }), { maxLength: 4 }),
      fc.constantFrom(0, 2, '\t'),
      async (values, indent) => {
        expect((await collect(serializeStream(values, { indent }))).join('')).toBe(serialize(values, { indent }));
      },
    ),
    seeded(100),
  );
});
