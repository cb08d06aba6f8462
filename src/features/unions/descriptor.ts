import { bringing } from '../../metadata/features';
import { makeDescriptor } from '../../types/make-descriptor';
import type { Descriptor, Infer, Type, UnionOptions } from '../../types/model';
import { UNION_RULES, anything, text } from '../../types/option-rules';
import { oneOfs, unions } from './feature';

/** One of several classes or `t.object`s, told apart by a tag. */
export function unionType<const C extends readonly Type[], const F extends Type = never>(
  cases: C | (() => C),
  options?: UnionOptions<F>,
): Descriptor<Infer<C[number] | NoInfer<F>>> {
  return bringing(
    unions,
    makeDescriptor('union', { cases }, options, { ...UNION_RULES, fallback: anything, tagless: anything, name: text }),
  );
}

/** One of several types, told apart by shape. */
export function oneOfType<const C extends readonly Type[]>(...cases: C): Descriptor<Infer<C[number]>> {
  return bringing(oneOfs, makeDescriptor('oneOf', { cases }));
}
