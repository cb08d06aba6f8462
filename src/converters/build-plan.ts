import { gather } from '../contracts/checks';
import type { Member, ObjectModel } from '../contracts/object-model';
import { EXACT_ANY, type ObjectShape, knownItemType, shapeOf, unwrap } from '../contracts/shape';
import { setupError } from '../errors/json-error';
import { quote } from '../errors/message';
import type { Binder, Bound } from './bound';
import { HIDDEN, KeyTable, RESERVED } from './key-table';
import type { Embedded, Layout, Plan, Slot } from './plan';
import { validated } from './validated';
import { inferredConverter, neverOmitted } from './wrappers';

function isOptional({ type, lenient, converter }: Member): boolean {
  const { wrappers, core } = unwrap(type);
  return lenient || wrappers.some(({ kind }) => kind === 'optional') || (core.kind === 'any' && !converter);
}

function bindMember(member: Member, model: ObjectModel, binder: Binder): Bound {
  if (member.role === 'extensionData') return binder.bind(knownItemType(member.type) ?? EXACT_ANY, model.coerce);
  const shape = shapeOf(member.type);
  const bound = binder.bind(member.type, model.coerce, member.converter);
  const typed = member.lenient && shape.kind !== 'any' ? inferredConverter(bound, shape.kind !== 'option') : bound;
  const present = member.required && isOptional(member) ? neverOmitted(typed) : typed;
  return member.checks ? validated(present, member.checks, `${model.label}.${member.property}`) : present;
}

/** The members that count as a case's fields. */
export function fieldsOf(model: ObjectModel): Member[] {
  return model.members.filter(({ readable, writable, role }) => readable && writable && role !== 'extensionData');
}

/** The form, and the sole field if its members are to stand in its place. */
function chooseForm(model: ObjectModel, { union, onlyCase }: Layout, binder: Binder): [Plan['form'], Member?] {
  const hasSoleValue = model.members.some(({ role }) => role === 'soleValue');
  if (!union) return [hasSoleValue ? 'single' : 'named'];
  const sole = model.members.length === 1 ? fieldsOf(model).find(({ flatten }) => !flatten) : undefined;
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
  const table = new KeyTable(binder.settings.caseSensitive);
  for (const key of model.hiddenKeys) table.add(prefix + key, HIDDEN);
  if (form === 'named') {
    const slots = read.concat(written.filter(({ index }) => index < 0));
    for (const slot of slots) if (!slot.embedded) table.addMember(prefix, slot.member, slot.index);
    if (tagKey !== undefined || slots.some(({ embedded }) => embedded))
      addOtherKeys(table, tagKey, slots, where, faults);
  }
  if (faults.length > 0) throw setupError(...faults);

  const offset = layout.tag === undefined ? 0 : 1;
  const keys = read.map((slot) => (form === 'positional' ? slot.index + offset : slot.key));
  return { model, layout, form, read, written, extension, tagKey, keys, table };
}

/** The tag and the keys of flattened members. None may be another's in any case, as each would claim the other's. */
function addOtherKeys(
  table: KeyTable,
  tagKey: string | undefined,
  slots: readonly Slot[],
  where: (member: Member) => string,
  faults: string[],
): void {
  const isTag = (key: string): boolean => tagKey !== undefined && table.fold(key) === table.fold(tagKey);
  for (const slot of slots) {
    const { member, embedded } = slot;
    const inner = embedded && gather(faults, where(member), () => embedded.plan('write'));
    const keys = embedded
      ? [...(inner?.table.exact ?? [])]
      : [slot.key, ...member.aliases].map((key): [string, number] => [key, slot.index]);
    for (const [key, index] of keys) {
      const fault = `${where(member)}: the key ${quote(key)}`;
      if (index === HIDDEN) continue;
      if (isTag(key)) faults.push(`${fault} is the union's tag. Rename or ignore the member, or set the tag option.`);
      else if (embedded && table.isClaimed(key)) faults.push(`${fault} is taken twice. Give @JsonFlatten a prefix.`);
    }
    for (const [key, index] of embedded ? keys : []) table.add(key, Math.min(index, RESERVED));
  }
  if (tagKey !== undefined) table.add(tagKey, RESERVED);
}
