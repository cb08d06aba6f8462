// A `toJSON` may copy the instances that its object holds into plain objects, as those of ORMs do with relations. A copy
// has no annotations, so it is compared with the instance that stands in the same place.
import { orUndefined } from '../../contracts/class-members';
import { type ClassDescriptor, descriptorOf } from '../../contracts/descriptors';
import { type JsonObject, isObject, isPlainObject } from '../../json/value';
import { classOf } from '../../metadata/identity';
import { annotationsUnder, isNeverWritten } from '../../metadata/read';
import { type Call, isWritten } from '../../runtime/call';
import type { Registry } from '../../runtime/converter';

/** The key that an entry of a copy is written under, or nothing if it is hidden. */
type KeyOf = (key: string, value: unknown) => string | undefined;

function isAnnotated(value: unknown, call: Call): value is object {
  return isObject(value) && !isPlainObject(value) && annotationsUnder(classOf(value), call.settings).annotated;
}

/** A reference object stands for the one instance that it holds, and passes on what that one's `toJSON` gives. */
function unwrapped(original: object, copy: object, call: Call): object {
  if (isPlainObject(original) || Array.isArray(copy) || isAnnotated(original, call)) return original;
  const held = Object.entries(Object.getOwnPropertyDescriptors<JsonObject>(original as JsonObject)).filter(
    ([key, { value }]) => !(key in copy) && isAnnotated(value, call) && 'toJSON' in value,
  );
  return held.length === 1 ? (held[0]![1].value as object) : original;
}

function keysBy(instance: object, { resolver }: Registry, call: Call, renames: boolean): KeyOf | undefined {
  if (!isAnnotated(instance, call)) return undefined;
  const type = classOf(instance);
  const { members: annotated, options } = annotationsUnder(type, call.settings);
  if (annotated.size === 0 && !options) return undefined;
  const { members, hiddenProperties, setters } = resolver.object(descriptorOf(type) as ClassDescriptor, {
    reading: false,
  });
  return (key, value) => {
    const member = members.find(({ property }) => property === key);
    if (member) {
      const isReadOnly = !member.writable && (!setters?.includes(key) || isNeverWritten(instance, key, call.settings));
      if (isReadOnly || member.writeIf?.(value, instance, call.settings.context) === false) return undefined;
      return renames && options?.toJSON ? member.name : key;
    }
    const isHidden = hiddenProperties.includes(key) || (options?.members === 'decorated' && key in instance);
    return isHidden && !members.some(({ name }) => name === key) ? undefined : key;
  };
}

/**
 * `given`, which the `toJSON` of `owner` returned, without what the classes of the copied instances hide. With
 * `renames`, a class that sets the option `toJSON` also gives its names.
 */
export function filterCopies(given: unknown, owner: object, registry: Registry, call: Call, renames: boolean): unknown {
  const open: unknown[] = [];
  const filter = (copy: unknown, find: () => unknown): unknown => {
    if (!(Array.isArray(copy) || isPlainObject(copy)) || open.includes(copy) || open.length > call.maxDepth)
      return copy;
    const found = isWritten(copy, call) ? copy : orUndefined(find);
    if (found === copy || typeof found !== 'object' || found === null) return copy;
    const original = unwrapped(found, copy, call);
    const keyOf = original === owner ? undefined : keysBy(original, registry, call, renames);
    let isChanged = false;
    open.push(copy);
    const entries = Object.entries(copy).flatMap(([key, value]: [string, unknown]): [string, unknown][] => {
      const name = keyOf ? keyOf(key, value) : key;
      const kept = name === undefined ? value : filter(value, () => (original as JsonObject)[key]);
      isChanged ||= name !== key || !Object.is(kept, value);
      return name === undefined ? [] : [[name, kept]];
    });
    open.pop();
    if (!isChanged) return copy;
    return Array.isArray(copy) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  };
  return filter(given, () => owner);
}
