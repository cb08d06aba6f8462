import { execFileSync } from 'node:child_process';
import { setDefaultOptions } from 'date-fns';
import { de } from 'date-fns/locale/de';
import { fr } from 'date-fns/locale/fr';
import { hi } from 'date-fns/locale/hi';
import { hr } from 'date-fns/locale/hr';
import { ka } from 'date-fns/locale/ka';
import { datePattern } from 'jsonwright/date-fns';
import { inBothModes, issueOf, setupErrorOf } from '../support/modes';

type Options = Parameters<typeof datePattern>[1];
const oslo = { timeZone: 'Europe/Oslo' };

inBothModes('date patterns', (json) => {
  const read = (pattern: string, text: string, options?: Options) =>
    json.fromPlain(text, datePattern(pattern, options));
  const write = (pattern: string, iso: string, options?: Options) =>
    json.toPlain(new Date(iso), { type: datePattern(pattern, options) });

  describe.each([
    ['x', '+00', 0],
    ['x', '+0530', 330],
    ['xx', '-0100', -60],
    ['xxx', '+00:00', 0],
    ['xxx', '-00:30', -30],
    ['xxxx', '+010030', 60.5],
    ['xxxxx', '+01:00:30', 60.5],
    ['X', 'Z', 0],
    ['XX', '+0200', 120],
    ['XXX', '+00:00', 0],
    ['XXXX', '+0100', 60],
    ['XXXXX', '+14:00', 840],
  ])('%s as %s', (token, offset, minutes) => {
    test.each(['2024-03-31', '2024-10-27'])("decides the instant on %s, when Oslo's clocks change", (day) => {
      const date = new Date(Date.parse(`${day}T02:30Z`) - minutes * 60_000);
      expect(read(`yyyy-MM-dd HH:mm ${token}`, `${day} 02:30 ${offset}`, oslo)).toEqual(date);
      expect(read(`${token} yyyy-MM-dd HH:mm`, `${offset} ${day} 02:30`, oslo)).toEqual(date);
      expect(read(`HH:mm'x'${token}'T'yyyy-MM-dd`, `02:30x${offset}T${day}`, oslo)).toEqual(date);
    });
  });

  test.each<[string, string, string, Options?]>([
    ['EEE MMM dd HH:mm:ss XX yyyy', 'Wed Jan 10 16:39:19 +0100 2024', '2024-01-10T15:39:19Z', oslo],
    ['yyyy-MM-dd HH:mm xxx', '2024-10-27 02:30 +02:00', '2024-10-27T00:30Z', oslo],
    ['yyyy-MM-dd HH:mm xxx', '2024-10-27 02:30 +01:00', '2024-10-27T01:30Z', oslo],
    ['yyyy-MM-dd HH:mm:ss xxx', '1879-12-31 19:04:00 -04:56', '1880-01-01T00:00Z', { timeZone: 'America/New_York' }],
    ['yyyy-MM-dd HH:mm X', '2024-01-10 05:30 +0530', '2024-01-10T00:00Z', { timeZone: 'Asia/Kolkata' }],
    ['yyyy-MM-dd HH:mm', '2024-10-27 02:30', '2024-10-27T01:30Z', oslo],
    ['yyyy-MM-dd HH:mm', '2024-11-03 01:30', '2024-11-03T05:30Z', { timeZone: 'America/New_York' }],
    ['yyyy-MM-dd', '2018-11-04', '2018-11-04T03:00Z', { timeZone: 'America/Sao_Paulo' }],
    ['yyyy-MM-dd HH:mm:ss.SSSSSSS', '2024-01-10 16:39:19.1230000', '2024-01-10T16:39:19.123Z'],
    ['yyyy-MM-dd', '275760-09-13', '+275760-09-13T00:00Z'],
    ['yyyyMMdd', '100000615', '+010000-06-15T00:00Z'],
    ['uuuu-MM-dd', '-12345-06-15', '-012345-06-15T00:00Z'],
    ['yyyy-MM-dd G', '0001-06-15 BC', '0000-06-15T00:00Z'],
    ["RRRR-'W'II-i", '2025-W01-1', '2024-12-30T00:00Z'],
    ["h 'o''clock' a, P", "4 o'clock PM, 01/10/2024", '2024-01-10T16:00Z'],
    ['t', '1729989000', '2024-10-27T00:30Z', oslo],
    ['PPPPp', 'Sonntag, 3. März 2024 um 16:39', '2024-03-03T16:39Z', { locale: de }],
    ['do MMMM yyyy', '1er août 2024', '2024-08-01T00:00Z', { locale: fr }],
    ['do MMMM yyyy', '2 août 2024', '2024-08-02T00:00Z', { locale: fr }],
  ])('%s reads and writes %s', (pattern, text, iso, options = undefined) => {
    expect(read(pattern, text, options)).toEqual(new Date(iso));
    expect(write(pattern, iso, options)).toBe(text);
  });

  test.each([
    ['EEE, dd MMMM yyyy HH:mm xx', 'Wed, 3 Jan 2024 9:05 +0100', '2024-01-03T08:05Z'],
    ['yyyy-MM-dd HH:mm:ss.SSSSSSSxxx', '2024-01-10 16:39:19.3992788-03:00', '2024-01-10T19:39:19.399Z'],
  ])('%s also reads %s', (pattern, text, iso) => {
    expect(read(pattern, text)).toEqual(new Date(iso));
  });

  test.each([
    ['yyyy-MM-dd xxx', '2024-01-10 +99:99'],
    ['yyyy-MM-dd xxx', '2024-01-10 +24:00'],
    ['yyyy-MM-dd xx', '2024-01-10 -0160'],
    ['yyyy-MM-dd xxxxx', '2024-01-10 +01:00:60'],
    ["yyyy-MM-dd XXX'Z'", '2024-01-10 ?Z'],
    ['EEE yyyy-MM-dd xxx', 'Mon 2024-01-10 +01:00'],
    ['HH:mm:ss.SS xxx', '16:39:19.5 +01:00'],
    ['yyyy-MM-dd', '02024-01-10'],
    ['yyyy-MM-dd', '275760-09-14'],
  ])('%s refuses %s', (pattern, text) => {
    expect(issueOf(() => read(pattern, text)).message).toContain('expected a date that exists');
  });

  test.each([
    ['yyyy-MM-dd', '0000-06-15T00:00Z'],
    ['yyyy-MM-dd xxx', '-000005-06-15T00:00Z'],
    ['dd/MM/yy', '2050-06-15T00:00Z'],
    ['yyyy-MM-dd hh:mm', '2024-01-10T15:00Z'],
    ['yyyy MMMMM', '2024-06-15T00:00Z'],
    ['yyyyMd', '2024-01-11T00:00Z'],
    ['yyyy-MM-dd HH:mm', '2024-10-27T00:30Z'],
  ])('%s does not write %s, which would read back as another date', (pattern, iso) => {
    expect(issueOf(() => write(pattern, iso, oslo)).message).toContain('which would read back as');
  });

  test('a pattern may leave out the date or the time, also in an hour that repeats', () => {
    expect(write('HH:mm', '2024-10-27T00:30Z', oslo)).toBe('02:30');
    expect(write('yyyy-MM-dd', '2024-10-27T00:30Z', oslo)).toBe('2024-10-27');
  });

  test("date-fns's defaults change nothing, and a locale brings its own weeks", () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
    setDefaultOptions({ locale: fr, weekStartsOn: 3, firstWeekContainsDate: 4 });
    try {
      expect(write('PPP', '2024-03-03T00:00Z')).toBe('March 3rd, 2024');
      expect(read('Y-ww-e', '2021-01-6')).toEqual(new Date('2021-01-01T00:00Z'));
      expect(write('Y-ww-e', '2021-01-01T00:00Z', { locale: de })).toBe('2020-53-5');
      expect(write('Y-ww-e', '2021-01-01T00:00Z', { locale: { ...de, options: undefined } })).toBe('2021-01-6');
    } finally {
      setDefaultOptions({ locale: undefined, weekStartsOn: undefined, firstWeekContainsDate: undefined });
      warn.mockRestore();
    }
  });

  test.each([hi, hr, ka])('$code reads every name that it writes', (locale) => {
    for (let month = 1; month <= 12; month++) {
      const date = new Date(Date.UTC(2024, month - 1, 5));
      const text = write('EEEE d MMMM yyyy', date.toISOString(), { locale }) as string;
      expect(read('EEEE d MMMM yyyy', text, { locale })).toEqual(date);
    }
  });

  test('the name of a locale is a setup error', () => {
    expect(setupErrorOf(() => datePattern('P', { locale: 'de' as never }))).toContain("'date-fns/locale'");
  });
});

test("the host's zone and language change nothing", () => {
  const command = [require.resolve('tsx/cli'), '--tsconfig', 'tsconfig.test.json', `${__dirname}/date-pattern-host.ts`];
  const resultsIn = (TZ: string, LC_ALL: string): Record<string, unknown[]> =>
    JSON.parse(execFileSync(process.execPath, command, { env: { ...process.env, TZ, LC_ALL }, encoding: 'utf8' }));
  const expected = resultsIn('UTC', 'C');
  expect(expected['2024-03-10 02:15 Europe/Oslo']).toEqual([
    '2024-03-10T01:15:00.000Z',
    'Sun Mar 10 03:15:00 +0100 2024',
    { ok: true, value: '2024-03-10T02:15:00.000Z' },
  ]);
  expect(resultsIn('Europe/Oslo', 'nb_NO.UTF-8')).toEqual(expected);
  expect(resultsIn('America/New_York', 'ar_EG.UTF-8')).toEqual(expected);
  expect(resultsIn('Australia/Lord_Howe', 'th_TH.UTF-8')).toEqual(expected);
  expect(resultsIn('Pacific/Apia', 'tr_TR.UTF-8')).toEqual(expected);
}, 120_000);
