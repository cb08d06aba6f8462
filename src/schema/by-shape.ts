// The schema of a union that is chosen by shape. Reading refuses more than "any of its cases" would, so each case gets those conditions too.
import { type DescriptorOf, descriptorOf } from '../contracts/descriptors';
import { objectConverter } from '../converters/objects/object-converter';
import type { Plan } from '../converters/objects/plan';
import { extensionOf } from '../features/extension-data/annotations';
import { migrationOf } from '../features/migrations/annotations';
import { keyRuleOf } from '../features/rest-keys/keys';
import { restOf } from '../features/rest-keys/rest';
import { guardsOf } from '../features/unions/literals';
import type { Type } from '../types/model';
import { planOf, valueSchema } from './objects';
import type { Scope } from './scope';
import { type JsonSchema, anyOf } from './spelling';

/** A case that is an object of members, or a record. */
interface ObjectCase {
  readonly schema: JsonSchema;
  readonly plan: Plan | undefined;
  /** The values that each key with literals allows. */
  readonly literals: ReadonlyMap<string, readonly unknown[]>;
  readonly required: readonly string[];
  /** The schema of the value under a key, if the case declares that key. */
  valueOf(key: string): JsonSchema | undefined;
}

/** One case's schema, and what reads it. */
export interface CaseSchema {
  readonly schema: JsonSchema;
  readonly reader: Plan | DescriptorOf<'record'> | undefined;
}

function objectCaseOf({ schema, reader }: CaseSchema, coerce: boolean, scope: Scope): ObjectCase | undefined {
  if (reader && 'kind' in reader) {
    const valueOf = (key: string): JsonSchema | undefined =>
      !reader.key || keyRuleOf(reader.key).fits(key) ? scope.describe(reader.item, coerce) : undefined;
    return { schema, plan: undefined, literals: new Map(), required: [], valueOf };
  }
  const plan = reader;
  if (plan?.form !== 'named') return undefined;
  // Under coerce, a literal has other spellings too.
  const guards = guardsOf(plan).filter(({ values }) => values && !plan.contract.coerce);
  return {
    schema,
    plan,
    literals: new Map(guards.map(({ slot, values }) => [slot.key, values!])),
    required: guards.filter(({ slot }) => slot.member.required).map(({ slot }) => slot.key),
    valueOf(key) {
      const slot = plan.read[plan.table.exact.get(key) ?? -1];
      if (slot) return slot.route ? undefined : valueSchema(slot, plan, scope);
      const entry = restOf(plan)?.entryFor(key);
      return entry && scope.describe(entry.type, plan.contract.coerce);
    },
  };
}

/** Whether all that `own` reads rules `other` out. */
function excludes(own: ObjectCase, other: ObjectCase): boolean {
  return own.required.some((key) => other.literals.get(key)?.every((value) => !own.literals.get(key)!.includes(value)));
}

function having(key: string, value: JsonSchema): JsonSchema {
  return { required: [key], properties: { [key]: value } };
}

class Conditions {
  private readonly others: readonly ObjectCase[];

  constructor(
    private readonly own: ObjectCase,
    all: readonly ObjectCase[],
    private readonly scope: Scope,
  ) {
    this.others = all.filter((other) => other !== own && !excludes(own, other));
  }

  list(): JsonSchema[] {
    const keys = new Set(
      this.others.flatMap(({ plan }) => plan?.read.flatMap(({ key, route }) => (route ? [] : key)) ?? []),
    );
    const { plan } = this.own;
    const isKnown = (key: string): unknown =>
      (plan && (plan.table.find(key) ?? extensionOf(plan))) ?? this.own.valueOf(key);
    const dropped = [...keys].filter((key) => isKnown(key) === undefined);
    return [...this.others.flatMap((other) => this.meantFor(other)), ...dropped.map((key) => this.notWrong(key))];
  }

  /** The ways in which a key other than `except` rules a case out. */
  private contradictions({ literals, plan }: ObjectCase, except?: string): JsonSchema[] {
    const { spelling } = this.scope;
    const ways = [...literals]
      .filter(([key]) => key !== except)
      .map(([key, values]) => having(key, { not: spelling.values(values) }));
    // Only its steps know the keys of an older version.
    const migration = plan && migrationOf(plan.contract);
    return migration ? [...ways, { not: having(migration.key, spelling.values([migration.current])) }] : ways;
  }

  /** If a literal of `other` matches that this case lacks, a case with that literal must fit. */
  private meantFor(other: ObjectCase): JsonSchema[] {
    const lacked = [...other.literals].filter(
      ([key, values]) => !this.own.literals.has(key) && values.some((value) => value !== null),
    );
    if (lacked.length === 0) return [];
    const { spelling } = this.scope;
    const matches = anyOf(
      lacked.map(([key, values]) => having(key, spelling.values(values.filter((value) => value !== null)))),
    );
    const isMissing = other.required.map((key) => ({ not: { required: [key] } }));
    const takers = this.others.filter(
      (each) => lacked.every(([key]) => each.literals.has(key)) && !excludes(other, each),
    );
    return [
      anyOf([{ not: matches }, ...isMissing, ...this.contradictions(other), ...takers.map(({ schema }) => schema)]),
    ];
  }

  /** A key that this case drops must be right for a case that declares it, unless other keys rule all those out. */
  private notWrong(key: string): JsonSchema {
    const declarers = this.others.filter((other) => other.valueOf(key));
    const outs = declarers.map((other) => this.contradictions(other, key));
    const accepted = declarers.map((other, index) => ({
      properties: { [key]: other.valueOf(key) },
      ...(outs[index]!.length > 0 && { not: anyOf(outs[index]!) }),
    }));
    if (outs.every((out) => out.length === 0)) return anyOf(accepted);
    const allOut = outs.every((out) => out.length > 0) ? [{ allOf: outs.map((out) => anyOf(out)) }] : [];
    return anyOf([{ not: { required: [key] } }, ...accepted, ...allOut]);
  }
}

export function byShapeSchemas(schemas: readonly CaseSchema[], coerce: boolean, scope: Scope): JsonSchema[] {
  const cases = scope.direction === 'read' ? schemas.map((each) => objectCaseOf(each, coerce, scope)) : [];
  const all = cases.filter((item) => item !== undefined);
  return schemas.map(({ schema }, index) => {
    const conditions = cases[index] ? new Conditions(cases[index], all, scope).list() : [];
    return conditions.length > 0 ? { type: 'object', allOf: [schema, ...conditions] } : schema;
  });
}

export function oneOfSchema(types: readonly Type[], coerce: boolean, scope: Scope): JsonSchema {
  const { registry } = scope;
  const readerOf = (type: Type): CaseSchema['reader'] => {
    const descriptor = descriptorOf(type);
    if (scope.direction === 'write' || registry.resolver.converters(type).length > 0) return undefined;
    if (descriptor.kind === 'record') return descriptor;
    return registry.resolver.isRecord(descriptor) ? planOf(objectConverter(descriptor, registry), scope) : undefined;
  };
  const cases = types.map((type) => ({ schema: scope.describe(type, coerce), reader: readerOf(type) }));
  return anyOf(byShapeSchemas(cases, coerce, scope));
}
