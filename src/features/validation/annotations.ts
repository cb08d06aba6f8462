import type { MemberAnnotations } from '../../metadata/annotations';

/** The part of a Standard Schema (Zod, Valibot, ArkType…) that `@JsonValidate` uses. */
export type StandardValidator = {
  readonly '~standard': { readonly validate: (value: unknown) => unknown };
};

export type Check = StandardValidator | ((value: never) => boolean | string);

export interface CheckAnnotations extends MemberAnnotations {
  checks?: readonly Check[];
}

export function checksOf({ annotations }: { readonly annotations: CheckAnnotations }): readonly Check[] | undefined {
  return annotations.checks;
}
