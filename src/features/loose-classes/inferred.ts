// A member whose type only the run time told.
import { descriptorOf, unwrap } from '../../contracts/descriptors';
import type { Member } from '../../contracts/member';
import { nullableConverter, optionalConverter } from '../../converters/collections/wrappers';
import { parseDate } from '../../converters/scalars/iso-date';
import { advising, isWrongKind } from '../../errors/issue';
import { type Call, FAIL } from '../../runtime/call';
import type { Registry, TypeConverter } from '../../runtime/converter';

/** For a member whose type was only inferred: the declaration may well have allowed `null` and `undefined`. */
function inferredConverter(inner: TypeConverter, allowsNull: boolean): TypeConverter {
  const base = optionalConverter(allowsNull ? nullableConverter(inner) : inner);
  const hint = "The member's type was inferred; declare another with @JsonType.";
  const explain = (result: unknown, call: Call): unknown => {
    const problem = result === FAIL ? call.problems[0]! : undefined;
    return problem && isWrongKind(problem) ? call.fail('type', advising(problem.text, hint), problem.expected) : result;
  };
  return {
    ...base,
    wraps: undefined,
    read: (json, call, depth, holder, key) => explain(base.read(json, call, depth, holder, key), call),
    write: (value, call, depth) => explain(base.write(value, call, depth), call),
  };
}

/** For a member that is only inferred to be a `Date`. Database drivers put ISO text there, which is taken as that date. */
function takingDateText(inner: TypeConverter): TypeConverter {
  return {
    passing: 0,
    handlesNull: inner.handlesNull,
    parts: () => [inner],
    read: (json, call, depth, holder, key) => inner.read(json, call, depth, holder, key),
    write(value, call, depth) {
      const time = typeof value === 'string' ? parseDate(value)?.time : undefined;
      return inner.write(time === undefined ? value : new Date(time), call, depth);
    },
  };
}

export function inferredMemberConverter({ type }: Member, registry: Registry, coerce: boolean): TypeConverter {
  const { kind } = descriptorOf(type);
  const own = registry.converterFor(type, coerce);
  if (kind === 'any') return own;
  return inferredConverter(unwrap(type).core.kind === 'date' ? takingDateText(own) : own, kind !== 'option');
}
