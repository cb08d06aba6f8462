import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { type Type, deserialize, serialize } from 'jsonwright';
import type { Check } from './check';
import { Canada, Catalog, twitterModel } from './documents';
import * as strict from './strict-documents';

export function* documentChecks(folder: string): Iterable<Check> {
  const models: [name: string, style: string, type: Type][] = [
    ['canada.json', '@JsonType', Canada],
    ['citm_catalog.json', '@JsonType', Catalog],
    ['twitter.json', '@JsonType', twitterModel(Number)],
    ['canada.json', 'strict classes', strict.Canada],
    ['citm_catalog.json', 'strict classes', strict.Catalog],
    ['twitter.json', 'strict classes', strict.Search],
  ];
  for (const compile of [true, false]) {
    const options = { compile, requireTypes: true, unknownKeys: 'error' } as const;
    for (const [name, style, type] of models) {
      yield [
        `${name} round-trips with ${style} (compile: ${compile})`,
        () => {
          const bytes = readFileSync(`${folder}/documents/${name}`);
          const value = deserialize(bytes, type, options);
          assert.ok(value instanceof (type as new () => object));
          assert.deepEqual(JSON.parse(serialize(value, options)), JSON.parse(bytes.toString()));
        },
      ];
    }
    yield [
      `twitter.json keeps every id digit for digit (compile: ${compile})`,
      () => {
        const text = readFileSync(`${folder}/documents/twitter.json`, 'utf8');
        const ids = (json: string) =>
          [...json.matchAll(/"(\w*id)": ?(\d+)/g)].map(([, key, digits]) => `${key} ${digits}`);
        const written = serialize(deserialize(text, twitterModel(BigInt), options), options);
        assert.ok(ids(text).filter((id) => /\d{18}/.test(id)).length > 100);
        assert.deepEqual(ids(written), ids(text));
      },
    ];
  }
}
