// A form is a TypeScript type, reduced to what matters for JSON. It stands between the checker and a descriptor's text.
// The forms of a recursive type make a cycle.
import type * as TS from 'typescript';

export type Literal = string | number | boolean | null;

export type Members = ReadonlyMap<string, Form>;

export type Form = (
  | { readonly kind: 'string' | 'number' | 'boolean' | 'date' | 'url' | 'bytes' | 'any' | 'notNull' }
  | { readonly kind: 'bigint'; readonly values?: readonly string[] }
  | { readonly kind: 'template'; readonly texts: readonly string[]; readonly placeholders: readonly string[] }
  /** `reason` says why a type has no JSON. Without one, it is `undefined`. */
  | { readonly kind: 'never'; readonly reason?: string }
  | { readonly kind: 'literal'; readonly values: readonly Literal[] }
  | EnumForm
  | { readonly kind: 'array' | 'set' | 'option'; readonly item: Form }
  | { readonly kind: 'record'; readonly item: Form; readonly key?: Form | undefined }
  | { readonly kind: 'absent'; readonly item: Form; readonly optional: boolean; readonly nullable: boolean }
  | { readonly kind: 'map'; readonly key: Form; readonly item: Form }
  | { readonly kind: 'tuple'; readonly items: readonly Form[]; readonly restAt?: number | undefined }
  | { readonly kind: 'union'; readonly items: readonly Form[] }
  | { readonly kind: 'object'; readonly members: Members; readonly indexes: readonly Index[] }
  | ClassForm
) & {
  /** The name of its interface or alias. */
  readonly name?: string | undefined;
  /** TypeScript would not take the descriptor's type for the declared one, as with a branded string. */
  readonly needsCast?: boolean;
};

/** An index signature. Without `key`, it is the one for all strings. */
export interface Index {
  readonly key: Form | undefined;
  readonly value: Form;
}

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
  /** It is a class of the platform's that has JSON only if a converter serves it. */
  readonly needsConverter?: boolean;
  /** One of those is private, so `t.generic` does not know its key. */
  readonly hasHiddenMember?: boolean;
  /** Its JSON by key, if that is known to be an object of just these. */
  readonly fields?: () => Members | undefined;
  /** By JSON key, the members that can hold its tag in a union. */
  readonly tags?: () => Members;
}

export const ANY: Form = { kind: 'any' };

export const NEVER: Form = { kind: 'never', needsCast: true };

export function withAbsence(item: Form, optional: boolean, nullable: boolean): Form {
  return optional || nullable ? { kind: 'absent', item, optional, nullable } : item;
}

export function withoutAbsence(form: Form): Form {
  return form.kind === 'absent' ? form.item : form;
}

export function isOptional(form: Form): boolean {
  return form.kind === 'never' || (form.kind === 'absent' && form.optional);
}

export function isNullable(form: Form): boolean {
  if (form.kind === 'absent') return form.nullable || isNullable(form.item);
  return form.kind === 'literal' && form.values.includes(null);
}

export function partsOf(form: Form): readonly Form[] {
  if (form.kind === 'map') return [form.key, form.item];
  if ('item' in form) return [form.item];
  if ('items' in form) return form.items;
  if (form.kind === 'object') return [...form.members.values(), ...form.indexes.map(({ value }) => value)];
  return 'members' in form ? [...form.members.values()] : [];
}

/** All that lies under a form. That includes the form itself only if it is recursive. The search ends where `stopsAt` says. */
export function formsUnder(form: Form, stopsAt?: (part: Form) => boolean): Set<Form> {
  const found = new Set(partsOf(form));
  for (const part of found) for (const inner of stopsAt?.(part) ? [] : partsOf(part)) found.add(inner);
  return found;
}

/** Whether any of these forms, which must include all their parts, lies under itself. */
export function hasCycle(forms: ReadonlySet<Form>): boolean {
  const uses = new Map<Form, number>();
  for (const form of forms) for (const part of partsOf(form)) uses.set(part, (uses.get(part) ?? 0) + 1);
  const free = [...forms].filter((form) => !uses.has(form));
  for (const form of free) {
    for (const part of partsOf(form)) if (uses.set(part, uses.get(part)! - 1).get(part) === 0) free.push(part);
  }
  return free.length < forms.size;
}

/** Whether two templates, or the keys of two index signatures, are the same. */
export function sameKey(a: Form | undefined, b: Form | undefined): boolean {
  const spell = (form: Form | undefined): string =>
    JSON.stringify(form?.kind === 'template' ? [form.texts, form.placeholders] : (form?.kind ?? null));
  return spell(a) === spell(b);
}

/** The keys of an object or a class, with their forms. */
export function fieldsOf(form: Form): Members | undefined {
  return form.kind === 'object' ? form.members : form.kind === 'class' ? form.fields?.() : undefined;
}
