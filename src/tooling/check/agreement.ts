// Whether a descriptor in the source agrees with a declared type. It may be more precise, as `t.uuid()` is for a string.
// In doubt it agrees.
import type * as TS from 'typescript';
import { isKind } from '../../types/kinds';
import { keyOf } from '../reader/annotations';
import { distinctCases } from '../reader/cases';
import { classOfType, lineageOf } from '../reader/classes';
import { type Compiler, perProgram, soleResult, valueOf } from '../reader/compiler';
import {
  type Form,
  type Index,
  type Literal,
  type Members,
  isNullable,
  isOptional,
  sameKey,
  withoutAbsence,
} from '../reader/form';
import { Relation } from '../reader/relation';
import { type StatedType, instanceTypeAt, literalAt, literalOf, statedTypeOf } from './stated-type';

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

class Agreement {
  private readonly known = new Relation<TS.Node, Form>();

  /** With `isExact`, a descriptor may not say more or less than the type, unless it says what no type can. */
  constructor(
    private readonly compiler: Compiler,
    private readonly isExact: boolean,
  ) {}

  /** With `?` and `| null`. */
  holds(expression: TS.Expression | undefined, form: Form | undefined): boolean {
    if (!expression || !form) return false;
    const stated = statedTypeOf(this.compiler, expression);
    if (stated.kind === 'any' || withoutAbsence(form).kind === 'any')
      return this.holdsWhenPresent(stated, withoutAbsence(form));
    const absenceAgrees = stated.optional === isOptional(form) && stated.nullable === isNullable(form);
    return (stated.settlesAbsence || absenceAgrees) && this.holdsWhenPresent(stated, withoutAbsence(form));
  }

  holdsWhenPresent(stated: StatedType, form: Form): boolean {
    if (stated.kind === 'opaque') return true;
    if (stated.kind === 'any' || form.kind === 'any') return !this.isExact || stated.kind === form.kind;
    const isUnion = form.kind === 'union' || stated.kind === 'oneOf' || stated.kind === 'union';
    return this.known.holds(stated.core, form, () =>
      isUnion ? this.casesAgree(stated, form) : this.kindsAgree(stated, form),
    );
  }

  private kindsAgree(stated: StatedType, form: Form): boolean {
    const kind = VALUE_KINDS.get(stated.kind) ?? stated.kind;
    const [first, second] = stated.parts;
    if (kind === 'converted') return this.holds(first, form);
    if (form.kind === 'bigint' && (kind === 'literal' || kind === 'bigint'))
      return this.bigintsAgree(stated, form.values);
    if (kind === 'template' || form.kind === 'template') return this.templatesAgree(stated, form);
    if (kind === 'literal' || kind === 'enum') return this.valuesAgree(this.valuesOf(stated), form);
    if (kind === 'ref') return !first || this.refAgrees(statedTypeOf(this.compiler, first), form);
    if (kind === 'class' || kind === 'generic') return this.classAgrees(stated, form);
    // Either is a narrower or a wider way to say the other.
    if (kind !== form.kind) return !this.isExact && [kind, form.kind].sort().join() === 'object,record';
    if (form.kind === 'map') return this.holds(first, form.key) && this.holds(second, form.item);
    if (form.kind === 'object')
      return this.membersAgree(first, form.members, true) && this.indexesAgree(second, form.indexes);
    if (form.kind === 'record' && !this.keysAgree(this.entriesOf(second)?.get('key'), form.key)) return false;
    if (form.kind === 'tuple')
      return (
        stated.parts.length === form.items.length &&
        form.items.every((item, i) => this.itemAgrees(stated.parts[i]!, item, i === form.restAt))
      );
    return !('item' in form) || this.holds(first, form.item);
  }

  private itemAgrees(given: TS.Expression, item: Form, isRest: boolean): boolean {
    const { kind, parts } = statedTypeOf(this.compiler, given);
    return (kind === 'rest') === isRest && this.holds(isRest ? parts[0] : given, item);
  }

  private bigintsAgree({ kind, parts }: StatedType, values: readonly string[] | undefined): boolean {
    if (kind === 'bigint' || !values) return kind === 'bigint' ? !values : !this.isExact;
    return (
      parts
        .map((part) => /-?\d+/.exec(part.getText())?.[0])
        .sort()
        .join() === values.join()
    );
  }

  private templatesAgree(stated: StatedType, form: Form): boolean {
    if (stated.kind !== 'template')
      return VALUE_KINDS.get(stated.kind) === 'string' || (stated.kind === 'literal' && !this.isExact);
    if (form.kind !== 'template') return form.kind === 'string' && !this.isExact;
    const [texts, placeholders]: [string[], string[]] = [[''], []];
    for (const part of stated.parts) {
      const text = literalAt(this.compiler, part);
      if (typeof text === 'string') texts[placeholders.length] += text;
      else texts[placeholders.push(/(\w+)\W*$/.exec(part.getText())?.[1] ?? '')] = '';
    }
    return sameKey({ kind: 'template', texts, placeholders }, form);
  }

  private keysAgree(given: TS.Expression | undefined, key: Form | undefined): boolean {
    return key ? this.holds(given, key) : !given || !this.isExact;
  }

