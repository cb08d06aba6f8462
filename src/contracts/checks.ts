import { JsonContractError } from '../errors/json-error';
import { quote } from '../errors/message';
import type { Settings } from '../types/settings';
import { extendsClass, nameOf } from './classes';
import type { Member, ObjectModel } from './object-model';
import { ANY, shapeOf, unwrap, valueClassOf } from './shape';

type Check = (model: ObjectModel, settings: Settings) => string[];

/** Runs `step`, and files a setup error that it throws under `where`, so that all faults can be listed at once. */
export function gather<T>(faults: string[], where: string, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof JsonContractError)) throw error;
    faults.push(...error.issues.map(({ message }) => (where ? `${where}: ${message}` : message)));
    return undefined;
  }
}

function eachMember(model: ObjectModel, fault: (member: Member) => string | false | undefined): string[] {
  return model.members.flatMap((member) => {
    const text = fault(member);
    return text ? `${model.label}.${member.property}: ${text}` : [];
  });
}

const distinctKeys: Check = (model) => {
  const owners = new Map<string, Member>();
  return eachMember(model, (member) => {
    if (member.flatten || member.role) return false;
    if (typeof member.name !== 'string') return 'its name must be a string.';
    const claims = [
      ...(member.writable ? [`w${member.name}`] : []),
      ...(member.readable ? [member.name, ...member.aliases].map((key) => `r${key}`) : []),
      // What one member writes, no other may read, unless that other is never written: a getter beside its setter.
      ...(member.writable ? [member.name, ...(member.readable ? member.aliases : [])].map((key) => `b${key}`) : []),
    ];
    const taken = claims.find((claim) => owners.has(claim));
    const other = taken && owners.get(taken)!.property;
    for (const claim of claims) owners.set(claim, member);
    return taken && `its key ${quote(taken.slice(1))} is also the key of ${other}. Rename one with @JsonName.`;
  });
};

const singleRoles: Check = (model) =>
  eachMember(model, (member) => {
    if (member.role && member.flatten) return '@JsonFlatten cannot be combined with @JsonValue or @JsonExtensionData.';
    const first = member.role && model.members.find(({ role }) => role === member.role)!;
    const decorator = member.role === 'soleValue' ? '@JsonValue' : '@JsonExtensionData';
    return first && first !== member && `only one member can have ${decorator}, and ${first.property} has it.`;
  });

const extensionDataIsKeyed: Check = (model) =>
  eachMember(
    model,
    ({ role, type }) =>
      role === 'extensionData' &&
      !/^(any|record|map)$/.test(unwrap(type).core.kind) &&
      '@JsonExtensionData needs a plain object or a Map.',
  );

const converterFitsType: Check = (model) =>
  eachMember(model, ({ converter, type }) => {
    const { core } = unwrap(type);
    const own = valueClassOf(core);
    return (
      converter?.for &&
      'item' in core &&
      !(own && extendsClass(own, converter.for)) &&
      `its converter is for ${nameOf(converter.for)}, not the whole ${core.kind}. Use it as the item type: @JsonType([converter]).`
    );
  });

const typesAreKnown: Check = (model, { requireTypes }) =>
  eachMember(model, ({ lenient, readable, role, type }) => {
    const { core } = unwrap(type);
    const unknown = core.kind === 'any' || ('item' in core && shapeOf(core.item) === shapeOf(ANY));
    return (
      requireTypes &&
      lenient &&
      readable &&
      unknown &&
      role !== 'extensionData' &&
      'its type is unknown, and requireTypes is set. Add @JsonType; t.any() allows any JSON value.'
    );
  });

export const OBJECT_CHECKS: readonly Check[] = [
  distinctKeys,
  singleRoles,
  extensionDataIsKeyed,
  converterFitsType,
  typesAreKnown,
];
