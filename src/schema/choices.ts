// What the `enums` options add to the JSON that is read.
import { unwrap } from '../contracts/descriptors';
import { buildEnumContract } from '../features/enums/contract';
import { isChoice } from '../features/open-enums/choices';
import type { Type } from '../types/model';
import type { Scope } from './scope';
import { type JsonSchema, anyOf } from './spelling';

/** A pattern that matches a name, perhaps in any case. A schema's patterns have no flags. */
export function nameSource(name: string, inAnyCase?: boolean): string {
  return name.replace(/[^]/gu, (letter) => {
    const cases = new Set(inAnyCase ? [letter, letter.toLowerCase(), letter.toUpperCase()] : [letter]);
    const spelt = [...cases].filter(
      (each) => each.toLowerCase() === letter.toLowerCase() && each.length === letter.length,
    );
    return spelt.length > 1 ? `[${spelt.join('')}]` : letter.replace(/[$()*+.?[\\\]^{|}/]/, '\\$&');
  });
}

/** These values, with their names in any case. */
export function valuesInAnyCase(values: readonly unknown[], { spelling }: Scope): JsonSchema {
  const names = values.filter((value) => typeof value === 'string').map((name) => nameSource(name, true));
  const others = names.length > 0 ? [{ type: 'string', pattern: `^(${names.join('|')})$` }] : [];
  return anyOf([spelling.values(values), ...others]);
}

/** The schema of a place where an unknown value is passed over. */
export function withUnknownChoices(schema: JsonSchema, type: Type, { registry, direction }: Scope): JsonSchema {
  const core = registry.resolver.withDefaults(unwrap(type).core);
  if (direction !== 'read' || registry.settings.enums.unknown !== 'default' || !isChoice(core)) return schema;
  const values =
    core.kind === 'enum' ? [...buildEnumContract(core).read.keys()] : (core as { values: readonly unknown[] }).values;
  const kinds = new Set(values.filter((value) => value !== null).map((value) => typeof value));
  return anyOf([schema, ...[...kinds].map((kind) => ({ type: kind }))]);
}
