import { bringing } from '../../metadata/features';
import { listDescriptor, makeDescriptor } from '../../types/make-descriptor';
import type { Descriptor, Infer, Type } from '../../types/model';
import { restItems } from './feature';

type RestItems<T> = Descriptor<T[]> & { readonly kind: 'rest' };

type InferItems<T extends readonly unknown[], Done extends unknown[] = []> = T extends readonly [
  infer First,
  ...infer Others,
]
  ? InferItems<Others, First extends RestItems<infer Item> ? [...Done, ...Item[]] : [...Done, Infer<First>]>
  : Done;

type InferTuple<T extends readonly Type[]> = [Extract<T[number], { readonly kind: 'rest' }>] extends [never]
  ? { -readonly [K in keyof T]: Infer<T[K]> }
  : InferItems<T>;

/** An array of exactly these items. One of them may be a `t.rest`. */
export function tupleType<const T extends readonly Type[]>(...items: T): Descriptor<InferTuple<T>> {
  return makeDescriptor('tuple', { items });
}

/**
 * Any number of items at this place of a tuple.
 * @example
 * t.tuple(String, t.rest(Number))
 */
export function restType<const T extends Type>(item: T): RestItems<Infer<T>> {
  return bringing(restItems, listDescriptor('rest', item)) as RestItems<Infer<T>>;
}
