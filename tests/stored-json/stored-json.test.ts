// JSON that a release wrote reads back whole in every later release, with the same classes and options. The writer is
// free to change, so nothing here compares its text. If a test fails, mend the reader and leave the stored text alone.
import { readFileSync } from 'node:fs';
import { inBothModes } from '../support/modes';
import { outline } from './outline';
import { samples } from './samples';

const formats: Record<string, string>[] = [1, 2, 3].map((version) =>
  JSON.parse(readFileSync(`tests/stored-json/format-${version}.json`, 'utf8')),
);

test('each sample has a text in the newest format, and each stored text a sample', () => {
  const names = samples.map(({ name }) => name);
  expect(Object.keys(formats.at(-1)!).sort()).toEqual([...names].sort());
  expect(names).toEqual(expect.arrayContaining(formats.flatMap(Object.keys)));
});

formats.forEach((stored, index) => {
  inBothModes(`format ${index + 1} reads back whole`, (json, compile) => {
    for (const { name, options, expected, read } of samples.filter(({ name }) => name in stored)) {
      test(name, async () => {
        const sharing = options.references === 'preserve' || options.references === 'objects';
        expect(outline(await read(json, stored[name], compile), sharing)).toStrictEqual(outline(expected, sharing));
      });
    }
  });
});
