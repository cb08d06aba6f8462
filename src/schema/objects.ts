import { knownItemType } from '../contracts/descriptors';
import { spareOf } from '../contracts/spare';
import { lacksDefault } from '../converters/objects/access';
import { RESERVED } from '../converters/objects/key-table';
import type { ObjectConverter } from '../converters/objects/object-converter';
import { type Plan, type Slot, awaitsInstance } from '../converters/objects/plan';
import { ownConverterOf } from '../features/converters/annotations';
import { extensionOf } from '../features/extension-data/annotations';
import { planOver } from '../features/merging/plan-over';
import { migrationOf } from '../features/migrations/annotations';
import { unknownValueOf } from '../features/open-enums/choices';
import { belowOf } from '../features/paths/annotations';
import { tagKeyOf } from '../features/placements/case';
import { flattenedIn } from '../features/placements/flattened';
import { restOf } from '../features/rest-keys/rest';
import { withUnknownChoices } from './choices';
import { withConstraints } from './constraints';
import { type PathEnd, pathSchema } from './paths';
import type { Scope } from './scope';
import { type JsonSchema, anyOf } from './spelling';
import { keySource } from './templates';

/** A class whose constructor takes parameters shows its undecorated fields only on an instance, if one can be had. */
export function planOf(converter: ObjectConverter, { direction }: Scope): Plan {
  const { descriptor } = converter.plans;
  const plan = converter.plans.declared(direction);
  if (plan && !awaitsInstance(plan)) return plan;
  const { instance } = descriptor.kind === 'class' ? spareOf(descriptor.of) : {};
  return instance ? planOver(converter.plans, instance) : (plan ?? converter.plans.forValue({}));
}

export function valueSchema({ member, optional }: Slot, plan: Plan, scope: Scope): JsonSchema {
  const { spelling } = scope;
  const typed = scope.describe(member.type, plan.contract.coerce, ownConverterOf(member));
  const known = withConstraints(typed, member, scope);
  const schema = unknownValueOf(member) ? withUnknownChoices(known, member.type, scope) : known;
  const takesNull = member.conversion.isInferred || ((optional || member.writeIf) && plan.form !== 'named');
  return spelling.described(takesNull ? spelling.nullable(schema) : schema, member.annotations.description);
}

function isRequired(slot: Slot, { contract }: Plan, { direction }: Scope): boolean {
  const { member } = slot;
  if (direction === 'write') return (member.required || !slot.optional) && !member.presence.omits && !member.writeIf;
  if (member.presence.whenMissing !== 'errorIfUnset') return member.required;
  // Whether it has a default shows only on an instance.
  const { instance } = spareOf(contract.type);
  return instance ? lacksDefault(slot, instance) : member.storage.argument === undefined;
}

interface Members {
  readonly properties: Map<string, JsonSchema>;
  readonly required: string[];
  /** What `required` cannot say: aliases, and flattened members that may be absent as a whole. */
  readonly conditions: JsonSchema[];
}

function refusesOtherKeys({ contract }: Plan, { direction }: Scope): boolean {
  return direction === 'read' && contract.unknownKeys === 'error' && !contract.open;
}

/** The members whose paths start with `key`. */
function pathEnds(key: string, plan: Plan, scope: Scope): PathEnd[] {
  const slots = scope.direction === 'read' ? plan.read : plan.written;
  const skipped = refusesOtherKeys(plan, scope) ? plan.written : [];
  return [...new Set([...slots, ...skipped])]
    .filter((slot) => slot.key === key && belowOf(slot.member))
    .map((slot) => ({
      keys: belowOf(slot.member)!,
      schema: slots.includes(slot) ? valueSchema(slot, plan, scope) : undefined,
      isRequired: slots.includes(slot) && isRequired(slot, plan, scope),
    }));
}

