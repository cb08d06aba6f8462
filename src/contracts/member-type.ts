// A member's type: as annotated, as TypeScript declares it, or as inferred at run time.
import type { Declaration, MemberAnnotations } from '../metadata/annotations';
import type { AnyConverter, Type } from '../types/model';
import { t } from '../types/t';
import { ANY, knownItemType, unthunk, unwrap } from './descriptors';

export interface MemberType {
  readonly type: Type;
  /** Nothing but the run time told it. */
  readonly isInferred: boolean;
}

/** Adds the declaration's `?` and `| null`, unless the type has a rule of its own for a missing key or `null`. */
function withAbsence(type: Type, { optional, nullable, isPartial }: Declaration = {}): Type {
  if (isPartial) return t.optional(withAbsence(type, { nullable }));
  if (!optional && !nullable) return type;
  const kinds = unwrap(type).wrappers.map(({ kind }) => kind);
  const addsNull = nullable && kinds.every((kind) => kind === 'optional');
  const addsOptional = optional && !kinds.includes('optional') && !kinds.includes('withDefault');
  const inner = addsNull ? t.nullable(type) : type;
  return addsOptional || (addsNull && kinds.length > 0) ? t.optional(inner) : inner;
}

/** `filledIn` comes from `t.generic`. */
export function memberTypeOf(
  { type: annotated, declaration }: MemberAnnotations,
  filledIn: Type | undefined,
  converter: AnyConverter | undefined,
  infer: () => Type | undefined,
): MemberType {
  const stated = filledIn ?? annotated ?? converter?.for ?? declaration?.type;
  return { type: unthunk(withAbsence(stated ?? infer() ?? ANY, declaration)), isInferred: !stated && !converter };
}

/** Whether an inferred type leaves the value, or its items, unchecked. */
export function isUnknown(type: Type): boolean {
  const { core } = unwrap(type);
  return core.kind === 'any' || ('item' in core && !knownItemType(type));
}
