// Whether a descriptor in the source agrees with a declared type. It may be more precise, as `t.uuid()` is for a string.
// In doubt it agrees.
import type * as TS from 'typescript';
import { keyOf } from '../reader/annotations';
import { distinctCases } from '../reader/cases';
import { classOfType, lineageOf } from '../reader/classes';
import { type Compiler, soleResult, valueOf } from '../reader/compiler';
import { type Form, type Literal, type Members, isNullable, isOptional, withoutAbsence } from '../reader/form';
import { type StatedType, instanceTypeAt, literalOf, statedTypeOf } from './stated-type';

/** The descriptors whose values are those of another. */
const VALUE_KINDS = new Map([
  ...['uuid', 'uri', 'decimal', 'raw'].map((kind) => [kind, 'string'] as const),
  ...['int', 'timeSpan'].map((kind) => [kind, 'number'] as const),
  ['oneOrMany', 'array'],
]);

function valuesOfForm(form: Form): readonly Literal[] | undefined {
  if (form.kind === 'enum') return form.values && [...form.values.values()];
  return form.kind === 'literal' ? form.values : form.kind === 'boolean' ? [true, false] : undefined;
}

export class Agreement {
  private readonly assumed: [TS.Node, Form][] = [];

  constructor(private readonly compiler: Compiler) {}

  /** With `?` and `| null`. */
  holds(expression: TS.Expression | undefined, form: Form | undefined): boolean {
    if (!expression || !form) return false;
    const stated = statedTypeOf(this.compiler, expression);
    if (stated.kind === 'any' || withoutAbsence(form).kind === 'any') return true;
    const absenceAgrees = stated.optional === isOptional(form) && stated.nullable === isNullable(form);
    return (stated.settlesAbsence || absenceAgrees) && this.holdsWhenPresent(stated, withoutAbsence(form));
  }

  /** A recursive type agrees unless something else shows that it does not. */
  holdsWhenPresent(stated: StatedType, form: Form): boolean {
    if (stated.kind === 'any' || stated.kind === 'opaque' || form.kind === 'any') return true;
    if (this.assumed.some(([node, other]) => node === stated.core && other === form)) return true;
    this.assumed.push([stated.core, form]);
    const isUnion = form.kind === 'union' || stated.kind === 'oneOf' || stated.kind === 'union';
    const result = isUnion ? this.casesAgree(stated, form) : this.kindsAgree(stated, form);
    this.assumed.pop();
    return result;
  }

  private kindsAgree(stated: StatedType, form: Form): boolean {
    const kind = VALUE_KINDS.get(stated.kind) ?? stated.kind;
    const [first, second] = stated.parts;
    if (kind === 'literal' || kind === 'enum') return this.valuesAgree(this.valuesOf(stated), form);
    if (kind === 'ref') return !first || this.refAgrees(statedTypeOf(this.compiler, first), form);
    if (kind === 'class' || kind === 'generic') return this.classAgrees(stated, form);
    // Either is a narrower or a wider way to say the other.
    if (kind !== form.kind) return [kind, form.kind].sort().join() === 'object,record';
    if (form.kind === 'map') return this.holds(first, form.key) && this.holds(second, form.item);
    if (form.kind === 'object') return this.membersAgree(first, form.members, true);
    if (form.kind === 'tuple')
      return (
        stated.parts.length === form.items.length && form.items.every((item, i) => this.holds(stated.parts[i], item))
      );
    return !('item' in form) || this.holds(first, form.item);
  }

  /** A reference is an instance that is described elsewhere, so type arguments do not matter here. */
  private refAgrees(target: StatedType, form: Form): boolean {
    if (form.kind === 'class') return this.holdsWhenPresent(target, { ...form, members: new Map() });
    return form.kind === 'object';
  }

