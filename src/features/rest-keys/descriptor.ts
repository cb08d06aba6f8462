import { bringing } from '../../metadata/features';
import { checkedParts, listDescriptor, makeDescriptor } from '../../types/make-descriptor';
import type { Descriptor, Infer, ObjectOptions, Type } from '../../types/model';
import { type Rules, anything, rule, text } from '../../types/option-rules';
import { restKeys } from './feature';
import { recordKeys } from './keys';

type Members = Readonly<Record<string, Type>>;

type OptionalKeys<M> = { [K in keyof M]: undefined extends Infer<M[K]> ? K : never }[keyof M];

type Merged<T> = { [K in keyof T]: T[K] } & {};

type InferMembers<M> = Merged<
  { -readonly [K in Exclude<keyof M, OptionalKeys<M>>]: Infer<M[K]> } & {
    -readonly [K in OptionalKeys<M>]?: Infer<M[K]>;
  }
>;

type InferObject<M, Rest> = [Rest] extends [never]
  ? InferMembers<M>
  : InferMembers<M> & Record<string, Infer<Rest> | Infer<M[keyof M]>>;

const OBJECT_RULES: Rules = {
  name: text,
  rest: anything,
  patterns: rule(
    'an array of [key, value] pairs',
    (pairs) => Array.isArray(pairs) && pairs.every((pair) => Array.isArray(pair) && pair.length === 2),
  ),
};

/** A plain object with these members. */
export function objectType<const M extends Members, const Rest extends Type = never>(
  members: M,
  options?: ObjectOptions<Rest>,
): Descriptor<InferObject<M, NoInfer<Rest>>> {
  return bringing(restKeys, makeDescriptor('object', checkedParts('object', { members }), options, OBJECT_RULES));
}

/** A plain object with any keys, or with those that fit `key`: `Number` or a `t.template`. */
export function recordType<const T extends Type>(
  item: T,
  options?: { readonly key?: Type },
): Descriptor<Record<string, Infer<T>>> {
  return options
    ? bringing(recordKeys, makeDescriptor('record', { item }, options, { key: anything }))
    : listDescriptor('record', item);
}
