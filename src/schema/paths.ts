// The objects that members with `@JsonPath` go through.
import type { Scope } from './scope';
import type { JsonSchema } from './spelling';

/** A member, and the keys that are left on the way to it. */
export interface PathEnd {
  readonly keys: readonly string[];
  /** Absent if the member is only written, so that its key is skipped on reading. */
  readonly schema: JsonSchema | undefined;
  readonly isRequired: boolean;
}

/** The schema of the value in which all of `ends` lie. `isClosed` refuses the keys that lead to none of them. */
export function pathSchema(ends: readonly PathEnd[], isClosed: boolean, scope: Scope): JsonSchema {
  const used = ends.find(({ schema }) => schema);
  if (!used) return { readOnly: true };
  if (used.keys.length === 0) return used.schema!;
  const branches = new Map<string, PathEnd[]>();
  for (const end of ends) {
    const [key, ...keys] = end.keys;
    if (key !== undefined) branches.set(key, [...(branches.get(key) ?? []), { ...end, keys }]);
  }
  const required = [...branches].filter(([, inner]) => inner.some(({ isRequired }) => isRequired)).map(([key]) => key);
  const schema: JsonSchema = {
    type: 'object',
    properties: Object.fromEntries([...branches].map(([key, inner]) => [key, pathSchema(inner, isClosed, scope)])),
    ...(required.length > 0 && { required }),
    ...(isClosed && { additionalProperties: false }),
  };
  // A null on the way is read like a missing key.
  return scope.direction === 'read' && required.length === 0 ? scope.spelling.nullable(schema) : schema;
}
