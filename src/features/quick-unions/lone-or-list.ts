import { FAIL } from '../../runtime/call';
import type { Descriptor, Type } from '../../types/model';
import { oneOfConverter } from '../unions/by-shape';
import { oneOfType } from '../unions/descriptor';
import { withQuickly } from './hurried';

/** `t.oneOf(item, [item])` for an item that is no container. The list is no rival for what the item takes, so that needs no search. */
export function loneOrList(item: Type): Descriptor {
  const cases: readonly Type[] = [item, [item]];
  return withQuickly(oneOfType(...cases), {
    quickly(registry, coerce) {
      // A user's converter may take or give a list.
      if (cases.some((type) => registry.resolver.converters(type).length > 0)) return undefined;
      const lone = registry.converterFor(item, coerce);
      const search = oneOfConverter({ kind: 'oneOf', cases }, registry, coerce);
      return {
        passing: lone.passing,
        parts: () => [search],
        read(json, call, depth, holder, key) {
          const result = Array.isArray(json) ? FAIL : lone.read(json, call, depth, holder, key);
          return result === FAIL ? search.read(json, call, depth, holder, key) : result;
        },
        write(value, call, depth) {
          const result = Array.isArray(value) ? FAIL : lone.write(value, call, depth);
          return result === FAIL ? search.write(value, call, depth) : result;
        },
      };
    },
  });
}
