import type { Conversion, Member } from '../../contracts/member';
import type { AnyConverter, Type } from '../../types/model';

export type ConverterSource = AnyConverter | (new () => AnyConverter);

/** On a member or on a class. */
export interface ConverterAnnotations {
  /** From the top one down. */
  converters?: readonly ConverterSource[] | undefined;
}

export function converterSourcesOf(annotations: object): ConverterAnnotations['converters'] {
  return (annotations as ConverterAnnotations).converters;
}

/** A modifier that changes a member's type replaces its whole `Conversion`, and so takes the converter away. */
export interface OwnConversion extends Conversion {
  readonly converter?: AnyConverter | undefined;
}

/** A member's `@JsonConverter`s, as one converter. */
export function ownConverterOf({ conversion }: { readonly conversion: OwnConversion }): AnyConverter | undefined {
  return conversion.converter;
}

/** The type that decides a member's JSON. */
export function effectiveType(member: Member): Type {
  return ownConverterOf(member) ?? member.type;
}
