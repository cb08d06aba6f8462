import type { ClassAnnotations, MemberAnnotations } from '../../metadata/annotations';

/** The part of a Standard Schema (Zod, Valibot, ArkType…) that `@JsonValidate` uses. */
export type StandardValidator = {
  readonly '~standard': { readonly validate: (value: unknown) => unknown };
};

/** A fault in a part of the checked value. `path` is a property, or the properties and indexes that lead to the part. */
export type CheckIssue = {
  readonly path: string | readonly (string | number)[];
  readonly message: string;
};

/** `true` and an empty list mean that all is well. */
export type CheckResult = boolean | string | CheckIssue | readonly CheckIssue[];

export type Check = StandardValidator | ((value: never) => CheckResult);

export interface CheckAnnotations extends MemberAnnotations {
  checks?: readonly Check[];
  /** The checks whose output is kept on reading. */
  transformingChecks?: readonly Check[];
}

export interface ClassCheckAnnotations extends ClassAnnotations {
  classChecks?: readonly Check[];
}

export function checksOf({ annotations }: { readonly annotations: CheckAnnotations }): readonly Check[] | undefined {
  return annotations.checks;
}

export function transformingChecksOf({ annotations }: { readonly annotations: CheckAnnotations }): readonly Check[] {
  return annotations.transformingChecks ?? [];
}
