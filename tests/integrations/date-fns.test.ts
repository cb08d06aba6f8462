import { t } from 'jsonwright';
import { datePattern } from 'jsonwright/date-fns';
import { inBothModes, issueOf, setupErrorOf } from '../support/modes';

inBothModes('datePattern', (json) => {
  test('30. the pattern dd--MM--yyyy', () => {
    const row = json.codec(t.object({ due: datePattern('dd--MM--yyyy') }));
    expect(row.deserialize('{"due":"03--04--2031"}').due).toStrictEqual(new Date('2031-04-03T00:00:00Z'));
    expect(row.serialize({ due: new Date('2031-04-03T23:59:00Z') })).toBe('{"due":"03--04--2031"}');
  });

  test('a time is in the given zone, unless the text has an offset', () => {
    const timeZone = 'Europe/Oslo';
    expect(json.fromPlain('10.07.2024 14:00', datePattern('dd.MM.yyyy HH:mm', { timeZone })).toISOString()).toBe(
      '2024-07-10T12:00:00.000Z',
    );
    expect(
      json
        .fromPlain('Sun Aug 31 00:29:15 +0000 2014', datePattern('EEE MMM dd HH:mm:ss xx yyyy', { timeZone }))
        .toISOString(),
    ).toBe('2014-08-31T00:29:15.000Z');
  });

  test.each([
    ['dd/MM/yyyy', '30/02/2024'],
    ['dd/MM/yyyy', '03/04/31'],
    ['dd/MM/yyyy HH:mm', '31/03/2024 02:30'],
    ['dd/MM/yyyy XXX', '03/04/31 +01:00'],
  ])('%s refuses %s', (pattern, text) => {
    expect(issueOf(() => json.fromPlain(text, datePattern(pattern, { timeZone: 'Europe/Oslo' }))).message).toContain(
      'spelt like "23/04/2031',
    );
  });

  test('a wrong pattern or zone is a setup error', () => {
    expect(setupErrorOf(() => datePattern('dd/MM/nope'))).toContain('datePattern("dd/MM/nope")');
    expect(setupErrorOf(() => datePattern('dd', { timeZone: 'Mars/Base' }))).toContain('Mars/Base');
  });
});
