import { gather } from '../../contracts/checks';
import { unwrap } from '../../contracts/descriptors';
import { type Draft, firstOf } from '../../contracts/feature';
import type { Member } from '../../contracts/member';
import type { ObjectContract } from '../../contracts/object-contract';
import { addFeaturesIn } from '../../contracts/parts';
import { setupError } from '../../errors/json-error';
import type { TypeConverter } from '../../runtime/converter';
import { neverOmitted } from '../collections/wrappers';
import type { PlanFeature, PlanWork } from './feature';
import { seemsToHideState } from './hidden-state';
import { rowsOf } from './rows';
import { KeySets } from './key-sets';
import { HIDDEN, KeyTable, RESERVED } from './key-table';
import { refuseUnfollowed } from './match-keys';
import { refuseUnknownKeys } from './member-reader';
import type { Plan, Plans, Slot } from './plan';
import { publicName } from './sources';

export function isOptional({ type, conversion }: Member): boolean {
  const { wrappers, core } = unwrap(type);
  const isUntyped = core.kind === 'any' && !conversion.isCustom;
  return conversion.isInferred || isUntyped || wrappers.some(({ kind }) => kind === 'optional');
}

export function newSlot(member: Member, index: number, converter: TypeConverter): Slot {
  const { property, name: key, storage } = member;
  const direct =
    !storage.access && !storage.isAccessor && !(property in Object.prototype) && !(key in Object.prototype);
  return { member, index, key, converter, route: undefined, optional: isOptional(member), direct };
}

function createSlot(member: Member, index: number, plan: Plan, common: readonly PlanFeature[], work: PlanWork): Slot {
  const registry = work.registry.forMembersOf(plan.contract);
  const converter =
    firstOf(common, (feature) => feature.memberConverter?.(member, plan, registry, work)) ??
    registry.converterFor(member.type, plan.contract.coerce);
  const slot = newSlot(member, index, member.required && isOptional(member) ? neverOmitted(converter) : converter);
  const features = new Set(common);
  addFeaturesIn(member.type, features);
  for (const feature of features) feature.slot?.(slot, plan, converter, work);
  return slot;
}

function startPlan(contract: ObjectContract, table: KeyTable): Draft<Plan> {
  return {
    contract,
    form: 'named',
    read: [],
    arguments: [],
    written: [],
    constants: [],
    keys: [],
    table,
    keySets: new KeySets(table, []),
    properties: new Set(contract.members.map(({ property }) => (contract.plain ? property : publicName(property)))),
    keepsKey: undefined,
    isSimple: false,
    rows: undefined,
    creation: contract.creation,
    losesState: seemsToHideState(contract),
    fields: undefined,
    namingAdvice: undefined,
    readWith: undefined,
    aroundRead: [],
    onMetadata: refuseUnfollowed,
    onBuilt: undefined,
    readOthers: contract.unknownKeys === 'error' ? refuseUnknownKeys : undefined,
    onRead: [],
    writeWith: undefined,
    onWrite: [],
    writeOthers: undefined,
    arrange: undefined,
  };
}

export function byArgument(a: Slot, b: Slot): number {
  return a.member.storage.argument! - b.member.storage.argument!;
}

export function buildPlan(contract: ObjectContract, plans: Plans, features: readonly PlanFeature[]): Draft<Plan> {
  const { registry } = plans;
  const table = new KeyTable(registry.settings.caseSensitive);
  const plan = startPlan(contract, table);
  const work: PlanWork = { plans, registry, members: contract.members, faults: [] };
  for (const feature of features) feature.form?.(plan, work);

  const [read, written]: [Slot[], Slot[]] = [[], []];
  for (const member of work.members) {
    gather(work.faults, `${contract.label}.${member.property}`, () => {
      const slot = createSlot(member, member.readable ? read.length : -1, plan, features, work);
      if (member.readable) read.push(slot);
      if (member.writable) written.push(slot);
    });
  }
  for (const key of contract.hiddenKeys) table.add(key, HIDDEN);
  // A route that reads by itself also claims its own keys.
  for (const { member, index, route } of plan.form === 'named' ? [...read, ...written] : [])
    if (!route?.read) table.addMember(member, index);
  plan.read = read;
  plan.written = written;
  plan.arguments = read.filter(({ member }) => member.storage.argument !== undefined).sort(byArgument);
  plan.keys = read.map(({ key }) => key);
  plan.keySets = new KeySets(table, plan.keys);

  for (const feature of features) feature.plan?.(plan, work);
  if (work.faults.length > 0) throw setupError(...work.faults);
  for (const [key] of plan.constants) table.add(key, RESERVED);
  plan.isSimple =
    plan.form === 'named' && !plan.arguments.length && read.every(({ direct, route }) => direct && !route);
  plan.rows = rowsOf(plan);
  return plan;
}
