// A large tagged union hands a value with a known tag to a union of that one case, so no other case need be built.
import type { DescriptorOf } from '../../contracts/descriptors';
import { type JsonObject, isPlainObject } from '../../json/value';
import { type Registry, type TypeConverter, lazy } from '../../runtime/converter';
import type { Type } from '../../types/model';
import { taggedConverter } from '../unions/feature';

/** If a getter throws, the ordinary converter reports that. */
function tagOf(input: JsonObject, key: string): unknown {
  try {
    return input[key];
  } catch {
    return undefined;
  }
}

export function lazyCases(
  union: DescriptorOf<'union'>,
  cases: readonly Type[],
  tags: readonly (readonly unknown[])[],
  registry: Registry,
): TypeConverter {
  const whole = lazy(() => taggedConverter(union, registry));
  const byTag = new Map(
    cases.flatMap((type, index) => {
      const alone = lazy(() => taggedConverter({ ...union, cases: [type] }, registry));
      return tags[index]!.map((tag) => [tag, alone]);
    }),
  );
  const converterOf = (input: unknown): TypeConverter =>
    ((isPlainObject(input) && byTag.get(tagOf(input, union.tag!))) || whole)();
  return {
    passing: 0,
    parts: () => [whole()],
    read: (json, call, depth, holder, key) => converterOf(json).read(json, call, depth, holder, key),
    write: (value, call, depth) => converterOf(value).write(value, call, depth),
  };
}
