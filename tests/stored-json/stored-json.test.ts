// JSON that a release wrote reads back whole in every later release, with the same classes and options. The writer is
// free to change, so nothing here compares its text. If a test fails, mend the reader and leave the stored text alone.
import { readFileSync } from 'node:fs';
import { inBothModes } from '../support/modes';
import { outline } from './outline';
import { samples } from './samples';

const stored: Record<string, string> = JSON.parse(readFileSync('tests/stored-json/format-1.json', 'utf8'));

test('each sample has one stored text, and each stored text one sample', () => {
  expect(samples.map(({ name }) => name).sort()).toEqual(Object.keys(stored).sort());
});

inBothModes('format 1 reads back whole', (json, compile) => {
  for (const { name, options, expected, read } of samples) {
    test(name, async () => {
      const sharing = options.references === 'preserve';
      expect(outline(await read(json, stored[name], compile), sharing)).toStrictEqual(outline(expected, sharing));
    });
  }
});
