import { orUndefined } from '../../contracts/class-members';
import { constructionOf } from '../../contracts/construction';
import {
  ANY,
  type ObjectDescriptor,
  cacheKeyOf,
  descriptorOf,
  knownItemType,
  remember,
  unwrap,
} from '../../contracts/descriptors';
import { getMember, tryGetMember } from '../../converters/objects/access';
import { hasAnyKey, matchKeys } from '../../converters/objects/match-keys';
import { ABSENT, isValue, keyOfSlot, newReader, noteFailure, readSent } from '../../converters/objects/member-reader';
import type { Plan, Reader, Slot } from '../../converters/objects/plan';
import { readAround } from '../../converters/objects/read';
import type { Problem } from '../../errors/issue';
import { type Holder, type JsonObject, type Key, getOwn, hasTag, isObject, isPlainObject } from '../../json/value';
import { classOf, isSameClass } from '../../metadata/identity';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import { type Read, type Registry, type TypeConverter, lazy } from '../../runtime/converter';
import { inputAt, inputKeys, isInputObject, takeWhole } from '../../runtime/input';
import { isKind } from '../../types/kinds';
import type { Type } from '../../types/model';
import { some } from '../../types/option';
import { ownConverterOf } from '../converters/annotations';
import { entryRulesOf } from '../dotnet/dictionaries';
import { KEPT_ANY } from '../exact-numbers/kept-json';
import { extensionOf } from '../extension-data/annotations';
import { keepsDigits, readExtensionData } from '../extension-data/entries';
import { attachMergedDigits, digitsAmong, keptDigits } from '../extension-data/kept-digits';
import { familyOf } from '../families/family';
import type { FlattenedPlans } from '../flattening/plans';
import { idKey, isId } from '../ids/id-member';
import { firmLinks } from '../ids/links';
import { mapType } from '../maps/descriptor';
import { isSentUnknown } from '../open-enums/change';
import { belowOf } from '../paths/annotations';
import { meetsNull } from '../paths/below';
import { flattenedIn } from '../placements/flattened';
import type { Entry } from '../references/entry';
import { adoptId, withoutId } from '../references/referenced';
import { referencesOf } from '../references/state';
import { keyRuleOf, refuseKeys } from '../rest-keys/keys';
import { restOf, slotFor } from '../rest-keys/rest';
import { caseFinder, leafCases } from '../unions/cases';
import { unionOf } from '../unions/contract';
import { NullDropper } from './new-objects';
import { removedValue } from './nulls';
import { planOver } from './plan-over';
import { otherCaseKey, targetOf } from './targets';
import { keepUnread, peekAt } from './unread';
import type { Change, Place, Update } from './updates';

/** A value that was merged into the one that a member or an entry holds. */
class Merged {
  constructor(readonly value: unknown) {}
}

function note(reader: Reader, slot: Slot, value: unknown, changes: Change[]): void {
  const isMerged = typeof value === 'object' && value instanceof Merged;
  if (isValue(value))
    changes.push({ slot, key: keyOfSlot(slot, reader), value: isMerged ? value.value : value, isMerged });
  else if (value === FAIL) noteFailure(reader, slot);
}

/** Whether a member is a `t.ref` or a list of them. Nothing is merged into those, so they can be read at any time. */
function isLink(type: Type): boolean {
  const { core } = unwrap(type);
  return core.kind === 'array' || core.kind === 'set' ? unwrap(core.item).core.kind === 'ref' : core.kind === 'ref';
}

/** For each type of key, a map that reads such keys and takes any value. */
const keyMaps = new WeakMap<object, Type>();

/** Reads what was sent into updates, and changes nothing. An inner object's update comes before its owner's. */
export class UpdateCollector {
  readonly updates: Update[] = [];
  private readonly isPatch: boolean;
  /** The instances that a new one will replace. Their changes are needed at once. */
  private readonly rebuilt = new Set<object>();

  constructor(
    private readonly registry: Registry,
    private readonly call: Call,
  ) {
    this.isPatch = call.settings.merge === 'patch';
  }

  /** Gives `owner`, or `FAIL`. */
  readInto(plan: Plan, owner: object, json: JsonObject, depth: number, place?: Place): unknown {
    const { call } = this;
    if (depth >= call.maxDepth) return call.tooDeep();
    return readAround(plan, json, call, depth, (current) =>
      this.collect(newReader(plan, current, matchKeys(plan, current, call, depth), call, depth), owner, place),
    );
  }

