import { gather } from '../contracts/checks';
import type { Member, ObjectModel } from '../contracts/object-model';
import { ANY, type ObjectShape, shapeOf, unwrap } from '../contracts/shape';
import type { UnionSettings } from '../contracts/union-contract';
import { setupError } from '../errors/json-error';
import { quote } from '../errors/message';
import { type JsonObject, getOwn, setOwn } from '../json/value';
import type { Tag } from '../types/descriptor-options';
import { t } from '../types/t';
import type { Binder, Bound, Direction } from './bound';
import { validated } from './validated';
import { inferredConverter, neverOmitted } from './wrappers';

/** Where an object stands, as far as that changes its JSON. */
export interface Layout {
  /** It is a case of this union. */
  readonly union?: UnionSettings;
  /** It is that union's only case. */
  readonly onlyCase?: boolean;
  /** The tag that sits among its own fields. */
  readonly tag?: Tag | undefined;
  /** What a plain-object case holds under the tag's key. */
  readonly literal?: Tag | undefined;
  /** It is flattened into another object, under this prefix. */
  readonly prefix?: string;
  /** The shapes that it is flattened into. */
  readonly outer?: readonly ObjectShape[];
}

export interface Embedded extends Bound {
  plan(direction: Direction): Plan | undefined;
}

/** A member with its key and its converter. */
export interface Slot {
  readonly member: Member;
  /** Its place in the plan's `read`, or -1. */
  readonly index: number;
  readonly key: string;
  readonly bound: Bound;
  /** A flattened member's converter, which works on the parent's JSON. */
  readonly embedded: Embedded | undefined;
  /** `undefined` is a value of its type. */
  readonly optional: boolean;
  /** `owner[property]` and `json[key]` are all it takes: no accessor, and nothing of `Object.prototype` in the way. */
  readonly direct: boolean;
}

/** A key that is known but not read here: a tag, an ignored member, a getter, a flattened member's. */
export const RESERVED = -1;
/** The same, for a member that is ignored or deselected. */
export const HIDDEN = -2;

/** An object's contract, laid out for one place and bound to converters. */
export interface Plan {
  readonly model: ObjectModel;
  readonly layout: Layout;
  /** `'single'` is the value of the one field; `'whole'` is the same with no union around it. */
  readonly form: 'named' | 'positional' | 'single' | 'whole';
  readonly read: readonly Slot[];
  readonly written: readonly Slot[];
  readonly extension: Slot | undefined;
  readonly tagKey: string | undefined;
  /** Where each slot of `read` usually is. */
  readonly keys: readonly (string | number)[];
  /** The slot that reads each known key. */
  readonly known: ReadonlyMap<string, number>;
  /** The same by lower-case key, unless `caseSensitive` is set. */
  readonly folded: ReadonlyMap<string, number> | undefined;
}

export function getMember({ member, direct }: Slot, owner: object): unknown {
  if (direct) return (owner as JsonObject)[member.property];
  if (member.access) return member.access.get(owner);
  return member.accessor || !(member.property in Object.prototype)
    ? (owner as JsonObject)[member.property]
    : getOwn(owner, member.property);
}

export function setMember({ member, direct }: Slot, owner: object, value: unknown): void {
  if (direct) (owner as JsonObject)[member.property] = value;
  else if (member.access) member.access.set!(owner, value);
  else setOwn(owner, member.property, value);
}

const EXACT_ANY = t.any({ bigIntegers: true });

function isOptional({ type, lenient, converter }: Member): boolean {
  const { wrappers, core } = unwrap(type);
  return lenient || wrappers.some(({ kind }) => kind === 'optional') || (core.kind === 'any' && !converter);
}

function bindMember(member: Member, model: ObjectModel, binder: Binder): Bound {
  const shape = shapeOf(member.type);
  if (member.role === 'extensionData') {
    const { core } = unwrap(member.type);
    return binder.bind('item' in core && shapeOf(core.item) !== shapeOf(ANY) ? core.item : EXACT_ANY, model.coerce);
  }
  const bound = binder.bind(member.type, model.coerce, member.converter);
  const typed = member.lenient && shape.kind !== 'any' ? inferredConverter(bound, shape.kind !== 'option') : bound;
  const present = member.required && isOptional(member) ? neverOmitted(typed) : typed;
  return member.checks ? validated(present, member.checks, `${model.label}.${member.property}`) : typed;
}

/** The members that count as a case's fields. */
export function fieldsOf(model: ObjectModel): Member[] {
  return model.members.filter(({ readable, writable, role }) => readable && writable && role !== 'extensionData');
}

/** The form, and the sole field if its members are to stand in its place. */
function chooseForm(model: ObjectModel, { union, onlyCase }: Layout, binder: Binder): [Plan['form'], Member?] {
  const fields = fieldsOf(model);
  const hasSoleValue = model.members.some(({ role }) => role === 'soleValue');
  if (!union) return [hasSoleValue ? 'single' : 'named'];
  const sole = model.members.length === 1 && !fields[0]?.flatten ? fields[0] : undefined;
  const internal = union.encoding === 'internal';
  if (sole && onlyCase && union.unwrapSingleCase) return ['whole'];
  const isRecord = sole && !sole.converter && binder.resolver.isRecord(shapeOf(sole.type));
  if (hasSoleValue && internal && union.fields === 'named') return ['named', model.members[0]!];
  if (isRecord && union.unwrapRecord) return ['named', sole];
  return [!internal && (hasSoleValue || (sole && union.unwrapSingleField)) ? 'single' : union.fields];
}

