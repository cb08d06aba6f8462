// A member's type: as annotated, as TypeScript declares it, or as inferred at run time.
import type { Declaration, MemberAnnotations } from '../metadata/annotations';
import { nullableType, optionalType } from '../types/descriptors';
import type { Type } from '../types/model';
import { ANY, knownItemType, unthunk, unwrap } from './descriptors';

export interface MemberType {
  readonly type: Type;
  /** Nothing but the run time told it. */
  readonly isInferred: boolean;
}

/** Adds the declaration's `?` and `| null`, unless the type has a rule of its own for a missing key or `null`. */
function withAbsence(type: Type, { optional, nullable }: Declaration = {}): Type {
  if (!optional && !nullable) return type;
  const kinds = unwrap(type).wrappers.map(({ kind }) => kind);
  const addsNull = nullable && kinds.every((kind) => kind === 'optional');
  const addsOptional = optional && !kinds.includes('optional') && !kinds.includes('withDefault');
  const inner = addsNull ? nullableType(type) : type;
  return addsOptional || (addsNull && kinds.length > 0) ? optionalType(inner) : inner;
}

/** `filledIn` comes from `t.generic`. */
export function memberTypeOf(
  { type: annotated, declaration }: MemberAnnotations,
  filledIn: Type | undefined,
  infer: () => Type | undefined,
): MemberType {
  const stated = filledIn ?? annotated ?? declaration?.type;
  return { type: unthunk(withAbsence(stated ?? infer() ?? ANY, declaration)), isInferred: !stated };
}

/** Whether an inferred type leaves the value, or its items, unchecked. */
export function isUnknown(type: Type): boolean {
  const { core } = unwrap(type);
  return core.kind === 'any' || ('item' in core && !knownItemType(type));
}
