// A form is a TypeScript type, reduced to what matters for JSON. It stands between the checker and a descriptor's text.
// The forms of a recursive type make a cycle.
import type * as TS from 'typescript';

export type Literal = string | number | boolean | null;

export type Members = ReadonlyMap<string, Form>;

export type Form = (
  | { readonly kind: 'string' | 'number' | 'boolean' | 'bigint' | 'date' | 'url' | 'bytes' | 'any' }
  | { readonly kind: 'literal'; readonly values: readonly Literal[] }
  | EnumForm
  | { readonly kind: 'array' | 'set' | 'record' | 'option'; readonly item: Form }
  | { readonly kind: 'absent'; readonly item: Form; readonly optional: boolean; readonly nullable: boolean }
  | { readonly kind: 'map'; readonly key: Form; readonly item: Form }
  | { readonly kind: 'tuple' | 'union'; readonly items: readonly Form[] }
  | { readonly kind: 'object'; readonly members: Members }
  | ClassForm
) & {
  /** The name of its interface or alias. */
  readonly name?: string | undefined;
  /** TypeScript would not take the descriptor's type for the declared one, as with a branded string. */
  readonly needsCast?: boolean;
};

export interface EnumForm {
  readonly kind: 'enum';
  /** Absent if only some members are allowed. */
  readonly symbol: TS.Symbol | undefined;
  /** Absent if one is computed at run time. */
  readonly values: ReadonlyMap<string, string | number> | undefined;
}

export interface ClassForm {
  readonly kind: 'class';
  readonly symbol: TS.Symbol;
  /** The members that depend on type arguments. */
  readonly members: Members;
  /** One of those is private, so `t.generic` does not know its key. */
  readonly hasHiddenMember?: boolean;
  /** Its JSON by key, if that is known to be an object of just these. */
  readonly fields?: () => Members | undefined;
  /** By JSON key, the members that can hold its tag in a union. */
  readonly tags?: () => Members;
}

export const ANY: Form = { kind: 'any' };

export function withAbsence(item: Form, optional: boolean, nullable: boolean): Form {
  return optional || nullable ? { kind: 'absent', item, optional, nullable } : item;
}

export function withoutAbsence(form: Form): Form {
  return form.kind === 'absent' ? form.item : form;
}

export function isOptional(form: Form): boolean {
  return form.kind === 'absent' && form.optional;
}

export function isNullable(form: Form): boolean {
  if (form.kind === 'absent') return form.nullable || isNullable(form.item);
  return form.kind === 'literal' && form.values.includes(null);
}

export function partsOf(form: Form): readonly Form[] {
  if (form.kind === 'map') return [form.key, form.item];
  if ('item' in form) return [form.item];
  if ('items' in form) return form.items;
  return 'members' in form ? [...form.members.values()] : [];
}

/** All that lies under a form. That includes the form itself only if it is recursive. The search ends where `stopsAt` says. */
export function formsUnder(form: Form, stopsAt?: (part: Form) => boolean): Set<Form> {
  const found = new Set(partsOf(form));
  for (const part of found) for (const inner of stopsAt?.(part) ? [] : partsOf(part)) found.add(inner);
  return found;
}

/** The keys of an object or a class, with their forms. */
export function fieldsOf(form: Form): Members | undefined {
  return form.kind === 'object' ? form.members : form.kind === 'class' ? form.fields?.() : undefined;
}
