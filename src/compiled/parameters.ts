// Reflection tells a pipe only `Array` or `Object` of many parameters. The build plug-in gives each of those a last pipe
// that knows the type. That pipe reads nothing itself: it calls back the app's own pipe, if that has left word.
import { shared } from '../shared';

type Parameter = { readonly type: string; readonly data?: string | undefined };

/** Finishes a pipe's work on a value, now that its type is known. */
export type Resume = (value: unknown, type: () => unknown) => unknown;

const byValue = shared('resume by value', new WeakMap<object, Resume>());
/** A string or a number has no identity, so it is known by where it came from. */
const bySource = shared('resume by source', new Map<string, Resume>());

const sourceOf = ({ type, data }: Parameter): string => `${type}:${data}`;

export function leaveWord(value: unknown, parameter: Parameter, resume: Resume): void {
  if (typeof value === 'object' && value !== null) byValue.set(value, resume);
  else bySource.set(sourceOf(parameter), resume);
}

/** The pipe that supplies the type of a handler's parameter. */
export function parameterOf(type: () => unknown): { transform(value: unknown, parameter: Parameter): unknown } {
  return {
    transform(value, parameter) {
      const isObject = typeof value === 'object' && value !== null;
      const resume = isObject ? byValue.get(value) : bySource.get(sourceOf(parameter));
      if (isObject) byValue.delete(value);
      return resume ? resume(value, type) : value;
    },
  };
}
