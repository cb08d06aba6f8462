import { gather } from '../../contracts/checks';
import type { DescriptorOf } from '../../contracts/descriptors';
import type { Draft } from '../../contracts/feature';
import type { Feature } from '../../converters/feature';
import { hasEnough, refuseKeysAt } from '../../converters/objects/member-reader';
import type { Plan } from '../../converters/objects/plan';
import { writeSlot } from '../../converters/objects/write';
import type { Problem } from '../../errors/issue';
import { setupError } from '../../errors/json-error';
import { setOwn } from '../../json/value';
import { defineFeature } from '../../metadata/features';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import type { Registry } from '../../runtime/converter';
import { readAt } from '../../runtime/input';
import type { Type } from '../../types/model';
import { isFlattenedPlace } from '../placements/flattened';
import { allOf } from './join';
import { keyRuleOf } from './keys';
import { type Rest, type RestEntry, type RestPlan, keepsOtherKeys, restOf, slotFor } from './rest';

function restFor({ rest, patterns }: DescriptorOf<'object'>, { contract }: Plan, registry: Registry): Rest {
  const entryOf = (type: Type): RestEntry => ({ type, converter: registry.converterFor(type, contract.coerce) });
  const keyed = (patterns ?? []).map(([key, type]) => ({ ...entryOf(type), rule: keyRuleOf(key) }));
  const usual = rest && entryOf(rest);
  return {
    rest,
    patterns,
    entries: usual ? [...keyed, usual] : keyed,
    entryFor(key) {
      const fitting = keyed.filter(({ rule }) => rule.fits(key));
      if (fitting.length < 2) return fitting[0] ?? usual;
      return { type: fitting[0]!.type, converter: allOf(fitting.map(({ converter }) => converter)) };
    },
  };
}

/** Under a naming policy, a member has one name in the object and another in JSON. Neither is free for another key. */
function refuseTaken(call: Call): Fail {
  return call.fail('duplicate_key', ['a member has this name, in the object or in JSON.', 'Rename the key.']);
}

function addSteps(plan: Draft<Plan>, rest: Rest): void {
  const { contract, table, properties } = plan;
  plan.keepsKey = (key) => rest.entryFor(key) !== undefined;
  // A `$ref` may be data of its own here.
  plan.onMetadata = undefined;
  plan.readOthers = (reader, instance) => {
    const { json, match, call, depth } = reader;
    for (const key of match.unknown ?? []) {
      if (hasEnough(reader)) return;
      const entry = rest.entryFor(key);
      if (!entry) {
        if (contract.unknownKeys === 'error') refuseKeysAt([[key]], reader);
        continue;
      }
      const value = properties.has(key) ? refuseTaken(call) : readAt(entry.converter, json, key, call, depth + 1);
      if (value === FAIL) reader.problems = call.collect(reader.problems, key);
      else if (instance) setOwn(instance, key, value);
    }
  };
  plan.writeOthers = (result, owner, source, call, depth) => {
    let problems: Problem[] | undefined;
    for (const key of Object.keys(owner)) {
      const entry = !properties.has(key) && rest.entryFor(key);
      if (!entry) continue;
      let json = writeSlot(plan, slotFor(key, entry), owner, source, call, depth);
      if (json !== undefined && table.exact.has(key)) json = refuseTaken(call);
      if (json === FAIL) {
        if (call.isFull((problems = call.collect(problems, key)))) break;
      } else if (json !== undefined) setOwn(result, key, json);
    }
    return problems && call.reject(problems);
  };
}

/** `t.object` with `rest` or `patterns`. */
export const restKeys = defineFeature<Feature>(['t.object'], {
  mapParts: ({ members, rest, patterns }: DescriptorOf<'object'>, change) => ({
    members: Object.fromEntries(Object.entries(members).map(([key, part]) => [key, change(part)])),
    ...(rest && { rest: change(rest) }),
    ...(patterns && { patterns: patterns.map(([key, part]) => [key, change(part)]) }),
  }),

  /** Its keys are data, so one that differs from a member's in case is another key. */
  form({ table }, { plans }) {
    if (keepsOtherKeys(plans.descriptor)) table.caseSensitive = true;
  },

  plan(plan: Draft<RestPlan>, { plans, registry, faults }) {
    const { descriptor } = plans;
    if (descriptor.kind !== 'object' || !keepsOtherKeys(descriptor)) return;
    gather(faults, plan.contract.label, () => {
      if (plan.form !== 'named' || isFlattenedPlace(plans))
        throw setupError('an object that keeps its other keys needs named fields, and cannot be flattened.');
      addSteps(plan, (plan.others = restFor(descriptor, plan, registry)));
    });
  },

  object(converter) {
    const { parts, plans } = converter;
    if (!keepsOtherKeys(plans.descriptor)) return;
    converter.parts = (direction) => [
      ...parts(direction),
      ...restOf(plans.declared('read'))!.entries.map((entry) => entry.converter),
    ];
  },
});
