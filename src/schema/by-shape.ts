// The schema of a union that is chosen by shape. Reading refuses more than "any of its cases" would, so each case gets those conditions too.
import { type DescriptorOf, descriptorOf } from '../contracts/descriptors';
import { objectConverter } from '../converters/objects/object-converter';
import type { Plan } from '../converters/objects/plan';
import { extensionOf } from '../features/extension-data/annotations';
import { migrationOf } from '../features/migrations/annotations';
import { keyRuleOf } from '../features/rest-keys/keys';
import { restOf } from '../features/rest-keys/rest';
import { shapeOfPlan } from '../features/shapes/of-plan';
import { shapeOf } from '../features/shapes/of-type';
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
  const shape = shapeOfPlan(plan, shapeOf, { registry: scope.registry, direction: 'read', coerce });
  // Under coerce, a literal has other spellings too. Those of an older version are not known.
  const hasLiterals = 'layout' in shape && !plan.contract.coerce && !shape.hides;
  const guards = (hasLiterals ? shape.layout!.guards : []).filter(
    ({ literals }) => literals!.values.length > 0 || !literals!.takesAlso,
  );
  return {
    schema,
    plan,
    literals: new Map(guards.map(({ key, literals }) => [String(key), literals!.values])),
    required: guards.filter(({ isRequired }) => isRequired).map(({ key }) => String(key)),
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
    const dropped = [...keys].filter((key) => !this.keeps(key));
    return dropped.flatMap((key) => {
      const declarers = this.others.filter((other) => other.valueOf(key));
      return [this.notWrong(key, declarers), ...declarers.flatMap((other) => this.meantFor(other, key, declarers))];
    });
  }

  private keeps(key: string): boolean {
    const { plan } = this.own;
    return ((plan && (plan.table.find(key) ?? extensionOf(plan))) ?? this.own.valueOf(key)) !== undefined;
  }

  /** The ways in which a key that this case keeps rules another out. */
  private contradictions({ literals, plan }: ObjectCase): JsonSchema[] {
    const { spelling } = this.scope;
    const ways = [...literals]
      .filter(([key]) => this.keeps(key))
      .map(([key, values]) => having(key, { not: spelling.values(values) }));
    // Only its steps know the keys of an older version.
    const migration = plan && migrationOf(plan.contract);
    return migration ? [...ways, { not: having(migration.key, spelling.values([migration.current])) }] : ways;
  }

  /** If this case drops a key of `other`, and a literal of `other` matches, then a case with that key must fit. */
  private meantFor(other: ObjectCase, key: string, declarers: readonly ObjectCase[]): JsonSchema[] {
    const { spelling } = this.scope;
    const matches = [...other.literals].flatMap(([name, values]): JsonSchema[] => {
      const telling = values.filter((value) => value !== null);
      return telling.length > 0 ? [having(name, spelling.values(telling))] : [];
    });
    if (matches.length === 0) return [];
    const takers = (this.own.plan?.contract.plain === false ? [other] : declarers).map(({ schema }) => schema);
    return [anyOf([{ not: { required: [key] } }, { not: anyOf(matches) }, ...this.contradictions(other), ...takers])];
  }

  /** A key that this case drops must be right for a case that declares it, unless the keys that it keeps rule all those out. */
  private notWrong(key: string, declarers: readonly ObjectCase[]): JsonSchema {
    const outs = declarers.map((other) => this.contradictions(other));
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