  private valuesOf({ kind, parts }: StatedType): (Literal | undefined)[] {
    const { checker } = this.compiler;
    const types = parts.map((part) => checker.getTypeAtLocation(part));
    if (kind === 'literal') return types.map((type) => literalOf(this.compiler, type));
    const members = kind === 'enum' ? (types[0]?.getProperties() ?? []) : [];
    return members.map((member) => literalOf(this.compiler, checker.getTypeOfSymbol(member)));
  }

  private valuesAgree(stated: readonly (Literal | undefined)[], form: Form): boolean {
    if (stated.includes(undefined) || (form.kind === 'enum' && !form.values)) return true;
    const declared = valuesOfForm(form);
    const present = stated.filter((value) => value !== null);
    if (!declared) return present.every((value) => typeof value === form.kind);
    return declared.every((value) => stated.includes(value)) && present.every((value) => declared.includes(value!));
  }

  private classAgrees({ kind, core, parts }: StatedType, form: Form): boolean {
    if (form.kind !== 'class') return !/^(string|number|boolean|bigint|literal|enum|tuple|option)$/.test(form.kind);
    const instance = instanceTypeAt(this.compiler, kind === 'generic' ? (parts[0] ?? core) : core);
    const stated = instance && classOfType(this.compiler, instance);
    const declared = form.symbol.declarations?.find(this.compiler.ts.isClassLike);
    if (!stated || !declared) return true;
    if (stated !== declared)
      return lineageOf(this.compiler, stated).includes(declared) || lineageOf(this.compiler, declared).includes(stated);
    return form.members.size === 0 || (kind === 'generic' && this.membersAgree(parts[1], form.members, false));
  }

  private membersAgree(given: TS.Expression | undefined, members: Members, isComplete: boolean): boolean {
    const { ts } = this.compiler;
    const object = given && valueOf(this.compiler, given);
    if (!object || !ts.isObjectLiteralExpression(object) || !object.properties.every(ts.isPropertyAssignment))
      return true;
    const stated = new Map(
      object.properties
        .filter(ts.isPropertyAssignment)
        .map(({ name, initializer }) => [keyOf(this.compiler, name), initializer]),
    );
    if (isComplete && stated.size !== members.size) return false;
    return [...members].every(([key, form]) => this.holds(stated.get(key), form));
  }

  private casesOf(stated: StatedType): StatedType[] | undefined {
    if (stated.kind !== 'oneOf' && stated.kind !== 'union') return [stated];
    let cases = stated.parts;
    if (stated.kind === 'union' && cases[0]) {
      const given = valueOf(this.compiler, cases[0]);
      const list = valueOf(this.compiler, soleResult(this.compiler, given) ?? given);
      // A fallback is one more case, which the list does not show.
      if (!this.compiler.ts.isArrayLiteralExpression(list) || cases[1]?.getText().includes('fallback'))
        return undefined;
      cases = list.elements;
    }
    const items = cases.map((item) => statedTypeOf(this.compiler, item));
    return items.some(({ kind }) => /^(oneOf|union|opaque)$/.test(kind)) ? undefined : items;
  }

  /** Every declared case must be read, and nothing else. Literals may be spread over several cases. */
  private casesAgree(stated: StatedType, form: Form): boolean {
    const cases = this.casesOf(stated);
    if (!cases) return true;
    const declared = form.kind === 'union' ? distinctCases(form.items) : [form];
    const values = cases.flatMap((item) => this.valuesOf(item));
    const isListed = (item: Form): boolean => valuesOfForm(item)?.every((value) => values.includes(value)) ?? false;
    const isAllowed = (value: Literal | undefined): boolean =>
      value === null || declared.some((item) => valuesOfForm(item)?.includes(value!) ?? typeof value === item.kind);
    const agrees = (item: StatedType, other: Form): boolean => this.holdsWhenPresent(item, other);
    return (
      declared.every((other) => isListed(other) || cases.some((item) => agrees(item, other))) &&
      cases.every(
        (item) =>
          declared.some((other) => agrees(item, other)) ||
          (/^(literal|enum)$/.test(item.kind) && this.valuesOf(item).every(isAllowed)),
      )
    );
  }
}
