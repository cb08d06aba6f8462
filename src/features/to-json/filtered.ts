// The class option `toJSON: 'use'`: what `toJSON` gives is written, with the class's names, ignores and groups.
import { orUndefined } from '../../contracts/class-members';
import { equal } from '../../contracts/equal';
import type { Member } from '../../contracts/member';
import { applyNaming } from '../../contracts/naming';
import { getMember } from '../../converters/objects/access';
import { HIDDEN } from '../../converters/objects/key-table';
import type { Plan } from '../../converters/objects/plan';
import type { Problem } from '../../errors/issue';
import { type JsonObject, isPlainObject, setOwn } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import { type FlattenedPlace, flattenedIn } from '../placements/flattened';
import { untypedWriter } from './write';

/** The key and the converter for one entry of what `toJSON` gave, or nothing if the class hides it. */
function placeOf(
  key: string,
  value: unknown,
  owner: object,
  plan: Plan,
  prefix: string,
  call: Call,
): [string, TypeConverter?] | undefined {
  const { contract, table, written, constants } = plan;
  const isOf = ({ property, name }: Member): boolean => property === key || name === prefix + key;
  const member = contract.members.find(({ property }) => property === key) ?? contract.members.find(isOf);
  if (!member) {
    // An opt-in class has no list of properties, and hides all that it does not name.
    const isHidden =
      !contract.properties || contract.hiddenKeys.includes(prefix + key) || constants.some(([own]) => own === key);
    const name = prefix + applyNaming(contract.naming, key);
    return isHidden || table.exact.get(name) === HIDDEN ? undefined : [name];
  }
  const slot = written.find((candidate) => candidate.member === member);
  if (!slot || member.presence.omits?.(value) || member.writeIf?.(value, owner, call.settings.context) === false)
    return undefined;
  // A value that toJSON changed is no longer of the member's type.
  const isUntouched =
    key === member.property &&
    !flattenedIn(slot) &&
    equal(
      value,
      orUndefined(() => getMember(slot, owner)),
    );
  return isUntouched ? [slot.key, slot.converter] : [slot.key];
}

/** Writes `given`, which is what the `toJSON` of `owner` returned. */
export function writeFiltered(
  given: unknown,
  owner: object,
  plan: Plan,
  plans: FlattenedPlace,
  call: Call,
  depth: number,
): unknown {
  const untyped = untypedWriter(plans.registry);
  if (!isPlainObject(given) || plan.form !== 'named') {
    if (!plans.isImplied) return untyped(given, call, depth);
    return call.fail('value', [
      `${plan.contract.label} must be an object of named members here.`,
      "Set toJSON: 'ignore'.",
    ]);
  }
  if (depth >= call.maxDepth) return call.tooDeep();
  const result: JsonObject = Object.fromEntries(plan.constants);
  let problems: Problem[] | undefined;
  for (const [key, value] of Object.entries(given)) {
    const [name, converter] = placeOf(key, value, owner, plan, plans.prefix ?? '', call) ?? [];
    if (name === undefined || value === undefined) continue;
    const json = converter ? converter.write(value, call, depth + 1) : untyped(value, call, depth + 1);
    if (json !== FAIL) setOwn(result, name, json);
    else if (call.isFull((problems = call.collect(problems, name)))) break;
  }
  return problems ? call.reject(problems) : (plan.arrange?.(result, owner, call) ?? result);
}
