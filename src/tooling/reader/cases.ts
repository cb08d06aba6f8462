// How the cases of a union are told apart: by a tag if they have one, or else by shape, the narrower first.
import { isKind } from '../../types/kinds';
import { Unreadable } from './compiler';
import {
  type Form,
  type Literal,
  type Members,
  fieldsOf,
  isNullable,
  isOptional,
  partsOf,
  sameKey,
  withoutAbsence,
} from './form';
import { Relation } from './relation';

/** Among cases that fit alike the first wins, so those that take only some strings stand before `string`. */
const PRECEDENCE = ['literal', 'enum', 'boolean', 'number', 'date', 'url', 'bytes', 'template', 'string', 'bigint'];

function tagsOf(form: Form | undefined): readonly Literal[] | undefined {
  if (form?.kind !== 'literal') return undefined;
  const isTag = (value: Literal): boolean => value !== null && (typeof value !== 'number' || Number.isInteger(value));
  return form.values.every(isTag) ? form.values : undefined;
}

/** A key under which every case, be it an object or a class, holds literals that no other case holds. */
export function discriminantOf(cases: readonly Form[]): string | undefined {
  const fields = cases.map((form) => (form.kind === 'class' ? form.tags?.() : fieldsOf(form)));
  return [...(fields[0]?.keys() ?? [])].find((key) => {
    const tags = fields.map((members) => tagsOf(members?.get(key)));
    return tags.every(Boolean) && new Set(tags.flat()).size === tags.flat().length;
  });
}

/** Below this many cases, the run time is as quick without their tags. */
const MANY_CASES = 8;

export interface CommonTags {
  readonly key: string;
  /** For each case, the values that it requires under the key. */
  readonly values: readonly (readonly Literal[] | undefined)[];
}

/** For many plain objects: the key under which most hold a literal, unless `key` is given. */
export function commonTagsOf(cases: readonly Form[], key?: string): CommonTags | undefined {
  const all = cases.flatMap((form) => (form.kind === 'object' ? [form.members] : []));
  const isGuard = (member: Form): boolean => isKind(withoutAbsence(member), 'literal', 'enum', 'never');
  const guards = all.map((members) => [...members].filter(([, member]) => isGuard(member)).map(([name]) => name));
  const countOf = (name: string): number => all.filter((members) => tagsOf(members.get(name))).length;
  const best = key ?? [...new Set(guards.flat())].sort((a, b) => countOf(b) - countOf(a))[0];
  if (best === undefined || all.length < cases.length || countOf(best) < MANY_CASES) return undefined;
  return { key: best, values: all.map((members) => tagsOf(members.get(best))) };
}

function writtenKind(form: Form): string {
  if (isKind(form, 'date', 'url', 'bytes', 'template')) return 'string';
  if (form.kind === 'bigint') return 'number';
  if (form.kind === 'enum') return 'string';
  if (form.kind !== 'literal') return form.kind;
  const [kind, ...others] = new Set(form.values.map((value) => typeof value));
  return others.length === 0 ? kind! : 'mixed';
}

function hasIndexes(form: Form): boolean {
  return form.kind === 'object' && form.indexes.length > 0;
}

/** Decides whether one form reads all the JSON of another, as features/unions/overlap.ts does at run time. */
class Coverage {
  private readonly known = new Relation<Form, Form>();

  /** With `byValue`, the values must be the same too, so that the covered case can be left out. */
  constructor(private readonly byValue: boolean) {}

  covers(reader: Form, writer: Form): boolean {
    if (reader === writer || reader.kind === 'any') return true;
    if (reader.kind === 'notNull') return !this.byValue;
    return this.known.holds(reader, writer, () => this.decide(reader, writer));
  }

  private decide(reader: Form, writer: Form): boolean {
    if (reader.kind === 'absent' || writer.kind === 'absent') {
      if (isNullable(writer) && !isNullable(reader)) return false;
      if (this.byValue && isOptional(writer) && !isOptional(reader)) return false;
      return this.covers(withoutAbsence(reader), withoutAbsence(writer));
    }
    if (writer.kind === 'union') return writer.items.every((item) => this.covers(reader, item));
    if (reader.kind === 'union') return reader.items.some((item) => this.covers(item, writer));
    if (isKind(reader, 'string', 'number', 'boolean') && (!this.byValue || isKind(writer, 'literal', 'template')))
      return writtenKind(writer) === reader.kind;
    if (this.byValue && reader.kind !== writer.kind) return false;
    if (reader.kind === 'class' && writer.kind === 'class' && reader.symbol === writer.symbol)
      return this.coversMembers(reader.members, writer.members);
    return !(this.byValue && reader.kind === 'class') && this.coversParts(reader, writer);
  }

