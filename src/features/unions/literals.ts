// A member that allows only some values, or none, can rule its case out before anything else is read.
import { remember, unwrap } from '../../contracts/descriptors';
import { findKey } from '../../converters/objects/match-keys';
import type { Plan, Slot } from '../../converters/objects/plan';
import { listChoices } from '../../errors/message';
import { didYouMean } from '../../errors/suggest';
import { choiceAmong } from '../../errors/wanted';
import type { JsonObject } from '../../json/value';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import { inputAt, isInputObject } from '../../runtime/input';
import { migrationOf } from '../migrations/annotations';
import { referencesOf } from '../references/state';
import type { ShapeCase } from './trial';

interface Guard {
  readonly slot: Slot;
  /** Absent for an enum, which only its converter can judge. */
  readonly values: readonly unknown[] | undefined;
  /** A value that it allows says that the object is meant for this case. */
  readonly isTelling: boolean;
}

/** What the literals of one case say about an object. */
export interface Verdict {
  readonly isRuledOut: boolean;
  /** The key that rules it out. */
  readonly key?: string;
  /** The keys whose literals match. None, if another literal contradicts them. */
  readonly matched: readonly string[];
}

export const UNJUDGED: Verdict = { isRuledOut: false, matched: [] };

function guardOf(slot: Slot): Guard[] {
  const { member } = slot;
  const { core, wrappers } = unwrap(member.type);
  if (slot.route || member.conversion.isCustom || member.aliases.length > 0) return [];
  if (core.kind === 'enum') return [{ slot, values: undefined, isTelling: Object.keys(core.members).length === 1 }];
  if (core.kind !== 'literal' && core.kind !== 'never') return [];
  const values = core.kind === 'literal' ? core.values : [];
  return [
    { slot, values: wrappers.every(({ kind }) => kind === 'optional') ? values : [...values, null], isTelling: true },
  ];
}

const guards = new WeakMap<Plan, readonly Guard[]>();

export function guardsOf(plan: Plan): readonly Guard[] {
  // An older version may have had other literals.
  return remember(guards, plan, () =>
    plan.form !== 'named' || migrationOf(plan.contract) ? [] : plan.read.flatMap(guardOf),
  );
}

function allows({ slot, values }: Guard, value: unknown, { contract }: Plan, call: Call): boolean {
  if (values?.includes(value)) return true;
  const mayBeRespelt =
    !values || contract.coerce || call.settings.enums.caseInsensitive || call.settings.converters.length > 0;
  return mayBeRespelt && slot.converter.read(value, call, 0) !== FAIL;
}

/** An object's keys, found once for all the cases that ask for them. */
export class Lookup {
  private readonly keys = new Map<string, string>();

  constructor(
    private readonly json: JsonObject,
    private readonly call: Call,
  ) {}

  /** `except` is a key that is not to be judged, and then a key that is missing rules nothing out. */
  judge(plan: Plan, except?: string): Verdict {
    const { json, call } = this;
    let matched = UNJUDGED.matched;
    let missing: string | undefined;
    for (const guard of guardsOf(plan)) {
      const key = plan.table.caseSensitive ? guard.slot.key : this.sentKeyOf(guard.slot.key);
      // In another case, the key may be another member's.
      const isOwn = key === guard.slot.key || !plan.table.exact.has(key);
      const value = key === except || !isOwn ? undefined : inputAt(json, key, call);
      if (value === FAIL) continue;
      if (value === undefined) {
        if (except === undefined && guard.slot.member.required) missing ??= key;
      } else if (!allows(guard, value, plan, call)) return { isRuledOut: true, key: missing ?? key, matched: [] };
      if (guard.isTelling && value !== undefined && value !== null) matched = [...matched, key];
    }
    return { isRuledOut: missing !== undefined, key: missing, matched };
  }

  private sentKeyOf(name: string): string {
    let key = this.keys.get(name);
    if (key === undefined) this.keys.set(name, (key = findKey(this.json, name, this.call)));
    return key;
  }
}

/** One verdict for each case, or nothing if literals can say nothing about this input. */
export function judgeCases(cases: readonly ShapeCase[], json: unknown, call: Call): Verdict[] | undefined {
  if (!isInputObject(json, call) || (referencesOf(call) && '$ref' in json)) return undefined;
  const lookup = new Lookup(json, call);
  return cases.map((item) => {
    const plan = item.plan();
    if (plan) return lookup.judge(plan);
    // A union's tag says as much as a literal does.
    const { cases: inner, options } = item.tagged ? item.tagged() : {};
    const isMeant =
      options?.encoding === 'internal' &&
      inner!.some(({ tags }) => (tags as readonly unknown[]).includes(inputAt(json, options.tag!, call)));
    return isMeant ? { isRuledOut: false, matched: [options.tag!] } : UNJUDGED;
  });
}

export function matchesAllOf(own: Verdict, other: Verdict): boolean {
  return other.matched.every((key) => own.matched.includes(key));
}

/** The issue of a key for which each of these plans has literals, if that is so. It lists them all. */
export function noLiteralFits(plans: readonly Plan[], json: JsonObject, key: string, call: Call): Fail | undefined {
  const lists = plans.map((plan) => guardsOf(plan).find(({ slot }) => slot.index === plan.table.find(key))?.values);
  const values = [...new Set(lists.flat())];
  if (values.length === 0 || lists.includes(undefined)) return undefined;
  const value = inputAt(json, key, call);
  return value === undefined
    ? call.fail('missing', `missing. It must be ${listChoices(values)}.`)
    : call.invalid(choiceAmong(values), value, [], didYouMean(value, values, call));
}

/** Whether the case is a tuple that starts with a literal, and the input starts with something else. */
export function hasOtherHead({ descriptor }: ShapeCase, json: unknown): boolean {
  const head = descriptor.kind === 'tuple' && descriptor.items[0] ? unwrap(descriptor.items[0]).core : undefined;
  return head?.kind === 'literal' && Array.isArray(json) && !head.values.includes(json[0]);
}
