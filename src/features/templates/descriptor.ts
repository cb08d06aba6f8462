import { bringing } from '../../metadata/features';
import type { TemplatePart } from '../../types/descriptor-options';
import { makeDescriptor } from '../../types/make-descriptor';
import type { Descriptor } from '../../types/model';
import { templates } from './feature';

/**
 * A string of a template literal type.
 * @example
 * t.template(Number, 'px')
 */
export function templateType<const P extends readonly TemplatePart[]>(...parts: P): Descriptor<TemplateText<P>> {
  return bringing(templates, makeDescriptor('template', { parts }));
}

type PartText<P> = P extends string
  ? P
  : P extends NumberConstructor
    ? `${number}`
    : P extends BigIntConstructor
      ? `${bigint}`
      : string;

type TemplateText<P> = P extends readonly [infer First, ...infer Others]
  ? `${PartText<First>}${TemplateText<Others>}`
  : P extends readonly []
    ? ''
    : string;
