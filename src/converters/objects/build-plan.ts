import { gather } from '../../contracts/checks';
import { usesToJson } from '../../contracts/classes';
import { EXACT_ANY, type ObjectDescriptor, descriptorOf, knownItemType, unwrap } from '../../contracts/descriptors';
import { holdsRef } from '../../contracts/ids';
import { type Member, takesAllOrRest } from '../../contracts/member';
import type { ObjectContract } from '../../contracts/object-contract';
import { setupError } from '../../errors/json-error';
import { quote } from '../../errors/message';
import type { Registry, TypeConverter } from '../../runtime/converter';
import { inferredConverter, neverOmitted } from '../collections/wrappers';
import { validated } from '../custom/validated';
import { takingDateText } from '../scalars/date';
import { KeySets } from './key-sets';
import { HIDDEN, KeyTable, RESERVED } from './key-table';
import type { FlattenedConverter, Placement, Plan, Slot } from './plan';

/** Makes the converter of a flattened member. */
export type Flatten = (descriptor: ObjectDescriptor, placement: Placement) => FlattenedConverter;

/** All that decides a plan. */
export interface PlanSource {
  readonly descriptor: ObjectDescriptor;
  readonly placement: Placement;
  readonly registry: Registry;
  readonly flatten: Flatten;
}

function isOptional({ type, conversion }: Member): boolean {
  const { wrappers, core } = unwrap(type);
  const isUntyped = core.kind === 'any' && !conversion.converter;
  return conversion.isInferred || isUntyped || wrappers.some(({ kind }) => kind === 'optional');
}

function memberConverter(member: Member, { coerce }: ObjectContract, registry: Registry): TypeConverter {
  const { type, conversion } = member;
  if (member.role === 'extensionData') return registry.converterFor(knownItemType(type) ?? EXACT_ANY, coerce);
  const { kind } = descriptorOf(type);
  const own = registry.converterFor(type, coerce, conversion.converter);
  const isDate = conversion.isInferred && unwrap(type).core.kind === 'date';
  const typed =
    conversion.isInferred && kind !== 'any'
      ? inferredConverter(isDate ? takingDateText(own) : own, kind !== 'option')
      : own;
  return member.required && isOptional(member) ? neverOmitted(typed) : typed;
}

function flattenedConverter(member: Member, form: Plan['form'], source: PlanSource): FlattenedConverter {
  const { prefix = '', outer = [] } = source.placement;
  const { core, wrappers } = unwrap(member.type);
  if (form !== 'named') throw setupError('@JsonFlatten needs named fields.');
  const isWrapped = wrappers.some(({ kind }) => kind !== 'optional');
  // A class with a toJSON is refused by its own plan, which knows the remedy.
  const isObject = (core.kind === 'class' && usesToJson(core.of)) || source.registry.resolver.isRecord(core);
  if (member.conversion.converter || isWrapped || !isObject) {
    throw setupError(
      'only a class or t.object without a converter can be flattened. Declare one with @JsonType, bare or in t.optional.',
    );
  }
  const around = [...outer, source.descriptor];
  if (around.includes(core)) throw setupError('it is flattened into itself.');
  return source.flatten(core, { prefix: prefix + member.prefix, outer: around });
}

/** The members that count as a case's fields. */
export function fieldsOf(contract: ObjectContract): Member[] {
  return contract.members.filter(({ readable, writable, role }) => readable && writable && role !== 'extensionData');
}

/** The form, and the sole field if its members are to stand in its place. */
function chooseForm(contract: ObjectContract, { placement, registry }: PlanSource): [Plan['form'], Member?] {
  const { union, onlyCase } = placement;
  const hasSoleValue = contract.members.some(({ role }) => role === 'soleValue');
  if (!union) return [hasSoleValue ? 'single' : 'named'];
  const sole =
    contract.members.length === 1 && !placement.tagMember && !contract.migration
      ? fieldsOf(contract).find(({ role, below }) => role !== 'flattened' && !below)
      : undefined;
  const internal = union.encoding === 'internal';
  if (sole && onlyCase && union.unwrapSingleCase) return ['whole'];
  const isRecord = sole && !sole.conversion.converter && registry.resolver.isRecord(descriptorOf(sole.type));
  if (hasSoleValue && internal && union.fields === 'named') return ['named', contract.members[0]!];
  if (isRecord && union.unwrapRecord) return ['named', sole];
  return [!internal && (hasSoleValue || (sole && union.unwrapSingleField)) ? 'single' : union.fields];
}

