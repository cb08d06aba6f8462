import { JsonName, JsonUnion, type Type, defineConverter, t } from 'jsonwright';
import { inBothModes, issueOf } from '../support/modes';

enum Level {
  Low,
  High,
}

enum Access {
  None = 0,
  Read = 1,
  Write = 2,
}

const coerce = { coerce: true };
const level = t.enum(Level, { fallback: Level.Low });
const access = t.enum(Access, { flags: true, fallback: Access.None });

inBothModes('enums and literals that are spelt as strings', (json) => {
  const keyOf = (name: string, type: Type) => [...json.fromPlain({ [name]: 0 }, t.map(type, Number)).keys()][0];

  test.each<[string, Type, unknown]>([
    ['1', t.enum(Level), Level.High],
    ['1', level, Level.High],
    ['1.0', level, Level.High],
    ['High', level, Level.High],
    ['7', level, Level.Low],
    ['1', t.nullable(level), Level.High],
    ['1', t.enum(Level, { as: 'value', fallback: Level.Low }), Level.High],
    ['3', access, 3],
    ['3', t.enum(Access, { flags: true }), 3],
    ['4', access, Access.None],
    ['-1', t.enum({ Zero: 0, Less: -1 }, { fallback: 0 }), -1],
    ['1', t.enum(Level, { names: { Low: '1' } }), Level.Low],
    ['2', t.literal(1, 2), 2],
    ['0', t.literal(0), 0],
    ['false', t.literal(false), false],
    ['1', t.literal(1, '1'), '1'],
  ])('%#: %s is read as a map key and under coerce', (text, type, value) => {
    expect(keyOf(text, type)).toBe(value);
    expect(json.fromPlain(text, type, coerce)).toBe(value);
  });

  test('coerce also reads a string from an integer, and a boolean from 0 or 1', () => {
    expect(json.fromPlain(2, t.literal('1', '2'), coerce)).toBe('2');
    expect(json.fromPlain(2, t.enum({ One: '1', Two: '2' }, { fallback: '1' }), coerce)).toBe('2');
    expect(json.fromPlain(1, t.literal(true), coerce)).toBe(true);
  });

  test.each<[unknown, Type, object]>([
    ['1', t.enum(Level), {}],
    ['1', t.literal(1, 2), {}],
    ['3', t.literal(1, 2), coerce],
    ['', t.literal(0), coerce],
    ['1.0000000000000000001', t.enum(Level), coerce],
    ['false', t.literal(true), coerce],
  ])('%#: %p is refused', (text, type, options) => {
    expect(issueOf(() => json.fromPlain(text, type, options)).code).toBe('value');
  });

  test('a case that needs no coercion wins, and writing coerces nothing', () => {
    expect(json.fromPlain('1', t.oneOf(t.literal(1), String), coerce)).toBe('1');
    expect(issueOf(() => json.toPlain('1', { ...coerce, type: t.literal(1) })).code).toBe('value');
  });

  test("a key's converter runs once, on the right member", () => {
    const read = jest.fn((member: Level) => Level[member]);
    expect(keyOf('1', defineConverter({ wire: level, read }))).toBe('High');
    expect(read).toHaveBeenCalledTimes(1);
  });

  test("a key that is a numeric tag goes to its case, not to the union's fallback", () => {
    @JsonUnion(() => [One, Other], { unwrapFieldless: true, fallback: () => Other })
    abstract class Code {}
    @JsonName(1)
    class One extends Code {}
    @JsonName(0)
    class Other extends Code {}
    expect(keyOf('1', Code)).toBeInstanceOf(One);
    expect(keyOf('9', Code)).toBeInstanceOf(Other);
  });
});
