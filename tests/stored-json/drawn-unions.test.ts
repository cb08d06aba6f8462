// Each release wrote these values of drawn unions, and read them back. If one fails, mend the reader and leave the entry
// alone. drawn-unions/spec.ts explains the types.
import { readFileSync } from 'node:fs';
import * as library from 'jsonwright';
import { inBothModes } from '../support/modes';
import { type Entry, plainOutline } from './drawn-unions/entry';
import { build } from './drawn-unions/spec';

const FORMATS = [1, 2, 3];

/** What reading gives instead of the stored value, if anything. */
function faultOf({ type, options, text, value }: Entry, json: library.JsonSerializer): string | undefined {
  try {
    const read = JSON.stringify(plainOutline(json.deserialize(text, build(type, library).type, options)));
    return read === JSON.stringify(value) ? undefined : read;
  } catch (error) {
    return String(error);
  }
}

function describeFault({ type, options = {}, text, value }: Entry, fault: string): string {
  return [
    `  type:     ${JSON.stringify(type)}`,
    `  options:  ${JSON.stringify(options)}`,
    `  text:     ${text}`,
    `  expected: ${JSON.stringify(value)}`,
    `  received: ${fault}`,
  ].join('\n');
}

inBothModes('drawn unions read back whole', (json) => {
  test.each(FORMATS)('format %i', (format) => {
    const file = `tests/stored-json/drawn-unions/format-${format}.jsonl`;
    const lines = readFileSync(file, 'utf8').trimEnd().split('\n');
    const failures = lines.flatMap((line, index) => {
      const entry: Entry = JSON.parse(line);
      const fault = faultOf(entry, json);
      return fault === undefined ? [] : [`${file}:${index + 1}\n${describeFault(entry, fault)}`];
    });
    if (failures.length > 0)
      throw new Error([`${failures.length} of ${lines.length} entries do not read back.`, ...failures].join('\n\n'));
  });
});
