// The members of a plain object, with no more than `by-table.ts` needs of each.
import { unwrap } from '../../contracts/descriptors';
import { ObjectConverter } from '../../converters/objects/object-converter';
import type { Plan, Slot } from '../../converters/objects/plan';
import type { Registry, TypeConverter } from '../../runtime/converter';
import type { Type } from '../../types/model';
import { isOrdinary } from '../unions/favourites';

/** One member. The rows are linked, so that a walk touches little memory. */
export interface Row {
  readonly key: string;
  readonly passing: number;
  readonly isRequired: boolean;
  /** The values that a literal takes as they are. */
  readonly literals: readonly unknown[] | undefined;
  readonly converter: TypeConverter;
  /** For a member that holds a `t.object`: its converter, until a value has made its table needed. */
  pending: TypeConverter | undefined;
  table: Table | undefined;
  readonly following: Row | undefined;
}

export interface Table {
  readonly first: Row | undefined;
  readonly plan: Plan;
  readonly rowCount: number;
  /** How many objects it has built in reading, and in writing. */
  reorderings: number;
  writings: number;
}

/** Whether the value has the keys of its JSON, and nothing happens to it but what its members' converters do. */
function isBare(plan: Plan, { resolver }: Registry): boolean {
  const isUsual = ({ key, member, direct }: Slot): boolean =>
    direct && key === member.property && typeof member.presence.whenMissing !== 'function' && !member.presence.omits;
  const hasSteps =
    plan.onBuilt ?? plan.writeWith ?? plan.writeOthers ?? plan.arrange ?? plan.onRead[0] ?? plan.onWrite[0];
  return plan.contract.plain && !hasSteps && isOrdinary(plan, resolver) && plan.read.every(isUsual);
}

function rowOf({ key, member, converter }: Slot, following: Row | undefined, registry: Registry): Row {
  const { core, wrappers } = unwrap(member.type);
  const isHeldAsItIs = wrappers.every(({ kind }) => kind === 'optional' || kind === 'nullable');
  return {
    key,
    passing: converter.passing,
    isRequired: member.presence.whenMissing !== 'nothing',
    literals:
      isHeldAsItIs && core.kind === 'literal' ? core.values.filter((value) => typeof value !== 'bigint') : undefined,
    converter,
    pending: isHeldAsItIs && core.kind === 'object' ? registry.converterFor(core as Type) : undefined,
    table: undefined,
    following,
  };
}

const tables = new WeakMap<TypeConverter, Table | undefined>();

/** Nothing unless the converter is that of a bare `t.object`. */
export function tableOf(converter: TypeConverter): Table | undefined {
  if (!(converter instanceof ObjectConverter) || tables.has(converter)) return tables.get(converter);
  const { plans } = converter;
  const plan = plans.declared('read');
  const registry = plans.registry.forMembersOf(plan.contract);
  const first = (): Row | undefined =>
    plan.read.reduceRight<Row | undefined>((following, slot) => rowOf(slot, following, registry), undefined);
  const table: Table | undefined = isBare(plan, registry)
    ? { first: first(), plan, rowCount: plan.read.length, reorderings: 0, writings: 0 }
    : undefined;
  tables.set(converter, table);
  return table;
}

export function tableUnder(row: Row): Table | undefined {
  if (row.pending) [row.table, row.pending] = [tableOf(row.pending), undefined];
  return row.table;
}