  collect(reader: Reader, owner: object, place?: Place): unknown {
    const { plan } = reader;
    const isKept = !this.rebuilt.has(owner);
    const changes: Change[] = [];

    reader.problems = reader.match.problems;
    for (const slot of plan.read) {
      if (isSentUnknown(slot, reader, this.registry)) continue;
      if (isKept && slot.route?.assigns && isLink(slot.member.type)) this.linkLater(reader, slot, owner, changes);
      else note(reader, slot, this.readMember(reader, slot, owner, place), changes);
      if (isKept && isId(slot.member)) this.noteId(owner, changes);
    }
    const extension = extensionOf(plan);
    if (extension) note(reader, extension, this.readExtensionData(reader, extension, owner, place), changes);
    else if (restOf(plan)) this.collectRest(reader, owner, place, changes);
    else plan.readOthers?.(reader, owner);
    this.updates.push({ plan, owner, place, changes });
    return reader.problems ? this.call.reject(reader.problems) : owner;
  }

  private readMember(reader: Reader, slot: Slot, owner: object, place?: Place): unknown {
    if (flattenedIn(slot)) return this.readFlattened(reader, slot, owner, place);
    return this.call.settings.merge === 'replace'
      ? readSent(slot, reader)
      : this.mergeMember(reader, slot, owner, place);
  }

  /** Makes `owner` known under the id that was sent for it. */
  private noteId(owner: object, changes: readonly Change[]): void {
    const id = changes.find(({ slot }) => isId(slot.member))?.value;
    if (id !== undefined && id !== null) firmLinks(this.call)?.add(idKey(id), owner, false);
  }

  /** Reads a member at the end of the document, when every id is known. */
  private linkLater(reader: Reader, slot: Slot, owner: object, changes: Change[]): void {
    const run = (): unknown => {
      const value = this.readMember(reader, slot, owner);
      return value === FAIL ? FAIL : note(reader, slot, value, changes);
    };
    firmLinks(this.call)?.members.push({ holder: reader.json, key: keyOfSlot(slot, reader), run });
  }

  /** Each other key of a `t.object` that keeps them is changed like a member. */
  private collectRest(reader: Reader, owner: object, outer: Place | undefined, changes: Change[]): void {
    const { plan, json, match, call, depth } = reader;
    for (const key of match.unknown ?? []) {
      const entry = restOf(plan)!.entryFor(key);
      if (!entry || plan.contract.members.some(({ property }) => property === key)) {
        // The usual step skips or refuses it.
        const own: Reader = { ...reader, match: { keys: match.keys, unknown: [key] } };
        plan.readOthers!(own, undefined);
        reader.problems = own.problems;
        continue;
      }
      const sent = inputAt(json, key, call);
      const current = call.settings.merge === 'replace' ? undefined : getOwn(owner, key);
      const read = (): unknown =>
        this.merge(current, sent, entry.type, entry.converter, depth + 1, { key, outer }, json, key);
      const value = sent === FAIL ? FAIL : sent === null && this.isPatch ? undefined : unmerged(read());
      if (value === FAIL) reader.problems = call.collect(reader.problems, key);
      else changes.push({ slot: slotFor(key, entry), key, value });
    }
  }

  /** A flattened member that holds an object is populated too. One that holds none is read whole. */
  private readFlattened({ json, depth }: Reader, slot: Slot, owner: object, place?: Place): unknown {
    const { call } = this;
    const plans = flattenedIn(slot)!.plans as FlattenedPlans;
    if (!hasAnyKey(plans.declared('write')!, json as JsonObject, call)) return ABSENT;
    const inner = tryGetMember(slot, owner, call);
    if (!isObject(inner)) return inner === FAIL ? FAIL : slot.converter.read(json, call, depth);
    const descriptor = isPlainObject(inner) ? plans.descriptor : ({ kind: 'class', of: classOf(inner) } as const);
    const plan = planOver(plans.forOther(descriptor), inner);
    return this.readInto(plan, inner, json as JsonObject, depth, place) === FAIL ? FAIL : new Merged(inner);
  }

  private mergeMember(reader: Reader, slot: Slot, owner: object, outer?: Place): unknown {
    const { member } = slot;
    const below = belowOf(member);
    const read: Read = (json, call, depth, holder, key) => {
      if (json === null && this.isPatch) {
        const value = removedValue(slot, reader.plan, call, depth);
        return value === FAIL ? FAIL : new Merged(value);
      }
      const place = [keyOfSlot(slot, reader), ...(below ?? [])].reduce(
        (at, step) => (step === undefined ? at : { key: step, outer: at }),
        outer,
      );
      const current = ownConverterOf(member) ? undefined : orUndefined(() => getMember(slot, owner));
      return this.merge(current, json, member.type, slot.converter, depth, place, holder, key);
    };
    const value = readSent(slot, reader, { passing: 0, read, write: slot.converter.write });
    const isCutOff =
      value === ABSENT && this.isPatch && below && meetsNull(reader.json, [slot.key, ...below], this.call);
    return isCutOff ? read(null, this.call, reader.depth + 1) : value;
  }

