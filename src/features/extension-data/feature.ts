import { gather, secondFault } from '../../contracts/checks';
import { allKeysOf } from '../../contracts/class-members';
import { knownItemType } from '../../contracts/descriptors';
import type { Draft } from '../../contracts/feature';
import type { Feature } from '../../converters/feature';
import { newSlot } from '../../converters/objects/build-plan';
import { ABSENT, hasEnough, noteFailure } from '../../converters/objects/member-reader';
import { partsOfSlots } from '../../converters/objects/object-converter';
import type { Plan, Route, Slot } from '../../converters/objects/plan';
import { HIDDEN_VALUE } from '../../converters/objects/sources';
import { setupError } from '../../errors/json-error';
import { defineFeature } from '../../metadata/features';
import { FAIL } from '../../runtime/call';
import { isOneOf } from '../../types/kinds';
import type { Settings } from '../../types/settings';
import { KEPT_ANY } from '../exact-numbers/kept-json';
import { isFlattenedPlace } from '../placements/flattened';
import { type ExtensionAnnotations, type ExtensionPlan, extensionOf, isExtensionData } from './annotations';
import { readExtensionData, storeExtensionData, writeExtensionData } from './entries';
import { inKeptOrder, noteKeyOrder } from './key-order';

function addReading(plan: Draft<Plan>, slot: Slot): void {
  // A `$ref` may be data of its own here.
  plan.onMetadata = undefined;
  plan.keepsKey = (_key, direction) => direction === 'read';
  if (slot.member.storage.argument !== undefined) {
    const route: Route = { keyOf: () => undefined, read: (_slot, reader) => readExtensionData(slot, reader) };
    plan.arguments = [...plan.arguments, { ...slot, route }];
    plan.readOthers = undefined;
    return;
  }
  plan.readOthers = (reader, instance) => {
    if (!instance || hasEnough(reader)) return;
    const data = readExtensionData(slot, reader, instance);
    if (data === FAIL || (data !== ABSENT && storeExtensionData(slot, instance, data, reader.call)))
      noteFailure(reader);
  };
}

function addWriting(plan: Draft<Plan>, slot: Slot): void {
  plan.writeOthers = (result, owner, source, call, depth) => {
    if (!slot.member.writable) return undefined;
    let data: unknown;
    try {
      data = source(slot, owner);
    } catch (error) {
      return call.threw(error, `getting ${slot.member.property}`);
    }
    return data === HIDDEN_VALUE ? undefined : writeExtensionData(plan, owner, data, result, call, depth);
  };
}

function keepOrder(plan: Draft<Plan>, { dotnet }: Settings): void {
  // .NET finds a tag only in front. For anyone else it stays where it was read.
  const after = dotnet ? plan.arrange : undefined;
  plan.onRead = [...plan.onRead, (instance, json, match, call) => noteKeyOrder(plan, instance, json, match, call)];
  plan.arrange = (json, owner, call) => {
    const ordered = inKeptOrder(json, owner, call);
    return after ? after(ordered, owner, call) : ordered;
  };
}

export const extensionData = defineFeature<Feature>(['extensionData'], {
  candidates: (candidates) =>
    candidates.map((candidate) => (isExtensionData(candidate) ? { ...candidate, isCustom: true } : candidate)),

  member(member) {
    if (isExtensionData(member)) member.isPlaced = member.isNeverMissing = true;
  },

  /** A removed member's key is an unknown one, except that extension data must not bring it back. */
  contract(contract, { candidates }) {
    if (!contract.members.some(isExtensionData)) return;
    const removed = candidates.filter(({ annotations }) => annotations.isRemoved);
    contract.hiddenKeys = [...contract.hiddenKeys, ...removed.flatMap((each) => allKeysOf(each, contract.naming))];
  },

  check: (member, contract) =>
    secondFault(member, contract, '@JsonExtensionData', isExtensionData) ||
    (isExtensionData(member) &&
      !isOneOf(member.kind, 'any', 'record', 'map') &&
      '@JsonExtensionData needs a plain object or a Map.'),

  form(_plan, work) {
    work.members = work.members.filter((member) => !isExtensionData(member));
  },

  plan(plan: Draft<ExtensionPlan>, { plans, registry, faults }) {
    const { contract } = plan;
    const member = contract.members.find(isExtensionData);
    if (!member) return;
    gather(faults, `${contract.label}.${member.property}`, () => {
      if (plan.form !== 'named' || isFlattenedPlace(plans))
        throw setupError('@JsonExtensionData needs named fields, and cannot be flattened.');
      const item = registry
        .forMembersOf(contract)
        .converterFor(knownItemType(member.type) ?? KEPT_ANY, contract.coerce);
      plan.extension = newSlot(member, -1, item);
      addReading(plan, plan.extension);
      addWriting(plan, plan.extension);
      const annotations: ExtensionAnnotations = member.annotations;
      if (annotations.extensionData!.keepOrder) keepOrder(plan, registry.settings);
    });
  },

  object(converter) {
    const { parts, plans } = converter;
    converter.parts = (direction) => {
      const plan = plans.declared(direction);
      const slot = plan && extensionOf(plan);
      return [...parts(direction), ...(slot ? partsOfSlots(plan, [slot]) : [])];
    };
  },
});
