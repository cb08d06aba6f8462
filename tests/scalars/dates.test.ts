import fc from 'fast-check';
import { inBothModes } from '../support/modes';
import { seeded } from '../support/seeded';

inBothModes('dates', (json) => {
  test('every date is written as toISOString would, and reads back', () => {
    const near = { min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true };
    fc.assert(
      fc.property(fc.oneof(fc.date(near), fc.date({ noInvalidDate: true })), (date) => {
        expect(json.toPlain(date)).toBe(date.toISOString());
        expect(json.fromPlain(date.toISOString(), Date)).toEqual(date);
      }),
      seeded(1000),
    );
  });

  test('a date with any one character replaced is refused', () => {
    const text = '2024-01-10T16:39:19.123Z';
    for (const [index] of [...text].entries()) {
      for (const stray of ['/', 'x', ';'])
        expect(json.tryFromPlain(text.slice(0, index) + stray + text.slice(index + 1), Date).ok).toBe(false);
    }
  });
});