export function buildPlan(
  model: ObjectModel,
  shape: ObjectShape,
  layout: Layout,
  binder: Binder,
  embed: (shape: ObjectShape, layout: Layout) => Embedded,
): Plan {
  const { prefix = '', outer = [] } = layout;
  const [form, unwrapped] = chooseForm(model, layout, binder);
  const faults: string[] = [];
  const where = (member: Member): string => `${model.label}.${member.property}`;

  const embeddedOf = (member: Member): Embedded | undefined => {
    if (!member.flatten && member !== unwrapped) return undefined;
    const { core, wrappers } = unwrap(member.type);
    if (form !== 'named') throw setupError('@JsonFlatten needs named fields.');
    if (member.converter || !binder.resolver.isRecord(core) || wrappers.some(({ kind }) => kind !== 'optional')) {
      throw setupError('only a class or t.object without a converter can be flattened. Declare one with @JsonType.');
    }
    if ([...outer, shape].includes(core)) throw setupError('it is flattened into itself.');
    return embed(core, { prefix: prefix + (member.flatten?.prefix ?? ''), outer: [...outer, shape] });
  };

  const read: Slot[] = [];
  const written: Slot[] = [];
  let extension: Slot | undefined;
  for (const member of form === 'positional'
    ? model.members.filter((m) => m.role || (m.readable && m.writable))
    : model.members) {
    gather(faults, where(member), () => {
      const key = prefix + member.name;
      const embedded = embeddedOf(member);
      const isRead = member.readable && member.role !== 'extensionData';
      const slot: Slot = {
        member,
        index: isRead ? read.length : -1,
        key,
        bound: embedded
          ? member.checks
            ? validated(embedded, member.checks, where(member))
            : embedded
          : bindMember(member, model, binder),
        embedded,
        optional: isOptional(member) && !(embedded && member.lenient),
        direct:
          !member.access && !member.accessor && !(member.property in Object.prototype) && !(key in Object.prototype),
      };
      if (isRead) read.push(slot);
      if (member.role !== 'extensionData') {
        if (member.writable) written.push(slot);
      } else if (form !== 'named' || outer.length > 0)
        throw setupError('@JsonExtensionData needs named fields, and cannot be flattened.');
      else extension = slot;
    });
  }

  const tagKey = layout.tag !== undefined && form === 'named' ? layout.union!.tag : undefined;
  const known = new Map<string, number>();
  for (const key of model.hiddenKeys) known.set(prefix + key, HIDDEN);
  // Keys from different sources may not even differ in case alone: each source would claim the other's.
  const fold = (key: string): string => (binder.settings.caseSensitive ? key : key.toLowerCase());
  const sources = new Map<string, Slot | 'own' | 'tag'>(tagKey === undefined ? [] : [[fold(tagKey), 'tag']]);
  const claim = (slot: Slot, key: string, index: number): void => {
    const source = slot.embedded ? slot : 'own';
    const other = sources.get(fold(key)) ?? source;
    if (other !== source) {
      const remedy =
        other === 'tag'
          ? "is the union's tag. Rename or ignore the member, or set the tag option"
          : 'is taken twice. Give @JsonFlatten a prefix';
      faults.push(`${where(slot.member)}: the key ${quote(key)} ${remedy}.`);
    }
    sources.set(fold(key), source);
    if (index >= (known.get(key) ?? HIDDEN)) known.set(key, index);
  };
  for (const slot of form === 'named' ? new Set([...read, ...written]) : []) {
    const inner = slot.embedded && gather(faults, where(slot.member), () => slot.embedded!.plan('write'));
    for (const [key, index] of inner?.known ?? []) {
      if (index !== HIDDEN) claim(slot, key, RESERVED);
      else if (!known.has(key)) known.set(key, HIDDEN);
    }
    if (!slot.embedded)
      for (const name of [slot.member.name, ...slot.member.aliases]) claim(slot, prefix + name, slot.index);
  }
  if (tagKey !== undefined) known.set(tagKey, RESERVED);
  if (faults.length > 0) throw setupError(...faults);

  const byPriority = [...known].reverse().sort(([, a], [, b]) => Math.min(a, 0) - Math.min(b, 0));
  const offset = layout.tag === undefined ? 0 : 1;
  return {
    model,
    layout,
    form,
    read,
    written,
    extension,
    tagKey,
    keys: read.map((slot) => (form === 'positional' ? slot.index + offset : slot.key)),
    known,
    folded: binder.settings.caseSensitive
      ? undefined
      : new Map(byPriority.map(([key, index]) => [key.toLowerCase(), index])),
  };
}
