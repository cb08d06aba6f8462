// Builds a model for each of FSharp.SystemTextJson's test values, and holds our JSON against that library's.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import {
  JsonName,
  type JsonOptions,
  JsonType,
  type Type,
  annotate,
  deserialize,
  none,
  serialize,
  some,
  t,
} from 'jsonwright';
import type { Check } from './check';

interface Field {
  name: string | null;
  type: string;
  jsonName?: [string];
}

interface Value {
  case: string;
  fields: any[];
}

interface Vectors {
  records: Record<string, Field[]>;
  types: Record<string, { case: string; fields: Field[]; jsonName?: [string] }[]>;
  vectors: ({
    type: string;
    encoding: string[];
    value: Value;
    json: string;
    direction: string;
    source: string;
  } & Record<string, any>)[];
}

const PRIMITIVES: Record<string, Type> = { int: t.int(), float: Number, string: String, bool: Boolean };
const BASES = {
  AdjacentTag: 'adjacent',
  ExternalTag: 'external',
  InternalTag: 'internal',
  Untagged: 'untagged',
} as const;

function typeOf(name: string, records: Vectors['records']): Type {
  const [, wrapper, inner] = /^(\w+)<(.*)>$/.exec(name) ?? [];
  if (wrapper) return (wrapper === 'skippable' ? t.optional : t.option)(typeOf(inner, records));
  return (
    PRIMITIVES[name] ??
    t.object(Object.fromEntries(records[name].map((field) => [field.name, typeOf(field.type, records)])))
  );
}

function valueOf(value: any): unknown {
  if (!value?.case) return value;
  const held = valueOf(value.fields[0]);
  return /Some/.test(value.case) ? some(held) : /None/.test(value.case) ? none : held;
}

function optionsOf(vector: Vectors['vectors'][number]): JsonOptions {
  const has = (flag: string) => vector.encoding.includes(flag);
  const policy = (name: string | undefined) =>
    name ? (assert.equal(name, 'CamelCase'), 'camelCase' as const) : undefined;
  return {
    naming: policy(vector.propertyNamingPolicy),
    caseSensitive: !vector.propertyNameCaseInsensitive,
    unions: {
      encoding: Object.entries(BASES).find(([flag]) => has(flag))![1],
      fields: has('NamedFields') ? 'named' : 'positional',
      tag: vector.tagName ?? 'Case',
      content: vector.fieldsName ?? 'Fields',
      unwrapFieldless: has('UnwrapFieldlessTags'),
      unwrapSingleField: has('UnwrapSingleFieldCases'),
      unwrapSingleCase: has('UnwrapSingleCaseUnions'),
      unwrapRecord: has('UnwrapRecordCases'),
      tagNaming: policy(vector.tagNamingPolicy),
      fieldNaming: policy(vector.fieldNamingPolicy),
      tagCaseInsensitive: vector.tagCaseInsensitive,
    },
  };
}

export function* unionChecks(folder: string): Iterable<Check> {
  const { records, types, vectors }: Vectors = JSON.parse(readFileSync(`${folder}/union-vectors.json`, 'utf8'));
  yield ['all vectors are there', () => assert.equal(vectors.length, 183)];
  for (const compile of [true, false]) {
    for (const vector of vectors) {
      const cases = types[vector.type].map(({ case: name, fields, jsonName }) => {
        const properties = fields.map((field, i) => field.name ?? (fields.length === 1 ? 'Item' : `Item${i + 1}`));
        const members = fields.map((field, i) => [
          properties[i],
          [JsonType(typeOf(field.type, records)), ...(field.jsonName ? [JsonName(...field.jsonName)] : [])],
        ]);
        const type = Object.defineProperty(class {}, 'name', { value: name });
        return {
          name,
          properties,
          type: annotate(type, Object.fromEntries(members), jsonName ? [JsonName(...jsonName)] : []),
        };
      });
      yield [
        `${vector.source} ${vector.json} (compile: ${compile})`,
        () => {
          const { type: Case, properties } = cases.find(({ name }) => name === vector.value.case)!;
          const fields = vector.value.fields.map((field, i) => [properties[i], valueOf(field)]);
          const value = Object.assign(
            new Case(),
            Object.fromEntries(fields.filter(([, field]) => field !== undefined)),
          );
          const type = t.union(cases.map((item) => item.type));
          const options = { ...optionsOf(vector), type, compile };
          assert.deepEqual(deserialize(vector.json, type, options), value);
          if (vector.direction === 'both') assert.equal(serialize(value, options), vector.json);
        },
      ];
    }
  }
}
