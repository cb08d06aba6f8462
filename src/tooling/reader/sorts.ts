// What sort of value a type is, as far as an intersection must know.
import type * as TS from 'typescript';
import { isOneOf } from '../../types/kinds';
import { classOfType } from './classes';
import type { Compiler } from './compiler';
import { platformNameOf } from './platform';
import { hasFlags, partsOfAll } from './type-reader';

export function isPrimitive({ ts }: Compiler, type: TS.Type): boolean {
  return partsOfAll([type]).some((part) => !hasFlags(part, ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive));
}

/** An array, a tuple, or an interface that extends one. */
export function isList(compiler: Compiler, type: TS.Type): boolean {
  const { checker } = compiler;
  if (type.isIntersection()) return type.types.some((part) => isList(compiler, part));
  if (checker.isArrayType(type) || checker.isTupleType(type)) return true;
  return type.getProperty('concat') !== undefined && !classOfType(compiler, type) && checker.isArrayLikeType(type);
}

/** An interface or an object type, and no class, function or collection. */
export function isPlainObject(compiler: Compiler, type: TS.Type): boolean {
  if (type.isIntersection()) return type.types.every((part) => isPlainObject(compiler, part));
  if (isPrimitive(compiler, type) || isList(compiler, type) || classOfType(compiler, type)) return false;
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return false;
  const name = platformNameOf(compiler, type);
  return !name || !(type.symbol.valueDeclaration ?? isOneOf(name, 'ReadonlyMap', 'ReadonlySet'));
}

export function hasSymbolKey({ escapedName }: TS.Symbol): boolean {
  return /^__[@#]/.test(escapedName as string);
}

/** On a value that is no plain object, a key such as these can only be a brand. */
export function mayBeBrand({ escapedName }: TS.Symbol): boolean {
  return /^(__|~|_?brand$|_tag$)/.test(escapedName as string);
}

/** A key that exists only for the compiler, by its name or by a type that has no value. `__typename` is none. */
export function isBrand({ ts, checker }: Compiler, property: TS.Symbol): boolean {
  if (hasSymbolKey(property) || /^(~|_+(brand|flavou?r|opaque|nominal|phantom))/i.test(property.name)) return true;
  const { Never, ESSymbolLike, VoidLike } = ts.TypeFlags;
  return mayBeBrand(property) && hasFlags(checker.getTypeOfSymbol(property), Never | ESSymbolLike | VoidLike);
}

/** `{}`, `object`, and a type of nothing but symbol keys add nothing to another object. */
export function addsNothing(compiler: Compiler, type: TS.Type): boolean {
  const hasIndex = compiler.checker.getIndexInfosOfType(type).length > 0;
  return !hasIndex && isPlainObject(compiler, type) && type.getProperties().every(hasSymbolKey);
}

/** An intersection whose literals clash, as in `{ type: 1 } & { type: 2 }`. The checker lists no keys for it. */
export function isImpossible({ checker }: Compiler, type: TS.Type): boolean {
  return type.isIntersection() && checker.isTypeAssignableTo(type, checker.getNeverType());
}
