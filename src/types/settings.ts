import type { JsonOptions } from './model';

type WithoutDefault = 'bridge' | 'type' | 'indent' | 'naming' | 'version' | 'context' | 'encoding';

/** The options with their defaults filled in. */
export type Settings = Required<Omit<JsonOptions, WithoutDefault>> & Pick<JsonOptions, WithoutDefault>;

export const DEFAULT_SETTINGS: Settings = Object.freeze({
  escapeHtml: false,
  caseSensitive: false,
  unknownKeys: 'ignore',
  duplicateKeys: 'last',
  omitNulls: false,
  omitDefaults: false,
  omitUndefined: false,
  includeGetters: false,
  coerce: false,
  roundIntegers: false,
  requireTypes: false,
  strict: false,
  converters: Object.freeze([]),
  modifiers: Object.freeze([]),
  dates: Object.freeze({}),
  enums: Object.freeze({}),
  maps: Object.freeze({}),
  unions: Object.freeze({}),
  references: 'error',
  dotnet: false,
  groups: Object.freeze([]),
  syntax: 'json',
  maxDepth: 512,
  maxLength: 256 * 2 ** 20,
  maxIssues: 100,
  quoteInput: true,
  merge: 'replace',
  compile: 'auto',
  format: 'array',
  at: Object.freeze([]),
});

/** Whether `$id` and `$ref` are written and followed. */
export function followsReferences({ references }: Settings): boolean {
  return references === 'preserve' || references === 'objects';
}
