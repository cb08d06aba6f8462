import { createDecorator } from '../metadata/dialects';
import type { JsonMethodDecorator } from './signatures';

function hook(title: string, moment: 'afterRead' | 'beforeWrite'): JsonMethodDecorator {
  return createDecorator(title, { method: (method) => (method.hooks = [...(method.hooks ?? []), moment]) });
}

/** Calls this method, with the `context` option, once all members are read. What it throws becomes an issue. */
export function JsonAfterRead(): JsonMethodDecorator {
  return hook('JsonAfterRead', 'afterRead');
}

/** Calls this method, with the `context` option, before any member is written. */
export function JsonBeforeWrite(): JsonMethodDecorator {
  return hook('JsonBeforeWrite', 'beforeWrite');
}
