// Prints what date patterns read and write around clock changes. The tests run it under several zones and languages.
import { toPlain, tryFromPlain } from 'jsonwright';
import { datePattern } from 'jsonwright/date-fns';

const DAYS = ['2024-03-10', '2024-03-31', '2024-10-06', '2024-10-27', '2024-11-03', '2011-12-30', '1880-01-01'];
const results: Record<string, unknown> = {};

for (const timeZone of ['UTC', 'Europe/Oslo', 'America/New_York']) {
  const local = datePattern('yyyy-MM-dd HH:mm', { timeZone });
  const named = datePattern('EEE MMM dd HH:mm:ss XX yyyy', { timeZone });
  for (const text of DAYS.flatMap((day) => ['00:00', '01:30', '02:15', '03:00'].map((time) => `${day} ${time}`))) {
    const read = tryFromPlain(text, local);
    const written = toPlain(new Date(`${text.replace(' ', 'T')}Z`), { type: named });
    results[`${text} ${timeZone}`] = [read.ok && read.value, written, tryFromPlain(written, named)];
  }
}
console.log(JSON.stringify(results));
