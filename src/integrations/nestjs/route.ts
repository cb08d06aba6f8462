// Nest tells a pipe nothing of the request or of the parameter's other pipes. An interceptor knows both, and runs first.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { ArgumentMetadata, CallHandler, ExecutionContext } from '@nestjs/common';
import type { Observable } from 'rxjs';
import { remember } from '../../contracts/descriptors';

/** What Nest's parameter decorators record, under keys such as `3:0`. */
interface RecordedParameter {
  readonly index: number;
  readonly data?: unknown;
  readonly pipes?: readonly unknown[];
}

const SOURCES: Readonly<Record<string, ArgumentMetadata['type']>> = { 3: 'body', 4: 'query', 5: 'param' };
const FORM = /^\s*(application\/x-www-form-urlencoded|multipart\/form-data)/i;

const current = new AsyncLocalStorage<ExecutionContext>();

/** Runs the pipes and the handler so that `currentCall` gives `call`. */
export function handleWithin(call: ExecutionContext, next: CallHandler): Observable<unknown> {
  return current.run(call, () => next.handle());
}

export function currentCall(): ExecutionContext | undefined {
  return current.getStore();
}

export function hasFormBody(call: ExecutionContext): boolean {
  if (call.getType() !== 'http') return false;
  const { headers } = call.switchToHttp().getRequest<{ headers: Record<string, string | undefined> }>();
  return FORM.test(headers['content-type'] ?? '');
}

const methodNames = new WeakMap<object, string>();

/** A decorator may have wrapped the handler in a function of another name. */
function methodName(call: ExecutionContext): string {
  const handler = call.getHandler();
  for (let owner: unknown = call.getClass().prototype; owner; owner = Object.getPrototypeOf(owner)) {
    const found = Object.entries(Object.getOwnPropertyDescriptors(owner)).find(([, { value }]) => value === handler);
    if (found) return found[0];
  }
  return handler.name;
}

/** The pipes that run on a parameter after the global ones. None, if two parameters look alike to a pipe. */
export function pipesOf(call: ExecutionContext, { type, data, metatype }: ArgumentMetadata): readonly unknown[] {
  const [controller, method] = [call.getClass(), remember(methodNames, call.getHandler(), () => methodName(call))];
  const recorded = (Reflect.getMetadata('__routeArguments__', controller, method) ?? {}) as Record<
    string,
    RecordedParameter
  >;
  const types = (Reflect.getMetadata('design:paramtypes', controller.prototype as object, method) ?? []) as unknown[];
  const alike = Object.entries(recorded).filter(
    ([key, parameter]) =>
      (SOURCES[key.split(':')[0]!] ?? 'custom') === type &&
      parameter.data === data &&
      types[parameter.index] === metatype,
  );
  if (alike.length !== 1) return [];
  const shared = [controller, call.getHandler()].flatMap(
    (owner) => (Reflect.getMetadata('__pipes__', owner) ?? []) as unknown[],
  );
  return [...shared, ...(alike[0]![1].pipes ?? [])];
}
