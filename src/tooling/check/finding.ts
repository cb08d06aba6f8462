import type * as TS from 'typescript';
import type { ClassNode } from '../reader/classes';
import type { Compiler } from '../reader/compiler';
import type { DeclaredClass, DeclaredMember } from '../reader/declared-class';
import type { Form } from '../reader/form';
import type { Problem } from '../reader/result';
import type { TypeSite } from '../reader/type-sites';
import type { CaseUse } from './union-cases';

/** What `--fix` does about a finding. */
export type Remedy =
  | { readonly kind: 'addType'; readonly member: DeclaredMember; readonly form: Form; readonly optsIn: boolean }
  | { readonly kind: 'replaceType'; readonly member: DeclaredMember; readonly form: Form; readonly old: TS.Expression }
  | { readonly kind: 'wrapType'; readonly wrapper: 'optional' | 'nullable' | 'nullish'; readonly old: TS.Expression }
  | { readonly kind: 'addToClass'; readonly decorator: string; readonly strings: readonly string[] }
  | { readonly kind: 'replaceStrings'; readonly call: TS.CallExpression; readonly strings: readonly string[] };

export interface SiteRemedy {
  readonly kind: 'supplyType';
  readonly site: TypeSite;
  readonly form: Form;
  readonly old: TS.Expression | undefined;
}

export interface Finding extends Problem {
  readonly remedy?: Remedy | SiteRemedy | undefined;
}

export interface RuleContext extends Compiler {
  /** The unions that write a class's tag, anywhere in the project. */
  readonly caseUses: ReadonlyMap<ClassNode, readonly CaseUse[]>;
}

export type Rule = (context: RuleContext, owner: DeclaredClass) => Finding[];
