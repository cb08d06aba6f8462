// Prints drawn union values as one release writes them, one entry a line. Give it the release's source and its format:
//   git worktree add --detach ../release <commit> && npm ci --prefix ../release --ignore-scripts
//   npx tsx tests/stored-json/drawn-unions/draw.ts ../release/src/index.ts <N> > tests/stored-json/drawn-unions/format-<N>.jsonl
// Format 1 is b2262a3, 2 is 19cd708, and 3 is 4aa45f6. A stored file is never replaced. Its entries hold their types, so
// the drawing is free to change. A third argument is the number of entries; the stored lines past 450 are rare kinds
// from a run of 8000.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import type { JsonOptions } from 'jsonwright';
import { type DrawnType, drawType } from './draw-type';
import { drawValue } from './draw-value';
import { type Entry, plainOutline } from './entry';
import { Random } from './random';
import { type Library, build } from './spec';

const MAX_LINE_LENGTH = 700;
const OPTIONS: JsonOptions[] = [
  { caseSensitive: true },
  { unknownKeys: 'error' },
  { coerce: true },
  { omitNulls: true },
  { omitDefaults: true },
];

const [source, formatText, count = 450] = process.argv.slice(2);
const format = Number(formatText);
if (!source || !Number.isInteger(format)) throw new Error("Give the release's src/index.ts, and its format's number.");
const library: Library = await import(pathToFileURL(resolve(source)).href);
const random = new Random(20_240_110 + format);

/** Gives nothing unless the release writes the value and reads it back, with generated code and without. */
function drawEntry(drawnType: DrawnType, options: JsonOptions | undefined): Entry | undefined {
  const spec = drawnType.type;
  try {
    const built = build(spec, library);
    const drawn = drawValue(random, drawnType, built);
    const value = plainOutline(drawn);
    const text = library.serialize(drawn, { ...options, type: built.type });
    const readsBack = (compile: boolean) =>
      isDeepStrictEqual(plainOutline(library.deserialize(text, built.type, { ...options, compile })), value);
    return readsBack(true) && readsBack(false) ? { type: spec, options, text, value } : undefined;
  } catch (error) {
    if (error instanceof library.JsonError) return undefined;
    throw new Error(`The release failed on ${JSON.stringify(spec)}.`, { cause: error });
  }
}

const lines = new Set<string>();
while (lines.size < Number(count)) {
  const entry = drawEntry(drawType(random, format), random.chance(0.15) ? random.pick(OPTIONS) : undefined);
  const line = entry && JSON.stringify(entry);
  if (line && line.length <= MAX_LINE_LENGTH) lines.add(line);
}
console.log([...lines].join('\n'));
