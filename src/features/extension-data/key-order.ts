// `@JsonExtensionData({ keepOrder: true })`: an instance remembers the order of the keys that it was read from.
import type { Match, Plan } from '../../converters/objects/plan';
import { inOrder, isIndex } from '../../json/order';
import type { Holder, JsonObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import { inputKeys } from '../../runtime/input';

const orders = new WeakMap<object, readonly string[]>();

export function noteKeyOrder(plan: Plan, instance: object, json: Holder, match: Match, call: Call): void {
  const keys = inputKeys(json as JsonObject, call);
  const asRead = (isIndex(keys[0]) && call.spellings()?.keysOf(json)) || keys;
  // A member may have been read by an alias, or in another case.
  orders.set(
    instance,
    asRead.map((key) => plan.read[match.keys.indexOf(key)]?.key ?? key),
  );
}

/** `json` with the keys that were read in their order, and then any others. */
export function inKeptOrder(json: JsonObject, instance: object, call: Call): JsonObject {
  const order = orders.get(instance);
  return order ? inOrder(json, order, call.text !== undefined) : json;
}
