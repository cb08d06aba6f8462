import { findKey } from '../../converters/objects/match-keys';
import { prepend, without } from '../../json/order';
import { type JsonObject, isObject, setOwn } from '../../json/value';
import { type TypeConverter, forwarding } from '../../runtime/converter';
import { hasInputKey, inputAt, isInputObject } from '../../runtime/input';
import type { UnionCase } from './contract';

/** Spares the getters of a caller's object, and keeps the order of the keys. */
function withLiteral(json: JsonObject, tagKey: string, heldKey: string, value: unknown): JsonObject {
  const entries = Object.entries(Object.getOwnPropertyDescriptors(json))
    .filter(([key]) => key === tagKey || key !== heldKey)
    .map(([key, property]) => (key === tagKey ? [heldKey, { value, enumerable: true }] : [key, property]));
  return Object.defineProperties({}, Object.fromEntries(entries) as PropertyDescriptorMap);
}

/**
 * A nested union whose cases hold the outer tag in a member. The member deals in the literal, under `heldKey`. The JSON
 * has the tag under `tag`, and naming policies and aliases make the two differ.
 */
export function withHeldTag(inner: TypeConverter, item: UnionCase, tag: string, heldKey: string): TypeConverter {
  return {
    ...forwarding(() => inner),
    read(json, call, depth, holder, key) {
      if (!isInputObject(json, call)) return inner.read(json, call, depth, holder, key);
      const tagKey = findKey(json, tag, call);
      if (!hasInputKey(json, tagKey, call)) return inner.read(json, call, depth, holder, key);
      const sent = inputAt(json, tagKey, call);
      if (sent === item.literal && heldKey === tag) return inner.read(json, call, depth, holder, key);
      if (call.foreign) return inner.read(withLiteral(json, tagKey, heldKey, item.literal), call, depth);
      // Not a copy: exact digits are looked up by the object that holds them.
      const ownKey = heldKey === tag ? tagKey : heldKey;
      if (ownKey !== tagKey) delete json[tagKey];
      setOwn(json, ownKey, item.literal);
      const result = inner.read(json, call, depth, holder, key);
      if (ownKey !== tagKey) delete json[ownKey];
      setOwn(json, tagKey, sent);
      return result;
    },
    write(value, call, depth) {
      const json = inner.write(value, call, depth);
      if (!isObject(json)) return json;
      return prepend(
        tag,
        item.tags[0],
        without(json, [heldKey, tag], call.text !== undefined),
        call.text !== undefined,
      );
    },
  };
}
