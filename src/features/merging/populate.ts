import type { ObjectDescriptor } from '../../contracts/descriptors';
import { newReader } from '../../converters/objects/member-reader';
import type { Words } from '../../errors/issue';
import { AN_OBJECT } from '../../errors/wanted';
import { type JsonObject, isObject } from '../../json/value';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import type { Read, Registry, TypeConverter, Write } from '../../runtime/converter';
import { isInputObject } from '../../runtime/input';
import type { Type } from '../../types/model';
import { replaceEntries } from '../extension-data/entries';
import { asChange } from '../migrations/change';
import { UpdateCollector, unmerged } from './collect';
import { planOver } from './plan-over';
import { otherCaseKey, targetOf } from './targets';
import { applyUpdates } from './updates';

const unwritten: Write = (value) => value;

function converterOf(read: Read): TypeConverter {
  const readChange: Read = (json, call, ...place) => asChange(call, () => read(json, call, ...place));
  return { passing: 0, read: readChange, write: unwritten };
}

/** Links are settled first, so that a bad one changes nothing. */
function finish({ updates }: UpdateCollector, json: unknown, call: Call): Fail | undefined {
  return call.finish(json) ?? applyUpdates(updates, call);
}

/** Reads into the members of `target`, and not into a new instance. */
export function populatingMembers(descriptor: ObjectDescriptor, target: object, registry: Registry): TypeConverter {
  const own = targetOf(descriptor, registry);
  const plan = planOver(own.plans, target);
  return converterOf((json, call, _depth, holder) => {
    call.opening()?.(target);
    if (plan.form === 'named' && !isInputObject(json, call)) return call.expected(AN_OBJECT, json, [], json !== null);
    const tagKey = plan.form === 'named' ? otherCaseKey(own, json as JsonObject, call) : undefined;
    if (tagKey !== undefined) {
      const text: Words = [
        `the tag is not that of ${plan.contract.label}, and populate cannot change an object's class.`,
        'Use deserialize.',
      ];
      return call.under(tagKey, call.fail('unknown_tag', text));
    }
    const collector = new UpdateCollector(registry, call);
    const outcome =
      plan.form === 'named'
        ? collector.readInto(plan, target, json as JsonObject, 0)
        : collector.collect(newReader(plan, holder!, { keys: [0] }, call, -1), target);
    return outcome === FAIL ? FAIL : (finish(collector, json, call) ?? target);
  });
}

/** Merges into a record, a map or an untyped object. What is no object cannot be merged, and is given in its place. */
export function populatingEntries(type: Type, target: object, registry: Registry): TypeConverter {
  const whole = registry.prepare(type, 'read');
  return converterOf((json, call, depth, holder, key) => {
    const collector = new UpdateCollector(registry, call);
    const value = unmerged(collector.merge(target, json, type, whole, depth, undefined, holder, key));
    if (value === FAIL || finish(collector, json, call)) return FAIL;
    if (!isObject(value)) return value;
    replaceEntries(target, value);
    return target;
  });
}
