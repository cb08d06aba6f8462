import { type JsonOptions, type Type, t } from 'jsonwright';
import { inBothModes, setupErrorOf } from '../support/modes';

enum Pet {
  Cat,
  Dog,
  GoldFish = 5,
}

const NOON = new Date('2024-01-10T12:00:00Z');

inBothModes('options and descriptors', (json) => {
  test('coerce accepts only what loses nothing', () => {
    const read = (text: string, type: Type) => json.tryDeserialize(text, type, { coerce: true });
    const accepted = [
      read('"12"', Number),
      read('1.50', String),
      read('"TRUE"', Boolean),
      read('0', Boolean),
      read('[]', t.record(Number)),
    ];
    expect(accepted).toEqual([12, '1.50', true, false, {}].map((value) => ({ ok: true, value })));
    for (const text of ['""', '" 1"', '"0x10"', '"007"', '"9007199254740993"', '"0.10000000000000000001"', 'true']) {
      expect(read(text, Number).ok).toBe(false);
    }
    expect([read('2', Boolean).ok, read('"yes"', Boolean).ok, read('true', String).ok]).toEqual([false, false, false]);
  });

  test('the dates, enums and maps options are defaults beneath a descriptor', () => {
    const type = t.tuple(Date, t.date({ format: 'date' }), t.enum(Pet), t.map(String, Number));
    const options: JsonOptions = {
      type,
      dates: { format: 'unix-ms' },
      enums: { as: 'value' },
      maps: { format: 'pairs' },
    };
    expect(json.serialize([NOON, NOON, Pet.Dog, new Map([['a', 1]])], options)).toBe(
      '[1704888000000,"2024-01-10",1,[["a",1]]]',
    );
  });

  test('a wrong descriptor is a setup error', () => {
    expect(setupErrorOf(() => t.date({ fromat: 'iso' } as any))).toContain('Did you mean "format"?');
    expect(setupErrorOf(() => json.deserialize('1', Pet as any))).toContain('an enum needs t.enum');
    expect(setupErrorOf(() => json.deserialize('1', t.enum(Pet, { names: { Cat: 'Dog' } })))).toContain('both "Dog"');
    const wrong = undefined as any;
    for (const make of [() => t.object(wrong), () => t.generic(wrong, {}), () => t.withDefault(String, wrong)])
      expect(setupErrorOf(make)).toContain('expected');
    expect(setupErrorOf(() => json.deserialize('{}', RegExp))).toContain('RegExp cannot be read');
  });
});
