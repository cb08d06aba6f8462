// Under `merge: 'patch'`, an object that replaces or adds a value is read without its `null`s.
import { ANY, knownItemType, remember, unwrap } from '../../contracts/descriptors';
import { findKey } from '../../converters/objects/match-keys';
import type { Plan, Plans } from '../../converters/objects/plan';
import { ObjectPlans } from '../../converters/objects/plans';
import { type JsonObject, getOwn, isPlainObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import type { Registry } from '../../runtime/converter';
import { optionalType } from '../../types/descriptors';
import type { Type } from '../../types/model';
import { extensionOf } from '../extension-data/annotations';
import { belowOf } from '../paths/annotations';
import { flattenedIn } from '../placements/flattened';
import { restOf } from '../rest-keys/rest';
import { CaseConverter } from '../unions/case-converter';
import { familyScope } from '../unions/cases';
import { type UnionContract, tagIdentity, unionOf } from '../unions/contract';
import { encodingOf } from '../unions/encodings';
import { holdsEmpty } from './nulls';

/** What may read a place of the JSON: a type, after any keys that are still to come on a member's path. */
interface Reading {
  readonly type: Type;
  readonly below: readonly string[];
}

const plans = new WeakMap<Registry, WeakMap<object, Plan>>();

/** Takes the `null`s out of a new object, which the patch is applied to as to an empty one. Lists stay as they are. */
export class NullDropper {
  constructor(
    private readonly registry: Registry,
    private readonly call: Call,
  ) {}

  drop(json: JsonObject, type: Type): void {
    this.dropUnder(json, [{ type, below: [] }]);
  }

  private dropUnder(json: JsonObject, readings: readonly Reading[], cases: readonly Plan[] = []): void {
    const own = readings.filter(({ below }) => below.length === 0).map(({ type }) => type);
    const found = { plans: [...cases], items: [] as Type[], contents: new Map<string, Plan[]>() };
    for (const type of new Set(own)) this.look(type, json, found, new Set());
    const fold = (key: string): string => (this.call.settings.caseSensitive ? key : key.toLowerCase());
    for (const [key, value] of Object.entries(json)) {
      const onPath = readings.filter(({ below }) => below.length > 0 && fold(below[0]!) === fold(key));
      const members = [
        ...onPath.map(({ type, below }) => ({ type, below: below.slice(1) })),
        ...found.plans.flatMap((plan) => this.readersOf(key, plan)),
      ];
      // A member that needs its key takes null as its empty value.
      if (value === null && !members.some(({ type, below }) => below.length === 0 && holdsEmpty(type)))
        delete json[key];
      else if (isPlainObject(value))
        this.dropUnder(
          value,
          [...members, ...found.items.map((type) => ({ type, below: [] }))],
          found.contents.get(fold(key)),
        );
    }
  }

  private readersOf(key: string, plan: Plan): Reading[] {
    const first = plan.read[plan.table.find(key) ?? -1];
    const other = first
      ? undefined
      : (restOf(plan)?.entryFor(key)?.type ?? knownItemType(extensionOf(plan)?.member.type ?? ANY));
    const members = plan.read.flatMap((slot): Reading[] => {
      const inner = flattenedIn(slot)?.plans.declared('read');
      if (inner) return inner.table.isClaimed(key) ? this.readersOf(key, inner) : [];
      return slot.key === first?.key ? [{ type: slot.member.type, below: belowOf(slot.member) ?? [] }] : [];
    });
    return other ? [...members, { type: optionalType(other), below: [] }] : members;
  }

  /** Adds the plans that may read `json`, and the types of its entries. */
  private look(
    type: Type,
    json: JsonObject,
    found: { plans: Plan[]; items: Type[]; contents: Map<string, Plan[]> },
    seen: Set<object>,
  ): void {
    const { registry, call } = this;
    const { core } = unwrap(type);
    if (seen.has(core)) return;
    seen.add(core);
    const union =
      core.kind === 'union'
        ? unionOf(core, registry.resolver)
        : core.kind === 'class' && familyScope(core, registry.resolver)?.union;
    if (core.kind === 'oneOf') for (const each of core.cases) this.look(each, json, found, seen);
    else if (core.kind === 'record' || core.kind === 'map') found.items.push(core.item);
    else if (union) {
      const { encoding, content } = union.options;
      const cases = this.plansOfCases(union, json);
      const keys = encoding === 'adjacent' ? [content] : encoding === 'external' ? Object.keys(json) : [];
      for (const key of keys) found.contents.set(call.settings.caseSensitive ? key : key.toLowerCase(), cases);
      if (keys.length === 0) found.plans.push(...cases);
    } else if (registry.resolver.isRecord(core))
      found.plans.push(this.planOf(core, () => new ObjectPlans(core, registry)));
  }

  /** The case that the tag names, or else all. */
  private plansOfCases(union: UnionContract, json: JsonObject): Plan[] {
    const { options } = union;
    const tag =
      options.encoding === 'external' ? Object.keys(json)[0] : getOwn(json, findKey(json, options.tag, this.call));
    const named = union.cases.filter(({ tags }) =>
      tags.some((own) => tagIdentity(own, options) === tagIdentity(tag, options)),
    );
    return (named.length > 0 ? named : union.cases).flatMap((item) =>
      item.nested
        ? this.plansOfCases(item.nested.union, json)
        : this.planOf(item, () => new CaseConverter(item, union, this.registry, encodingOf(options), []).object.plans),
    );
  }

  private planOf(owner: object, make: () => Plans): Plan {
    return remember(
      remember(plans, this.registry, () => new WeakMap<object, Plan>()),
      owner,
      () => make().declared('read'),
    );
  }
}
