import { setupError } from '../../errors/json-error';
import { type Call, FAIL } from '../../runtime/call';
import { type TypeConverter, rootWrappers } from '../../runtime/converter';
import type { Class, Descriptor, Type } from '../../types/model';

function inTypeScriptTerms(root: TypeConverter): TypeConverter {
  const worded = (result: unknown, call: Call): unknown =>
    result === FAIL ? call.reject(call.collect([], undefined, { source: true })) : result;
  return {
    passing: 0,
    parts: () => [root],
    read: (json, call, depth, holder, key) => worded(root.read(json, call, depth, holder, key), call),
    write: (value, call, depth) => worded(root.write(value, call, depth), call),
  };
}

/**
 * The descriptor of any TypeScript type. The plug-in supplies the argument, and `jsonwright check --fix` writes it.
 * @example
 * deserialize(text, t.of<WebhookEvent>());
 */
export function ofType<T>(supplied?: Type): Descriptor<T> {
  if (supplied === undefined) {
    throw setupError(
      't.of<T>() has no type at run time. Build with jsonwright/plugin, or run "jsonwright check --fix".',
    );
  }
  // A class, or a descriptor without parts, is the same object for the calls that name it without `t.of`.
  const isShared = (supplied as Class).prototype || Object.keys(supplied).join() === 'kind';
  if (!isShared) rootWrappers.set(supplied, inTypeScriptTerms);
  // Whatever takes a descriptor takes any type.
  return supplied as Descriptor<T>;
}
