import { Temporal } from '@js-temporal/polyfill';
import Ajv from 'ajv/dist/2020';
import fc from 'fast-check';
import { presets, t } from 'jsonwright';
import { toJsonSchema } from 'jsonwright/schema';
import { temporalConverters } from 'jsonwright/temporal';
import { faultsOf, inBothModes, issueOf } from '../support/modes';

enum Access {
  Read = 1,
  Write = 2,
  All = -1,
}
const access = t.enum(Access, { flags: true });

inBothModes('values under a .NET preset', (plain) => {
  const json = plain.with(presets.jsonNet);

  test('an enum key is written by name, unless its own descriptor or pairs say otherwise', () => {
    const map = new Map([[Access.Read | Access.Write, 1]]);
    const written = (type: any) => json.serialize(map, { type });
    expect(written(t.map(access, Number))).toBe('{"Read, Write":1}');
    expect(written(t.map(t.enum(Access, { flags: true, as: 'value' }), Number))).toBe('{"3":1}');
    expect(written(t.map(access, Number, { format: 'pairs' }))).toBe('[[3,1]]');
    const fits = new Ajv({ strict: false }).compile(
      toJsonSchema(t.map(access, Number), { ...presets.jsonNet, direction: 'output' }),
    );
    expect([fits({ 'Read, Write': 1 }), fits({ Other: 1 })]).toEqual([true, false]);
  });

  test('keys are read as .NET spells them', () => {
    const keys = (text: string, key: any) => [...json.deserialize(text, t.map(key, Number)).keys()];
    expect(keys('{"True":1,"false":1}', Boolean)).toEqual([true, false]);
    expect(keys('{"0.33333333333333331":1,"1E+21":1}', Number)).toEqual([1 / 3, 1e21]);
    expect(keys('{"read, Write":1,"-2":1}', access)).toEqual([3, -2]);
    expect(keys('{"True":1}', String)).toEqual(['True']);
    expect(faultsOf(() => keys('{"9007199254740993":1}', Number))).toEqual(['type 9007199254740993']);
  });

  test('flags may hold any of the bits of their members', () => {
    expect(json.deserialize('-2', access)).toBe(-2);
    expect(plain.serialize([-2, 3], { type: [access] })).toBe('[-2,"Read, Write"]');
    expect(new Ajv().validate(toJsonSchema(access, { direction: 'output' }), -2)).toBe(true);
    expect(faultsOf(() => json.deserialize('4', t.enum({ A: 1, B: 2 }, { flags: true })))).toEqual(['value']);
  });

  test('the limits of a TimeSpan come back as they came, and no span is rounded up to the next millisecond', () => {
    const again = (span: string) => json.toPlain(json.fromPlain(span, t.timeSpan()), { type: t.timeSpan() });
    for (const span of ['10675199.02:48:05.4775807', '-10675199.02:48:05.4775808', '6000.23:59:59.9999999'])
      expect(again(span)).toBe(span);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 10_675_198 }), (days) => {
        expect(again(`${days}.23:59:59.9999999`)).toContain(`${days}.23:59:59.999`);
      }),
      { seed: 1 },
    );
  });

  test('a date just outside the years of .NET is written with an offset that brings it in', () => {
    for (const text of ['"0001-01-01T00:00:00.000+00:54"', '"9999-12-31T23:59:59.999-05:00"']) {
      expect(json.serialize(json.deserialize(text, Date))).toBe(text);
    }
    fc.assert(
      fc.property(
        fc.constantFrom('0001-01-01T00:00:00Z', '9999-12-31T23:59:59.999Z'),
        fc.integer({ min: -5e7, max: 5e7 }),
        (limit, shift) => {
          const date = new Date(Date.parse(limit) + shift);
          expect(json.serialize(date)).toMatch(/^"(0001|9999)-/);
          expect(json.deserialize(json.serialize(date), Date)).toEqual(date);
        },
      ),
      { seed: 1 },
    );
  });

  test('any other date outside them is refused, and only under a preset', () => {
    const early = new Date('0000-12-31T23:00:00Z');
    const { plainDate } = temporalConverters(Temporal);
    for (const [value, type] of [
      [new Date('+010001-01-01T00:00:00Z'), Date],
      [early, t.date({ format: 'microsoft' })],
      [early, t.date({ format: 'date' })],
      [Temporal.PlainDate.from('0000-01-01'), plainDate],
    ] as const) {
      expect(issueOf(() => json.serialize(value, { type })).message).toContain('from the year 1 to 9999');
      expect(json.serialize(value, { type, dotnet: false })).toBe(plain.serialize(value, { type }));
    }
  });

  test('keepPoint writes a whole number with its point', () => {
    const type = [t.number({ keepPoint: true, nonFinite: true })];
    const values = [2, 2.5, -0, 1e20, 1e21, NaN];
    expect(json.serialize(values, { type })).toBe('[2.0,2.5,-0.0,100000000000000000000.0,1e+21,"NaN"]');
    expect(json.deserialize(json.serialize(values, { type }), type)).toEqual(values);
    expect(json.toPlain([2], { type })).toEqual([2]);
  });

  test('t.uri names the mapping for a Uri that it refuses', () => {
    expect(issueOf(() => json.deserialize('"/users/{id}"', t.uri())).message).toContain(
      'For a .NET Uri, which may hold them, use String.',
    );
  });
});
