// References inside values without a type.
import { orUndefined } from '../../contracts/class-members';
import { ANY, descriptorOf } from '../../contracts/descriptors';
import { isJsonList } from '../../converters/collections/list';
import type { UntypedConverter } from '../../converters/collections/untyped';
import { isPresent } from '../../json/foreign';
import { type JsonObject, isObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import type { Registry } from '../../runtime/converter';
import { isInputObject } from '../../runtime/input';
import { isKeptJson } from '../exact-numbers/kept-json';
import { keptObjects } from './kept-objects';
import { referencesOf } from './state';

/** Makes reading go through the containers of untyped JSON, where it would otherwise take that whole. */
function walk(untyped: UntypedConverter, isPreserving: boolean): void {
  const { read } = untyped;
  untyped.read = (json, call, depth, holder, key) => {
    const isWalked = Array.isArray(json) || isInputObject(json, call);
    if (!isWalked) return read(json, call, depth, holder, key);
    const isList = isPreserving ? leadsToList(json, call) : Array.isArray(json);
    return (isList ? untyped.list : untyped.record).read(json, call, depth, holder, key);
  };
}

/** Whether JSON is a list, or a `$ref` to one. */
export function leadsToList(json: unknown, call: Call): boolean {
  return isJsonList((isObject(json) && referencesOf(call)?.targets.get(json.$ref)) || json);
}

export function addUntypedReferences(untyped: UntypedConverter, registry: Registry): void {
  if (registry.settings.references === 'preserve') {
    if (untyped.options.isBare) return;
    untyped.list = registry.container(untyped.list, descriptorOf(ANY));
    untyped.record = registry.container(untyped.record, descriptorOf(ANY));
    walk(untyped, true);
    return;
  }
  const { writeRecord } = untyped;
  untyped.writeRecord = (value, call, depth) => {
    const record = value as JsonObject;
    if (isPresent(record, '$id')) referencesOf(call)!.taken.add(orUndefined(() => record.$id));
    return writeRecord(value, call, depth);
  };
  if (!isKeptJson(untyped)) return;
  untyped.record = keptObjects(untyped.record, registry);
  walk(untyped, false);
}