function membersOf(plan: Plan, scope: Scope): Members {
  const reading = scope.direction === 'read';
  const members: Members = { properties: new Map(), required: [], conditions: [] };
  const oneKeyOf = (keys: readonly string[]): JsonSchema => anyOf(keys.map((key) => ({ required: [key] })));
  const migration = migrationOf(plan.contract);
  // Only its step knows the shape of an older version, so the current one is described.
  if (migration) members.properties.set(migration.key, scope.spelling.values([migration.current]));
  if (migration && !(reading && migration.assumed === migration.current)) members.required.push(migration.key);
  for (const slot of reading ? plan.read : plan.written) {
    const flattened = flattenedIn(slot);
    if (flattened) {
      const inner = membersOf(planOf(flattened, scope), scope);
      inner.properties.forEach((schema, key) => members.properties.set(key, schema));
      const demands = [...(inner.required.length > 0 ? [{ required: inner.required }] : []), ...inner.conditions];
      if (!slot.optional && (reading || (!slot.member.presence.omits && !slot.member.writeIf))) {
        members.required.push(...inner.required);
        members.conditions.push(...inner.conditions);
      } else if (demands.length > 0)
        members.conditions.push(anyOf([{ allOf: demands }, { not: oneKeyOf([...inner.properties.keys()]) }]));
      continue;
    }
    if (belowOf(slot.member)) {
      if (members.properties.has(slot.key)) continue;
      const ends = pathEnds(slot.key, plan, scope);
      members.properties.set(slot.key, pathSchema(ends, refusesOtherKeys(plan, scope), scope));
      if (ends.some((end) => end.isRequired)) members.required.push(slot.key);
      continue;
    }
    const keys = [slot.key, ...(reading ? slot.member.aliases : [])];
    for (const key of keys) members.properties.set(key, valueSchema(slot, plan, scope));
    if (!isRequired(slot, plan, scope)) continue;
    if (keys.length === 1) members.required.push(slot.key);
    else members.conditions.push(oneKeyOf(keys));
  }
  return members;
}

/** The schema of the keys that are no member's, if they are restricted. */
function otherKeys(plan: Plan, scope: Scope): JsonSchema | false | undefined {
  const rest = restOf(plan)?.rest;
  if (rest) return scope.describe(rest, plan.contract.coerce);
  const extension = extensionOf(plan);
  if (!extension) return refusesOtherKeys(plan, scope) ? false : undefined;
  const item = knownItemType(extension.member.type);
  return item && scope.describe(item, plan.contract.coerce);
}

function patternsOf(plan: Plan, scope: Scope): JsonSchema | undefined {
  const entries = restOf(plan)?.patterns?.map(
    ([key, type]) => [keySource(key), scope.describe(type, plan.contract.coerce)] as const,
  );
  return entries && Object.fromEntries(entries);
}

/** `tag` is the schema of a tag that stands among the fields. */
export function objectSchema(plan: Plan, scope: Scope, tag?: JsonSchema, needsTag: boolean = true): JsonSchema {
  const slots = scope.direction === 'read' ? plan.read : plan.written;
  if (plan.form === 'single') return slots[0] ? valueSchema(slots[0], plan, scope) : {};
  if (plan.form === 'positional')
    return scope.spelling.tuple([...(tag ? [tag] : []), ...slots.map((slot) => valueSchema(slot, plan, scope))]);

  const { properties, required, conditions } = membersOf(plan, scope);
  const patternProperties = patternsOf(plan, scope);
  // OpenAPI 3.0 cannot tell keys apart by a pattern, so there it allows them all.
  const additionalProperties = patternProperties && scope.spelling.isOpenApi ? undefined : otherKeys(plan, scope);
  const tagKey = tagKeyOf(plan);
  const { description } = plan.contract.annotations?.options ?? {};
  const tagged = tag && tagKey !== undefined ? [[tagKey, tag] as const] : [];
  // A getter's key is written and skipped on reading, so it must pass. An ignored member's name is never shown.
  for (const [key, index] of additionalProperties === undefined ? [] : plan.table.exact) {
    if (index === RESERVED && key !== tagKey && !properties.has(key)) properties.set(key, { readOnly: true });
  }
  if (needsTag) required.unshift(...tagged.map(([key]) => key));
  return {
    type: 'object',
    ...(description !== undefined && { description }),
    properties: Object.fromEntries([...tagged, ...properties]),
    ...(required.length > 0 && { required }),
    ...(conditions.length > 0 && { allOf: conditions }),
    ...(patternProperties && !scope.spelling.isOpenApi && { patternProperties }),
    ...(additionalProperties !== undefined && { additionalProperties }),
  };
}
