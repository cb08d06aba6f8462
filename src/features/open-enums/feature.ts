// The `enums` options for an API that changes: it adds a value, or spells one in another case.
import { unwrap } from '../../contracts/descriptors';
import type { Feature } from '../../converters/feature';
import { ABSENT } from '../../converters/objects/member-reader';
import { isPlainObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import type { Registry, TypeConverter } from '../../runtime/converter';
import { isKind } from '../../types/kinds';
import type { Type } from '../../types/model';
import { respelling } from '../enums/any-case';
import { isChoice, takesNull, unknownValueOf } from './choices';

/** So that in a union, a case that knows the value wins even if it has fewer of the other keys. */
const UNKNOWN_PENALTY = 1e6;

/** A converter that reads what `change` makes of the JSON. `ABSENT` is passed on. */
function reading(
  inner: TypeConverter,
  change: (json: unknown, call: Call) => unknown,
  penalty?: number,
): TypeConverter {
  return {
    passing: 0,
    parts: () => [inner],
    read(json, call, depth, holder, key) {
      const changed = change(json, call);
      if (changed !== json) call.tolerate(penalty);
      return changed === ABSENT ? changed : inner.read(changed, call, depth, holder, key);
    },
    write: (value, call, depth) => inner.write(value, call, depth),
  };
}

/** Tells a value that could be one of the choices, but is not. A value of another kind stays an error. */
export function unknownTest(type: Type, registry: Registry, coerce?: boolean): (json: unknown, call: Call) => boolean {
  const { core } = unwrap(type);
  const converter = registry.converterFor(type, coerce);
  return (json, call) =>
    typeof json !== 'object' &&
    converter.read(json, call, 0) === FAIL &&
    call.problems[0]!.code === 'value' &&
    (core.kind !== 'literal' || core.values.some((value) => typeof value === typeof json));
}

/** `unknown: 'default'`. */
export const unknownEnums: Feature = {
  slot(slot, { contract }, _own, { registry }) {
    const instead = unknownValueOf(slot.member);
    if (!instead) return;
    const isUnknown = unknownTest(slot.member.type, registry, contract.coerce);
    const value = instead === 'null' ? null : ABSENT;
    slot.converter = reading(slot.converter, (json, call) => (isUnknown(json, call) ? value : json), UNKNOWN_PENALTY);
    // Only a slot with a route is read by the code that knows `ABSENT`.
    slot.route ??= {};
  },

  wrap(converter, descriptor, registry) {
    if (!isKind(descriptor, 'array', 'set', 'record')) return converter;
    const { item } = descriptor as { item: Type };
    if (!isChoice(unwrap(item).core)) return converter;
    const isUnknown = unknownTest(item, registry);
    return reading(
      converter,
      (json, call) => {
        const entries = Array.isArray(json) || isPlainObject(json) ? Object.entries(json) : [];
        if (!entries.some(([, value]) => isUnknown(value, call))) return json;
        const known = entries.flatMap(([key, value]) =>
          isUnknown(value, call) ? (takesNull(item) ? [[key, null]] : []) : [[key, value]],
        ) as [string, unknown][];
        return Array.isArray(json) ? known.map(([, value]) => value) : Object.fromEntries(known);
      },
      UNKNOWN_PENALTY,
    );
  },
};

/** `caseInsensitive: true`. An enum heeds it by itself. */
export const literalsInAnyCase: Feature = {
  wrap(converter, descriptor) {
    if (descriptor.kind !== 'literal' || !isChoice(descriptor)) return converter;
    const respell = respelling(descriptor.values);
    return reading(converter, (json) => (typeof json === 'string' ? respell(json) : json));
  },
};
