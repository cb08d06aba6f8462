// The lines that docs/setup.md tells users to add. The checks take them from its table, so that it cannot go stale.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../consumer.mjs';

export const IMPORT = "import jsonwright from 'jsonwright/plugin';\n";

/** What the core says when a strict class was built without its types. */
export const NAMES_THE_REMEDY = /jsonwright\/plugin[^]*jsonwright check --fix/;

/** The code in the third column of the row that starts with `tool`, or the JSON in its fourth. */
export function lineFor(tool, column = 2) {
  const rows = readFileSync(join(checkout, 'docs/setup.md'), 'utf8').split('\n');
  const row = rows.find((line) => line.startsWith(`| ${tool} |`));
  assert.ok(row, `docs/setup.md has no row for ${tool}`);
  return (column === 2 ? /`(.*?)`/ : /`(\{.*?)`/).exec(row.split(' | ')[column])[1];
}
