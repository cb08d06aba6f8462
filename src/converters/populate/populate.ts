import type { ObjectDescriptor } from '../../contracts/descriptors';
import { type JsonObject, isObject } from '../../json/value';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import type { Read, TypeConverter, Write } from '../../runtime/converter';
import { isInputObject } from '../../runtime/input';
import type { Type } from '../../types/model';
import { replaceEntries } from '../objects/extension-data';
import { MemberReader } from '../objects/member-reader';
import type { ObjectRegistry } from '../objects/object-converter';
import { UpdateCollector, unmerged } from './collect';
import { targetOf } from './targets';
import { applyUpdates } from './updates';

const unwritten: Write = (value) => value;

function converterOf(read: Read): TypeConverter {
  return { passing: 0, read, write: unwritten };
}

/** Links are settled first, so that a bad one changes nothing. */
function finish({ updates }: UpdateCollector, json: unknown, call: Call): Fail | undefined {
  return call.links?.settle(call, json) === FAIL ? FAIL : applyUpdates(updates, call);
}

/** Reads into the members of `target`, and not into a new instance. */
export function populatingMembers(
  descriptor: ObjectDescriptor,
  target: object,
  registry: ObjectRegistry,
): TypeConverter {
  const plan = targetOf(descriptor, registry).plans.over(target);
  return converterOf((json, call, _depth, holder) => {
    call.references?.created(target);
    if (plan.form === 'named' && !isInputObject(json, call)) return call.expected('an object', json, '', json !== null);
    const collector = new UpdateCollector(registry, call);
    const outcome =
      plan.form === 'named'
        ? collector.readInto(plan, target, json as JsonObject, 0)
        : collector.collect(new MemberReader(plan, holder!, { keys: [0] }, call, -1), target);
    return outcome === FAIL ? FAIL : (finish(collector, json, call) ?? target);
  });
}

/** Merges into a record, a map or an untyped object. What is no object cannot be merged, and is given in its place. */
export function populatingEntries(type: Type, target: object, registry: ObjectRegistry): TypeConverter {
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
