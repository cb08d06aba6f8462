import { unwrap } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import type { Member } from '../../contracts/member';
import type { ObjectContract } from '../../contracts/object-contract';
import type { Slot } from '../../converters/objects/plan';
import type { Problem } from '../../errors/issue';
import { setupError } from '../../errors/json-error';
import { describe } from '../../errors/message';
import { getOwn, isPlainObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import { checksOf, transformingChecksOf } from './annotations';
import { keysAlong } from './places';
import { runCheck } from './run-check';

export interface CheckedSlot extends Slot {
  /** Runs the checks on a value that was not read whole. Gives the value to keep, or `FAIL`. */
  recheck?: (value: unknown, call: Call) => unknown;
}

/** The first part that a schema has given another type, such as an instance that came back as a plain object. */
function changedKind(before: unknown, after: unknown): readonly [unknown, unknown] | undefined {
  if (before === after || [before, after].some((value) => value === null || value === undefined)) return undefined;
  if (Object.getPrototypeOf(before) !== Object.getPrototypeOf(after)) return [before, after];
  const keys = Array.isArray(after) || isPlainObject(after) ? Object.keys(after) : [];
  return keys.map((key) => changedKind(getOwn(before as object, key), getOwn(after as object, key))).find(Boolean);
}

/** Runs a member's checks both ways, since a value that fails them would not read back. */
export function validated(
  inner: TypeConverter,
  member: Member,
  { label }: ObjectContract,
  resolver: Contracts,
): TypeConverter {
  const where = `${label}.${member.property}`;
  const [checks, transforming] = [checksOf(member)!, transformingChecksOf(member)];
  const { core } = unwrap(member.type);

  const kept = (value: unknown, made: unknown, call: Call): unknown => {
    const changed = core.kind !== 'any' && core.kind !== 'oneOf' && changedKind(value, made);
    if (changed) {
      const [before, after] = changed.map((part) => (typeof part === 'object' ? describe(part) : `a ${typeof part}`));
      throw setupError(`${where}: its schema turns ${before} into ${after}. To change a type, use @JsonConverter.`);
    }
    // A new single value must still be one of the member's type.
    const isSingle = made !== value && (typeof made !== 'object' || made === null);
    return isSingle && inner.write(made, call, 0) === FAIL ? FAIL : made;
  };

  /** Gives the value, as the transforming schemas leave it if `isReading`, or `FAIL`. */
  const checked = (given: unknown, call: Call, isReading: boolean): unknown => {
    if (given === undefined || given === FAIL) return given;
    let value: unknown = given;
    let all: Problem[] = [];
    try {
      for (const check of checks) {
        const { problems, made } = runCheck(check, value, where);
        const start = { value, type: member.type, path: [], prefix: '' };
        all = all.concat(problems.map((each) => ({ ...each, path: keysAlong(start, each.path, resolver) })));
        if (!isReading || !transforming.includes(check)) continue;
        // Later checks are written for this one's output.
        if (problems.length > 0) break;
        if ((value = kept(value, made, call)) === FAIL) return FAIL;
      }
    } catch (error) {
      return call.threw(error, 'the check');
    }
    return all.length > 0 ? call.reject(all) : value;
  };

  return {
    passing: 0,
    parts: () => [inner],
    read: (json, call, depth, holder, key) => checked(inner.read(json, call, depth, holder, key), call, true),
    write(value, call, depth) {
      const json = inner.write(value, call, depth);
      return json === FAIL || checked(value, call, false) === FAIL ? FAIL : json;
    },
  };
}
