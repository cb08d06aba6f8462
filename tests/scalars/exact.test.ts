import { JsonExtensionData, t } from 'jsonwright';
import { faultsOf, inBothModes, issueOf } from '../support/modes';

inBothModes('exact numbers and raw JSON', (json) => {
  test.each([
    ['9007199254740993', 9007199254740993n],
    ['"-9007199254740993"', -9007199254740993n],
    ['6.000', 6n],
    ['12e20', 1200000000000000000000n],
    ['-0', 0n],
    ['1' + '0'.repeat(400), 10n ** 400n],
  ])('the bigint %s', (text, expected) => {
    expect(json.deserialize(`{"a":[${text}]}`, t.record([BigInt]))).toEqual({ a: [expected] });
  });

  test.each(['1.5', '9007199254740991.4', '1e-1', '"0x10"', '""', 'true'])('%s is no bigint', (text) => {
    expect(issueOf(() => json.deserialize(text, BigInt)).message).toContain('expected an integer');
  });

  test('of a repeated key, the digits are those of the last', () => {
    const read = (text: string) => json.deserialize(text, t.record(t.record(t.decimal())));
    expect(read('{"a":{"x":9007199254740993},"a":{"x":9007199254740992}}')).toEqual({ a: { x: '9007199254740992' } });
    expect(read('{"a":{"x":1.0,"x":1}}')).toEqual({ a: { x: '1' } });
  });

  test('a number past the cap on digits is refused, however it is spelt', () => {
    for (const text of ['9'.repeat(1001), '1e1000', '1e-1001', '1e99999999999', '9'.repeat(1e6)]) {
      expect([BigInt, t.decimal()].flatMap((type) => faultsOf(() => json.deserialize(text, type)))).toEqual([
        'limit',
        'limit',
      ]);
    }
    expect(json.serialize(json.deserialize('9'.repeat(1000), BigInt))).toHaveLength(1000);
    expect(faultsOf(() => json.serialize(10n ** 1000n))).toEqual(['limit']);
  });

  test('plain values carry exact numbers as strings, and a rounded integer is refused', () => {
    expect(json.toPlain([2n ** 64n, '1.10'], { type: t.tuple(BigInt, t.decimal()) })).toEqual([
      '18446744073709551616',
      '1.10',
    ]);
    expect(json.fromPlain([5, 5n, '5'], [BigInt])).toEqual([5n, 5n, 5n]);
    for (const type of [BigInt, t.decimal()])
      expect(issueOf(() => json.fromPlain(2 ** 60, type)).message).toContain('rounded already');
    expect(json.tryFromPlain(2 ** 60, String, { coerce: true }).ok).toBe(false);
    expect(json.deserialize('9007199254740993', String, { coerce: true })).toBe('9007199254740993');
  });

  test('a scale pads, and never rounds', () => {
    const type = t.decimal({ scale: 2 });
    expect(['6', '1e-2', '-0.500'].map((digits) => json.serialize(digits, { type }))).toEqual([
      '6.00',
      '0.01',
      '-0.50',
    ]);
    expect(issueOf(() => json.serialize('6.005', { type })).message).toContain('at most 2 digits');
  });

  test('a decimal cannot smuggle other JSON into the text', () => {
    expect(faultsOf(() => json.serialize('1,"admin":true', { type: t.decimal() }))).toEqual(['value']);
  });

  test('bigIntegers and extension data keep integers past 2^53, and leave other numbers alone', () => {
    class Rest {
      @JsonExtensionData() rest = new Map<string, unknown>();
    }
    const text = '{"big":[9007199254740993],"small":1,"float":1e+30}';
    expect(json.deserialize(text, t.any({ bigIntegers: true }))).toEqual({
      big: [9007199254740993n],
      small: 1,
      float: 1e30,
    });
    expect(json.serialize(json.deserialize(text, Rest))).toBe(text);
  });

  test("no user's string is taken for a placeholder", () => {
    const value = { '\0raw': ['\0raw', 1n, 'x"\0raw', '$&', 2n] };
    expect(json.serialize(value)).toBe('{"\\u0000raw":["\\u0000raw",1,"x\\"\\u0000raw","$&",2]}');
    expect(json.serialize(['"\\u0000raw"', '"$1"'], { type: [t.raw()] })).toBe('["\\u0000raw","$1"]');
  });

  test('raw text must be one JSON value, and is strict even when the input was not', () => {
    for (const text of ['', '1,2', '{"a":1}}', '{a:1}'])
      expect(faultsOf(() => json.serialize(text, { type: t.raw() }))).toEqual(['value']);
    expect(json.deserialize("[{a: 1.50, /* c */ 'b': [2,],}]", [t.raw()], { syntax: 'lenient' })).toEqual([
      '{"a":1.50,"b":[2]}',
    ]);
    expect(json.fromPlain(json.toPlain('{ "a": 1 }', { type: t.raw() }), t.raw())).toBe('{"a":1}');
  });

  test('indent and escapeHtml also cover exact numbers and raw text', () => {
    const type = t.object({ id: BigInt, raw: t.raw(), text: String });
    expect(
      json.serialize({ id: 1n, raw: '["<"]', text: "</script>&'\u2028" }, { type, indent: 1, escapeHtml: true }),
    ).toBe('{\n "id": 1,\n "raw": ["\\u003c"],\n "text": "\\u003c/script\\u003e\\u0026\\u0027\\u2028"\n}');
  });
});
