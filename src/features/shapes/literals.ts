// The values that a literal, an enum or a `t.never()` allows.
import { unwrap } from '../../contracts/descriptors';
import { FAIL } from '../../runtime/call';
import type { Direction, Registry, TypeConverter } from '../../runtime/converter';
import { withoutPenalty } from '../../runtime/penalty';
import type { Type } from '../../types/model';
import type { Leaf, Literals } from './shape';
import { ANY_KIND, KIND } from './view';

/** How a type is used. Each use has shapes of its own. */
export interface Use {
  readonly registry: Registry;
  readonly direction: Direction;
  readonly coerce: boolean;
}

/** Nothing unless the type is made of literals alone. `outer` are the unions around it. */
function valuesOf(type: Type, outer: readonly object[]): readonly unknown[] | undefined {
  const { core, wrappers } = unwrap(type);
  const extra = wrappers.every(({ kind }) => kind === 'optional') ? [] : [null];
  if (core.kind === 'never') return extra;
  if (core.kind === 'literal') return [...core.values, ...extra];
  if (core.kind !== 'oneOf' || outer.includes(core)) return undefined;
  const lists: (readonly unknown[])[] = [];
  for (const inner of core.cases) {
    const values = valuesOf(inner, [...outer, core]);
    if (!values) return undefined;
    lists.push(values);
  }
  return [...lists.flat(), ...extra];
}

/** Whether the options let a literal be spelt in another way, or let a converter have its say. */
function mayBeRespelt(type: Type, { registry, direction, coerce }: Use): boolean {
  const { enums, converters } = registry.settings;
  if (converters.length > 0 || unwrap(type).wrappers.some(({ kind }) => kind === 'option')) return true;
  return direction === 'read' && (coerce || enums.caseInsensitive === true || enums.unknown === 'default');
}

/** `converter` is the one that the values of `type` get at this place. It judges whatever is not spelt as declared. */
export function literalsOf(type: Type, converter: TypeConverter, use: Use): Literals | undefined {
  const takesAlso: Literals['takesAlso'] = (value, call) =>
    withoutPenalty(call, () => converter[use.direction](value, call, 0)) !== FAIL;
  const { core } = unwrap(type);
  if (core.kind === 'enum') return { values: [], takesAlso, isTelling: Object.keys(core.members).length === 1 };
  const values = valuesOf(type, []);
  return values && { values, takesAlso: mayBeRespelt(type, use) ? takesAlso : undefined, isTelling: true };
}

export function literalLeaf(literals: Literals): Leaf {
  const kindOfValue = (value: unknown): number => {
    const kind = value === null ? 'null' : typeof value;
    return kind === 'string' || kind === 'number' || kind === 'boolean' || kind === 'null' ? KIND[kind] : KIND.other;
  };
  const kinds = literals.values.reduce<number>((all, value) => all | kindOfValue(value), KIND.other);
  return { kinds: literals.takesAlso ? ANY_KIND : kinds, literals };
}