  private readExtensionData(reader: Reader, slot: Slot, owner: object, place?: Place): unknown {
    const { unknown = [] } = reader.match;
    if (this.call.settings.merge === 'replace' || unknown.length === 0) return readExtensionData(slot, reader, owner);
    const current = tryGetMember(slot, owner, this.call);
    if (current === FAIL) return FAIL;
    const { call, depth } = reader;
    const json = reader.json as JsonObject;
    const before = current ?? (unwrap(slot.member.type).core.kind === 'map' ? new Map() : {});
    const isSpelt = keepsDigits(slot) && call.text !== undefined;
    const sent = { value: json, digits: isSpelt ? digitsAmong(json, unknown, call, call.maxDepth - depth) : undefined };
    const item = knownItemType(slot.member.type) ?? KEPT_ANY;
    const merged = this.mergeEntries(before, json, unknown, item, undefined, depth, place);
    if (isObject(merged) && keepsDigits(slot))
      attachMergedDigits(merged, { value: before, digits: keptDigits.get(owner) }, sent, unknown);
    return merged;
  }

  /** Gives a `Merged` if `json` could be merged into `current`, and otherwise what `converter` reads. */
  merge(
    current: unknown,
    json: unknown,
    type: Type,
    converter: TypeConverter,
    depth: number,
    place?: Place,
    holder?: Holder,
    key?: Key,
  ): unknown {
    const { call } = this;
    if (!isInputObject(json, call) || typeof json.toJSON === 'function' || (referencesOf(call) && '$ref' in json))
      return converter.read(json, call, depth, holder, key);
    const merged = isObject(current) ? this.mergeIdentified(current, json, type, depth, place) : undefined;
    if (merged !== undefined) return merged === FAIL ? FAIL : new Merged(merged);
    if (!this.isPatch) return converter.read(json, call, depth, holder, key);
    const own = takeWhole(json, call, depth, 'read');
    if (isObject(own)) new NullDropper(this.registry, call).drop(own, type);
    return own === FAIL ? FAIL : converter.read(own, call, depth, holder, key);
  }

  /** `mergeObject`, after which a `$ref` to `json` gives the merged value. */
  private mergeIdentified(current: JsonObject, json: JsonObject, type: Type, depth: number, place?: Place): unknown {
    const { call } = this;
    const table = referencesOf(call);
    const core = table && unwrap(type).core;
    if (!core || (core.kind === 'any' && table.isSparse)) return this.mergeObject(current, json, type, depth, place);
    if (adoptId(json, call)) return call.under('$id', FAIL);
    const undo = table.checkpoint();
    const entry: Partial<Entry> = table.identified.has(json)
      ? table.add(json, this.registry.resolver.withDefaults(core), false)
      : {};
    entry.value = current;
    const merged = withoutId(json, call, () => this.mergeObject(current, json, type, depth, place));
    if (merged === undefined) undo();
    else if (merged !== FAIL)
      entry.value = unwrap(type).wrappers.some(({ kind }) => kind === 'option') ? (merged as JsonObject).value : merged;
    return merged;
  }

  /** Nothing if the value cannot be merged into: its type has a converter or is chosen by shape, or it is another case. */
  private mergeObject(current: JsonObject, json: JsonObject, type: Type, depth: number, place?: Place): unknown {
    const { call, registry } = this;
    const { resolver } = registry;
    const { core, wrappers } = unwrap(type);
    if (wrappers.some(({ kind }) => kind === 'option')) {
      const inner =
        current.kind === 'some' && isObject(current.value)
          ? this.mergeObject(current.value, json, wrappers.at(-1)!.inner, depth, place)
          : undefined;
      return inner === undefined || inner === FAIL ? inner : some(inner);
    }
    const isPlain = isPlainObject(current);
    if (core.kind === 'map' ? hasTag(current, 'Map') : isPlain && (core.kind === 'record' || core.kind === 'any')) {
      const keys = core.kind === 'any' ? inputKeys(json, call) : entryRulesOf(call.settings).keysOf(json, call);
      if (keys === FAIL || (core.kind === 'record' && core.key && refuseKeys(keyRuleOf(core.key), keys, call)))
        return FAIL;
      return this.mergeEntries(
        current,
        json,
        keys,
        'item' in core ? core.item : type,
        core.kind === 'map' ? core.key : undefined,
        depth,
        place,
      );
    }
    const union = core.kind === 'union' ? unionOf(core, resolver) : undefined;
    const found =
      union &&
      caseFinder(
        union,
        leafCases(union.cases).map((item) => ({ item })),
      )(current)?.item;
    const isDeclared =
      core.kind === 'object' || (core.kind === 'class' && (isPlain || isSameClass(core.of, classOf(current))));
    const descriptor = found
      ? descriptorOf(found.type)
      : isDeclared
        ? core
        : isKind(core, 'class', 'any') && descriptorOf(classOf(current));
    const isCase = union || (descriptor && descriptor.kind === 'class' && familyOf(descriptor.of));
    if (!descriptor || !(isCase || resolver.isRecord(descriptor))) return undefined;
    // An instance tells its case by its class, as JSON does by its tag.
    if (isCase && !isPlain && familyOf(classOf(json)) && !isSameClass(classOf(json), classOf(current)))
      return undefined;
    const target = targetOf(descriptor as ObjectDescriptor, registry, union);
    if ((isCase && target.tags.size === 0) || otherCaseKey(target, json, call) !== undefined) return undefined;
    const plan = planOver(target.plans, current);
    if (plan.contract.creation.argumentCount && !isPlain) return this.rebuild(plan, current, json, depth, place);
    // A plain object may be a shared constant, so a copy takes the changes.
    return this.readInto(plan, isPlain ? { ...current } : current, json, depth, place);
  }