function createSlot(
  member: Member,
  index: number,
  flattened: FlattenedConverter | undefined,
  contract: ObjectContract,
  { placement, registry }: PlanSource,
): Slot {
  const { property, storage, conversion } = member;
  const key = (placement.prefix ?? '') + member.name;
  const converter =
    flattened ??
    memberConverter(
      member,
      conversion.coerces ? { ...contract, coerce: true } : contract,
      registry.forMembersOf(contract),
    );
  const checks = member.role === 'extensionData' ? undefined : conversion.checks;
  return {
    member,
    index,
    key,
    converter: checks ? validated(converter, checks, `${contract.label}.${property}`) : converter,
    flattened,
    isLinked: storage.argument === undefined && !conversion.converter && !member.role && holdsRef(member.type),
    keepsDigits: member.role === 'extensionData' && !knownItemType(member.type),
    optional: isOptional(member) && !(flattened && conversion.isInferred),
    direct: !storage.access && !storage.isAccessor && !(property in Object.prototype) && !(key in Object.prototype),
  };
}

export function buildPlan(contract: ObjectContract, source: PlanSource): Plan {
  const { placement, registry } = source;
  const [form, unwrapped] = chooseForm(contract, source);
  const faults: string[] = [];
  const read: Slot[] = [];
  const written: Slot[] = [];
  let extension: Slot | undefined;

  const place = (member: Member): void => {
    if (member.role === 'extensionData') {
      if (form !== 'named' || placement.outer) {
        throw setupError('@JsonExtensionData needs named fields, and cannot be flattened.');
      }
      extension = createSlot(member, -1, undefined, contract, source);
      return;
    }
    if (member.below && form !== 'named') throw setupError('@JsonPath needs named fields.');
    const isFlattened = member.role === 'flattened' || member === unwrapped;
    const flattened = isFlattened ? flattenedConverter(member, form, source) : undefined;
    const usual = createSlot(member, member.readable ? read.length : -1, flattened, contract, source);
    const slot = (member.conversion.adapt?.(usual, registry) ?? usual) as Slot;
    if (member.readable) read.push(slot);
    if (member.writable) written.push(slot);
  };
  for (const member of contract.members) {
    if (member.property === placement.tagMember?.property) continue;
    const hasPlace = form !== 'positional' || takesAllOrRest(member) || (member.readable && member.writable);
    if (hasPlace) gather(faults, `${contract.label}.${member.property}`, () => place(member));
  }

  const tagKey = placement.tag !== undefined && form === 'named' ? placement.union!.tag : undefined;
  const table = new KeyTable(registry.settings.caseSensitive);
  for (const key of contract.hiddenKeys) table.add((placement.prefix ?? '') + key, HIDDEN);
  if (contract.migration && (form !== 'named' || placement.outer))
    faults.push(`${contract.label}: @JsonMigrate needs named fields, and cannot be flattened.`);
  for (const key of [...(placement.otherTags ?? []), ...(contract.migration ? [contract.migration.key] : [])])
    table.add(key, RESERVED);
  if (form === 'named') addKeys(table, [...new Set([...read, ...written])], tagKey, contract, placement, faults);
  if (faults.length > 0) throw setupError(...faults);

  const offset = placement.tag === undefined ? 0 : 1;
  const keys = read.map((slot) => (form === 'positional' ? slot.index + offset : slot.key));
  const passed = read.filter(({ member }) => member.storage.argument !== undefined);
  passed.sort((a, b) => a.member.storage.argument! - b.member.storage.argument!);
  const isSimple =
    form === 'named' &&
    passed.length === 0 &&
    read.every(({ direct, flattened, isLinked, member }) => direct && !flattened && !isLinked && !member.below);
  return {
    contract,
    placement,
    form,
    read,
    arguments: passed,
    written,
    extension,
    tagKey,
    keys,
    table,
    keySets: new KeySets(table, keys),
    isSimple,
  };
}

/** Neither the tag nor a flattened member's key may be another's in any case, as each would claim the other's. */
function addKeys(
  table: KeyTable,
  slots: readonly Slot[],
  tagKey: string | undefined,
  { label }: ObjectContract,
  { prefix = '' }: Placement,
  faults: string[],
): void {
  const isTag = (key: string): boolean => tagKey !== undefined && table.fold(key) === table.fold(tagKey);
  for (const slot of slots) if (!slot.flattened) table.addMember(prefix, slot.member, slot.index);
  for (const { member, flattened, key: ownKey } of slots) {
    const where = `${label}.${member.property}`;
    const inner = [...((flattened && gather(faults, where, () => flattened.plan('write')))?.table.exact ?? [])];
    const keys = flattened
      ? inner.flatMap(([key, index]) => (index === HIDDEN ? [] : key))
      : [ownKey, ...member.aliases];
    for (const key of keys) {
      const fault = isTag(key)
        ? "is the union's tag. Rename or ignore the member, or set the tag option."
        : flattened && table.isClaimed(key) && 'is taken twice. Give @JsonFlatten a prefix.';
      if (fault) faults.push(`${where}: the key ${quote(key)} ${fault}`);
    }
    for (const [key, index] of inner) table.add(key, Math.min(index, RESERVED));
  }
  if (tagKey !== undefined) table.add(tagKey, RESERVED);
}
