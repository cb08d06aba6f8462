import type { JsonClassDecorator } from '../../decorators/signatures';
import { setupError } from '../../errors/json-error';
import { createDecorator } from '../../metadata/dialects';
import { bringing } from '../../metadata/features';
import type { Type, UnionOptions } from '../../types/model';
import { UNION_RULES, anything, checkOptions, text } from '../../types/option-rules';
import type { UnionAnnotations } from '../families/family';
import { unionClasses } from './feature';

/**
 * Reading this base class gives one of its cases.
 * @example
 * \@JsonUnion(() => [Circle, Square], { tag: 'shape' }) abstract class Shape {}
 */
export function JsonUnion(cases: () => readonly Type[], options?: UnionOptions): JsonClassDecorator {
  if (typeof cases !== 'function') throw setupError('@JsonUnion takes a function: @JsonUnion(() => [A, B]).');
  const union = {
    cases,
    options: checkOptions('@JsonUnion', options, { ...UNION_RULES, fallback: anything, tagless: anything, name: text }),
  };
  return bringing(
    unionClasses,
    createDecorator('JsonUnion', { class: (type: UnionAnnotations) => (type.union = union) }),
  );
}
