import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { JsonError, deserialize, t } from 'jsonwright';
import { Refusal } from '../../src/errors/json-error';
import { decodeWhole } from '../../src/json/decode';
import { parseOwn } from '../../src/json/parse';
import type { Check } from './check';

const READERS = {
  'the native path': (bytes: Uint8Array) => deserialize(bytes, t.any()),
  // No option reaches our parser without also changing what it accepts.
  'our parser': (bytes: Uint8Array) =>
    parseOwn(decodeWhole(bytes, undefined), {
      syntax: 'json',
      duplicateKeys: 'last',
      maxDepth: 512,
    }),
};

export function* parsingChecks(folder: string): Iterable<Check> {
  const names = readdirSync(`${folder}/parsing`);
  const [accepted, refused] = ['y_', 'n_'].map((prefix) => names.filter((name) => name.startsWith(prefix)));
  yield ['all files are there', () => assert.deepEqual([accepted.length, refused.length], [95, 186])];
  for (const [reader, read] of Object.entries(READERS)) {
    const bytesOf = (name: string) => readFileSync(`${folder}/parsing/${name}`);
    for (const name of accepted) {
      yield [
        `${reader} accepts ${name}`,
        () => assert.deepEqual(read(bytesOf(name)), JSON.parse(bytesOf(name).toString())),
      ];
    }
    for (const name of refused) {
      const isOurs = (error: unknown) => error instanceof JsonError || error instanceof Refusal;
      yield [`${reader} refuses ${name}`, () => assert.throws(() => read(bytesOf(name)), isOurs)];
    }
  }
}