  /** An instance that gets its members through its constructor is built anew, from its own and the sent ones. */
  private rebuild(plan: Plan, current: object, json: JsonObject, depth: number, place?: Place): unknown {
    this.rebuilt.add(current);
    if (this.readInto(plan, current, json, depth, place) === FAIL) return FAIL;
    const { changes } = this.updates.pop()!;
    const extension = extensionOf(plan);
    const slots = extension ? [...plan.read, extension] : plan.read;
    const valueOf = (slot: Slot): unknown =>
      (changes.find((change) => change.slot === slot) ?? { value: getMember(slot, current) }).value;
    try {
      const { type, annotations, creation } = plan.contract;
      // A member that takes no part in this call is passed on as it is.
      const before = constructionOf(type, annotations!).members!.map((property) =>
        peekAt(current, property, annotations!),
      );
      const args = [...before];
      const isPassed = (slot: Slot): boolean => slot.member.storage.argument !== undefined;
      for (const slot of slots.filter(isPassed)) args[slot.member.storage.argument!] = valueOf(slot);
      const owner = creation.create(args);
      keepUnread(
        plan,
        slots,
        current,
        owner,
        lazy(() => creation.create(before)),
      );
      const rest = slots
        .filter((slot) => !isPassed(slot))
        .map((slot) => ({ slot, key: slot.key, value: valueOf(slot) }));
      this.updates.push({ plan, owner, place, changes: rest });
      this.noteId(owner, changes);
      return owner;
    } catch (error) {
      return this.call.threw(error, `the constructor of ${plan.contract.label}`);
    }
  }

  /** A new record or map, with `keys` of `json` merged into the entries of `current`. */
  private mergeEntries(
    current: object,
    json: JsonObject,
    keys: readonly string[],
    item: Type,
    keyType: Type | undefined,
    depth: number,
    outer?: Place,
  ): unknown {
    const { call, registry } = this;
    if (depth >= call.maxDepth) return call.tooDeep();
    const isMap = hasTag(current, 'Map');
    const entries = new Map<unknown, unknown>(isMap ? (current as Map<unknown, unknown>) : Object.entries(current));
    const keysOnly =
      keyType && registry.converterFor(remember(keyMaps, cacheKeyOf(keyType), () => mapType(keyType, ANY)));
    const converter = registry.prepare(item, 'read');
    const { skips } = entryRulesOf(call.settings);
    let problems: Problem[] | undefined;
    for (const name of keys) {
      const map = keysOnly?.read({ [name]: null }, call, depth) as Map<unknown, unknown> | Fail | undefined;
      if (map === FAIL) problems = skips(json, name, call) ? problems : call.collect(problems);
      else {
        const key: unknown = map ? map.keys().next().value : name;
        const sent = inputAt(json, name, call);
        const value =
          sent === FAIL || (sent === null && this.isPatch)
            ? sent
            : this.merge(entries.get(key), sent, item, converter, depth + 1, { key: name, outer }, json, name);
        if (value === FAIL) problems = skips(json, name, call) ? problems : call.collect(problems, name);
        else if (sent === null && this.isPatch) entries.delete(key);
        else entries.set(key, unmerged(value));
      }
      if (problems && call.isFull(problems)) break;
    }
    if (problems) return call.reject(problems);
    return isMap ? entries : Object.fromEntries(entries as Map<string, unknown>);
  }
}

export function unmerged(value: unknown): unknown {
  return value instanceof Merged ? value.value : value;
}