  private coversParts(reader: Form, writer: Form): boolean {
    const all = (item: Form, parts: Iterable<Form>): boolean => [...parts].every((part) => this.covers(item, part));
    switch (reader.kind) {
      case 'literal':
        return writer.kind === 'literal' && writer.values.every((value) => reader.values.includes(value));
      case 'template':
        return sameKey(reader, writer);
      case 'bigint':
        return (
          writer.kind === 'bigint' &&
          (!reader.values || (writer.values?.every((value) => reader.values!.includes(value)) ?? false))
        );
      case 'enum':
        return writer.kind === 'enum' && reader.symbol !== undefined && reader.symbol === writer.symbol;
      case 'array':
      case 'set':
        if (writer.kind === 'tuple') return all(reader.item, writer.items);
        return (writer.kind === 'array' || writer.kind === 'set') && this.covers(reader.item, writer.item);
      case 'tuple':
        if (writer.kind !== 'tuple' || writer.items.length !== reader.items.length || writer.restAt !== reader.restAt)
          return false;
        return writer.items.every((item, index) => this.covers(reader.items[index]!, item));
      case 'record': {
        if (reader.key && !(writer.kind === 'record' && sameKey(reader.key, writer.key))) return false;
        const written = writer.kind === 'record' ? [writer.item] : fieldsOf(writer)?.values();
        return written !== undefined && all(reader.item, written);
      }
      case 'map':
        return writer.kind === 'map' && this.covers(reader.key, writer.key) && this.covers(reader.item, writer.item);
      case 'option':
        return writer.kind === 'option' && this.covers(reader.item, writer.item);
      case 'object':
      case 'class':
        return !hasIndexes(reader) && !hasIndexes(writer) && this.coversMembers(fieldsOf(reader), fieldsOf(writer));
      default:
        return reader.kind === writer.kind;
    }
  }

  private coversMembers(read: Members | undefined, written: Members | undefined): boolean {
    if (!read || !written) return false;
    const pairs = [...written].map(([key, form]) => [read.get(key), form] as const);
    return (
      pairs.every(([own]) => own) &&
      [...read].every(([key, form]) => written.has(key) || isOptional(form) || form.kind === 'any') &&
      // Literals tell most cases apart, and have no parts to compare.
      pairs.every(([own, form]) => own!.kind !== 'literal' || this.covers(own!, form)) &&
      pairs.every(([own, form]) => this.covers(own!, form))
    );
  }
}

const [byValue, byJson] = [new Coverage(true), new Coverage(false)];

/** A narrower object stays, since its literals decide which issues bad input gets. */
function replaces(other: Form, item: Form): boolean {
  return other !== item && byValue.covers(other, item) && (item.kind !== 'object' || byValue.covers(item, other));
}

/** Leaves out each case whose values another holds too, such as `'auto'` beside a branded string. */
export function distinctCases(cases: readonly Form[]): Form[] {
  const kept = new Set(cases.flatMap((item) => (item.kind === 'union' ? item.items : [item])));
  for (const item of kept) {
    if ([...kept].some((other) => replaces(other, item))) kept.delete(item);
  }
  return [...kept];
}

function rankOf({ kind }: Form): number {
  return PRECEDENCE.includes(kind) ? PRECEDENCE.indexOf(kind) : PRECEDENCE.length;
}

function labelOf(form: Form): string {
  return form.name ?? form.kind;
}

/** Where two such cases fit, the keys of both are kept, so neither takes the other's JSON. */
function areJoined(a: Form, b: Form, depth = 0): boolean {
  if (a.kind !== b.kind || depth > 16) return false;
  const [own, others] = [partsOf(a), partsOf(b)];
  return (
    a.kind === 'object' ||
    (a.kind !== 'class' && own.some((part, at) => others[at] && areJoined(part, others[at], depth + 1)))
  );
}

/** An order in which no case would take all the JSON of a later one. */
export function narrowestFirst(cases: readonly Form[]): Form[] {
  const left = [...cases].sort((a, b) => rankOf(a) - rankOf(b));
  if (left.some(({ kind }) => kind === 'number') && left.some(({ kind }) => kind === 'bigint'))
    throw new Unreadable(
      'number and bigint have the same JSON, so one would read back as the other. Declare only one.',
    );
  const ordered: Form[] = [];
  const coveredBy = (item: Form): Form | undefined =>
    left.find((other) => other !== item && byJson.covers(item, other));
  const isHarmless = (item: Form): boolean =>
    left.every((other) => other === item || areJoined(item, other) || !byJson.covers(item, other));
  while (left.length > 0) {
    const narrowest = left.findIndex((item) => !coveredBy(item));
    const next = narrowest >= 0 ? narrowest : left.findIndex(isHarmless);
    if (next < 0) {
      throw new Unreadable(
        `${labelOf(left[0]!)} and ${labelOf(coveredBy(left[0]!)!)} have the same JSON, so one would read back as the other. Give each a member with a literal type of its own, or make them cases of a @JsonUnion.`,
      );
    }
    ordered.push(...left.splice(next, 1));
  }
  return ordered;
}
