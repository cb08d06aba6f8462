import { setupError } from '../../errors/json-error';
import type { Descriptor, Type } from '../../types/model';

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
  // Whatever takes a descriptor takes any type.
  return supplied as Descriptor<T>;
}