  private indexesAgree(options: TS.Expression | undefined, indexes: readonly Index[]): boolean {
    const { ts } = this.compiler;
    const entries = options ? this.entriesOf(options) : new Map<string, TS.Expression>();
    if (!entries) return true;
    const itemsOf = (list: TS.Expression | undefined): readonly TS.Expression[] =>
      list && ts.isArrayLiteralExpression(list) ? list.elements : [];
    const rest = entries.get('rest');
    const stated = [...itemsOf(entries.get('patterns')).map(itemsOf), ...(rest ? [[undefined, rest]] : [])];
    const isStated = ({ key, value }: Index): boolean =>
      stated.some(([own, type]) => !own === !key && this.keysAgree(own, key) && this.holds(type, value));
    return indexes.every(isStated) && (stated.length === indexes.length || !this.isExact);
  }

  /** The entries of an object literal, if the source shows them all. */
  private entriesOf(given: TS.Expression | undefined): Map<string | undefined, TS.Expression> | undefined {
    const { ts } = this.compiler;
    const object = given && valueOf(this.compiler, given);
    if (!object || !ts.isObjectLiteralExpression(object) || !object.properties.every(ts.isPropertyAssignment))
      return undefined;
    return new Map(
      object.properties
        .filter(ts.isPropertyAssignment)
        .map(({ name, initializer }) => [keyOf(this.compiler, name), initializer]),
    );
  }

  /** A reference is an instance that is described elsewhere, so type arguments do not matter here. */
  private refAgrees(target: StatedType, form: Form): boolean {
    if (form.kind === 'class') return this.holdsWhenPresent(target, { ...form, members: new Map() });
    return form.kind === 'object';
  }

  private valuesOf({ kind, parts }: StatedType): (Literal | undefined)[] {
    const { checker } = this.compiler;
    if (kind === 'literal') return parts.map((part) => literalAt(this.compiler, part));
    const members = kind === 'enum' && parts[0] ? checker.getTypeAtLocation(parts[0]).getProperties() : [];
    return members.map((member) => literalOf(this.compiler, checker.getTypeOfSymbol(member)));
  }

  private valuesAgree(stated: readonly (Literal | undefined)[], form: Form): boolean {
    if (stated.includes(undefined) || (form.kind === 'enum' && !form.values)) return true;
    const declared = valuesOfForm(form);
    const present = stated.filter((value) => value !== null);
    if (!declared) return !this.isExact && present.every((value) => typeof value === form.kind);
    return declared.every((value) => stated.includes(value)) && present.every((value) => declared.includes(value!));
  }

  private classAgrees({ kind, core, parts }: StatedType, form: Form): boolean {
    if (form.kind !== 'class')
      return (
        !this.isExact && !isKind(form, 'string', 'number', 'boolean', 'bigint', 'literal', 'enum', 'tuple', 'option')
      );
    const instance = instanceTypeAt(this.compiler, kind === 'generic' ? (parts[0] ?? core) : core);
    const stated = instance && classOfType(this.compiler, instance);
    const declared = form.symbol.declarations?.find(this.compiler.ts.isClassLike);
    if (!stated || !declared) return true;
    if (stated !== declared)
      return (
        !this.isExact &&
        (lineageOf(this.compiler, stated).includes(declared) || lineageOf(this.compiler, declared).includes(stated))
      );
    return form.members.size === 0 || (kind === 'generic' && this.membersAgree(parts[1], form.members, false));
  }

  private membersAgree(given: TS.Expression | undefined, members: Members, isComplete: boolean): boolean {
    const stated = this.entriesOf(given);
    if (!stated) return true;
    if (isComplete && stated.size !== members.size) return false;
    const agrees = ([key, form]: [string, Form]): boolean => this.holds(stated.get(key), form);
    // Keys and literals tell most objects apart, and have no parts to compare.
    return (
      [...members].every((entry) => stated.has(entry[0]) && (entry[1].kind !== 'literal' || agrees(entry))) &&
      [...members].every(agrees)
    );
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
    return items.some((item) => isKind(item, 'oneOf', 'union', 'opaque')) ? undefined : items;
  }

  /** Every declared case must be read, and nothing else. Literals may be spread over several cases. */
  private casesAgree(stated: StatedType, form: Form): boolean {
    const cases = this.casesOf(stated);
    if (!cases) return true;
    if (form.kind === 'union' && form.items.length === 1) return this.holdsWhenPresent(stated, form.items[0]!);
    const declared = form.kind === 'union' ? distinctCases(form.items) : [form];
    const values = cases.flatMap((item) => this.valuesOf(item));
    const isListed = (item: Form): boolean => valuesOfForm(item)?.every((value) => values.includes(value)) ?? false;
    const isAllowed = (value: Literal | undefined): boolean =>
      value === null ||
      declared.some((item) => valuesOfForm(item)?.includes(value!) ?? (typeof value === item.kind && !this.isExact));
    const agrees = (item: StatedType, other: Form): boolean => this.holdsWhenPresent(item, other);
    return (
      declared.every((other) => isListed(other) || cases.some((item) => agrees(item, other))) &&
      cases.every(
        (item) =>
          declared.some((other) => agrees(item, other)) ||
          (isKind(item, 'literal', 'enum') && this.valuesOf(item).every(isAllowed)),
      )
    );
  }
}

/** One for each program, since it keeps its results. */
export const agreementOf = perProgram((compiler, isExact: boolean) => new Agreement(compiler, isExact));
