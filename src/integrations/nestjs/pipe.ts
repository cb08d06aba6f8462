import type { ArgumentMetadata, CallHandler, ExecutionContext, NestInterceptor, PipeTransform } from '@nestjs/common';
import type { Observable } from 'rxjs';
import { tryFromForm } from '../../forms/index';
import { type Issue, type JsonOptions, type Result, type Type, tryFromPlain } from '../../index';
import { descriptorOf, remember } from '../../contracts/descriptors';
import { standard } from '../../serializer/main-edition';
import { requestModifier } from './foreign-fields';
import { type RefusalOptions, refusalOf } from './refusal';
import { currentCall, handleWithin, hasFormBody, pipesOf } from './route';
import { type Validate, below, validationIssues } from './validation';

/** Options of `JsonPipe`. `type` stands in for the parameter's own, which reflection cannot see inside an array. */
export interface JsonPipeOptions extends JsonOptions, RefusalOptions {
  /** Runs on each instance that was read. Pass class-validator's `validate`. */
  readonly validate?: Validate;
}

/** A pipe has read a parameter in the name of the later ones too. By call, and then by later pipe. */
const served = new WeakMap<ExecutionContext, Map<JsonPipe, ArgumentMetadata[]>>();
/** What each instance was read from, for a later pipe that the earlier one could not know of. */
const origins = new WeakMap<object, { readonly input: unknown; readonly options: JsonPipeOptions }>();

const HANDED_ON = ['validate', 'bridge', 'exceptionFactory', 'errorHttpStatusCode', 'detailedErrors'];

const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null;

function jsonOptionsOf(options: JsonPipeOptions): JsonOptions {
  const { validate: _v, exceptionFactory: _f, errorHttpStatusCode: _s, detailedErrors: _d, ...json } = options;
  return { ...json, modifiers: [requestModifier(json), ...(json.modifiers ?? [])] };
}

function merged(outer: JsonPipeOptions, inner: JsonPipeOptions): JsonPipeOptions {
  const converters = [...(inner.converters ?? []), ...(outer.converters ?? [])];
  return { ...outer, ...inner, converters, modifiers: [...(outer.modifiers ?? []), ...(inner.modifiers ?? [])] };
}

function reflectedTypeOf({ type, metatype }: ArgumentMetadata): Type | undefined {
  return type === 'custom' || metatype === Object || metatype === Array ? undefined : (metatype as Type | undefined);
}

function isInstance(value: unknown, type: Type): boolean {
  return typeof type === 'function' && type.prototype !== undefined && value instanceof type;
}

function isAllText(value: unknown): boolean {
  return isContainer(value)
    ? !(value instanceof Date) && Object.values(value).every(isAllText)
    : typeof value === 'string';
}

/** A body that the server parsed from a form has no prototype, except for a urlencoded one on Express. */
function isForm(input: unknown, { type }: ArgumentMetadata, call: ExecutionContext | undefined): boolean {
  if (type !== 'body') return type !== 'custom';
  return call ? hasFormBody(call) : isContainer(input) && !('hasOwnProperty' in input) && isAllText(input);
}

function read(input: unknown, type: Type, parameter: ArgumentMetadata, options: JsonOptions): Result<unknown> {
  // A custom decorator mostly takes its value from a header or a cookie, which are text.
  if (parameter.type === 'custom') return tryFromPlain(input, type, { ...options, coerce: true });
  if (isForm(input, parameter, currentCall())) return tryFromForm(input, type, options);
  const result = tryFromPlain(input, type, options);
  // An absent body is an empty object, unless the type has its own use for absence.
  const isEmptyObject = !result.ok && input === undefined && /^(class|object)$/.test(descriptorOf(type).kind);
  return isEmptyObject ? tryFromPlain({}, type, options) : result;
}

/**
 * Gives a handler real instances, or answers 400 with the issues.
 * @example
 * app.useGlobalPipes(new JsonPipe({ unknownKeys: 'error' }));
 */
export class JsonPipe implements PipeTransform, NestInterceptor {
  readonly #options: JsonPipeOptions;

  constructor(options: JsonPipeOptions = {}) {
    // A wrong option is refused here, and not at the first request.
    standard.with(jsonOptionsOf(options));
    this.#options = options;
  }

  /** For an app without `JsonInterceptor`: as an interceptor, the pipe learns of the request and changes no result. */
  intercept(call: ExecutionContext, next: CallHandler): Observable<unknown> {
    return handleWithin(call, next);
  }

  async transform(input: unknown, parameter: ArgumentMetadata): Promise<unknown> {
    const call = currentCall();
    const { data: name } = parameter;
    if (!(this.#options.type ?? reflectedTypeOf(parameter))) return this.#handOn(input);
    // Reflection cannot tell whether a single named parameter is optional.
    if (input === undefined && name !== undefined) return input;
    if (call && this.#wasServed(call, parameter)) return input;

    const origin = isContainer(input) ? origins.get(input) : undefined;
    const pipes = call ? pipesOf(call, parameter) : [];
    const later = pipes.slice(pipes.indexOf(this) + 1);
    const ours = later.filter((pipe) => pipe instanceof JsonPipe);
    const options = [this, ...ours].reduce((all, pipe) => merged(all, pipe.#options), origin?.options ?? {});
    const type = (options.type ?? reflectedTypeOf(parameter))!;
    const json = jsonOptionsOf(options);
    const { resolver } = standard.with(json).registry;

    // An id in place of an object is for another pipe to look up, as in @Param('id', UserByIdPipe) user: User.
    const hasOtherPipe = call ? later.length > ours.length : parameter.type === 'param';
    const mayBeId = hasOtherPipe && name !== undefined && !isContainer(input) && descriptorOf(type).kind === 'class';
    if (mayBeId && resolver.isRecord(descriptorOf(type))) return input;

    const source = origin ? origin.input : input;
    const result: Result<unknown> = isInstance(source, type)
      ? { ok: true, value: source }
      : read(source, type, parameter, json);
    const refusal = (issues: readonly Issue[]): Promise<unknown> =>
      refusalOf(name === undefined ? issues : issues.map((issue) => below(name, issue)), options, call?.getType());
    if (!result.ok) {
      if (mayBeId) return input;
      throw await refusal(result.issues);
    }
    const broken = options.validate ? await validationIssues(result.value, options.validate, resolver) : [];
    if (broken.length > 0) throw await refusal(broken);

    if (call) ours.forEach((pipe) => pipe.#servedIn(call).push(parameter));
    else if (isContainer(result.value) && result.value !== source)
      origins.set(result.value, { input: source, options });
    return result.value;
  }

  /** A later pipe may know the type. It has its own serializer options, but checks and answers as this one does. */
  #handOn(input: unknown): unknown {
    const options = Object.fromEntries(Object.entries(this.#options).filter(([name]) => HANDED_ON.includes(name)));
    if (isContainer(input) && !origins.has(input)) origins.set(input, { input, options });
    return input;
  }

  #servedIn(call: ExecutionContext): ArgumentMetadata[] {
    const byPipe = remember(served, call, () => new Map<JsonPipe, ArgumentMetadata[]>());
    if (!byPipe.has(this)) byPipe.set(this, []);
    return byPipe.get(this)!;
  }

  #wasServed(call: ExecutionContext, { type, data, metatype }: ArgumentMetadata): boolean {
    return this.#servedIn(call).some((done) => done.type === type && done.data === data && done.metatype === metatype);
  }
}
