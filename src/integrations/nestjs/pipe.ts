import type { ArgumentMetadata, CallHandler, ExecutionContext, NestInterceptor, PipeTransform } from '@nestjs/common';
import type { Observable } from 'rxjs';
import type { Issue, JsonOptions, Result, Type } from '../../index';
import { leaveWord } from '../../compiled/parameters';
import { descriptorOf, remember } from '../../contracts/descriptors';
import { toIssue } from '../../errors/message';
import { checkFormOptions } from '../../forms/from-form';
import { standard } from '../../serializer/main-edition';
import { rulesOf } from '../class-validator/rules';
import { reportErasedFields } from './erased-fields';
import { requestModifier } from './foreign-fields';
import { isContainer, isLeftEmpty, readParameter } from './read-parameter';
import { type RefusalOptions, refusalOf } from './refusal';
import { currentCall, handleWithin, pipesOf } from './route';
import { vetTransformed } from './transformed';
import { type Validate, below, validationIssues } from './validation';
import { whitelistModifier } from './whitelist';

/** Options of `JsonPipe`. `type` stands in for the parameter's own, which reflection cannot see inside an array. */
export interface JsonPipeOptions extends JsonOptions, RefusalOptions {
  /** Runs on each instance that was read. Pass class-validator's `validate`. */
  readonly validate?: Validate;
  /** In a class with class-validator's rules, a field is read only if it has a rule or a decorator of ours. */
  readonly whitelist?: boolean;
  /** Splits the text of a list in a query, a route parameter or a form, as `','` does in `ids=1,2`. */
  readonly separator?: string;
}

/** A pipe has read a parameter in the name of the later ones too. By call, and then by later pipe. */
const served = new WeakMap<ExecutionContext, Map<JsonPipe, ArgumentMetadata[]>>();
/** What each instance was read from, for a later pipe that the earlier one could not know of. */
const origins = new WeakMap<object, { readonly input: unknown; readonly options: JsonPipeOptions }>();

const HANDED_ON = [
  'validate',
  'whitelist',
  'separator',
  'bridge',
  'exceptionFactory',
  'errorHttpStatusCode',
  'detailedErrors',
];

/** Leaves the options with which a later `JsonPipe`, one that knows the type, is to check and answer. */
export function handOn(input: unknown, all: JsonPipeOptions): void {
  const options = Object.fromEntries(Object.entries(all).filter(([name]) => HANDED_ON.includes(name)));
  if (isContainer(input) && !origins.has(input)) origins.set(input, { input, options });
}

function jsonOptionsOf(options: JsonPipeOptions): JsonOptions {
  const {
    validate: _v,
    whitelist,
    separator: _p,
    exceptionFactory: _f,
    errorHttpStatusCode: _s,
    detailedErrors: _d,
    ...json
  } = options;
  const own = [requestModifier(json), ...(whitelist ? [whitelistModifier()] : [])];
  return { ...json, modifiers: [...own, ...(json.modifiers ?? [])] };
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
    checkFormOptions({ separator: options.separator });
    this.#options = options;
  }

  /** For an app without `JsonInterceptor`: as an interceptor, the pipe learns of the request and changes no result. */
  intercept(call: ExecutionContext, next: CallHandler): Observable<unknown> {
    return handleWithin(call, next);
  }

  async transform(input: unknown, parameter: ArgumentMetadata): Promise<unknown> {
    const isTyped = (this.#options.type ?? reflectedTypeOf(parameter)) !== undefined;
    if (!isTyped) handOn(input, this.#options);
    const value = isTyped ? await this.#read(input, parameter) : input;
    // Of a union of literals, reflection sees only `String` or `Number`.
    if (!isTyped || !isContainer(value))
      leaveWord(value, parameter, (sent, type) => this.#readAs(type as Type, sent, parameter));
    return value;
  }

  /** Reads by the type that the build plug-in has supplied, with this pipe's options. */
  #readAs(type: Type, input: unknown, parameter: ArgumentMetadata): Promise<unknown> {
    const earlier = isContainer(input) ? origins.get(input)?.options : undefined;
    if (isContainer(input)) origins.delete(input);
    return new JsonPipe({ ...earlier, ...this.#options, type }).#read(input, parameter, []);
  }

  async #read(input: unknown, parameter: ArgumentMetadata, knownPipes?: readonly unknown[]): Promise<unknown> {
    const call = currentCall();
    const { data: name } = parameter;
    // Reflection cannot tell whether a single named parameter is optional.
    if (input === undefined && name !== undefined) return input;
    if (call && this.#wasServed(call, parameter)) return input;

    const origin = isContainer(input) ? origins.get(input) : undefined;
    const pipes = knownPipes ?? (call ? pipesOf(call, parameter) : []);
    const later = pipes.slice(pipes.indexOf(this) + 1);
    const ours = later.filter((pipe) => pipe instanceof JsonPipe);
    const options = [this, ...ours].reduce((all, pipe) => merged(all, pipe.#options), origin?.options ?? {});
    const type = (options.type ?? reflectedTypeOf(parameter))!;
    if (name !== undefined && isLeftEmpty(input, type, parameter)) return undefined;
    const json = jsonOptionsOf(options);
    const { resolver } = standard.with(json).registry;

    // An id in place of an object is for another pipe to look up, as in @Param('id', UserByIdPipe) user: User.
    const hasOtherPipe = call ? later.length > ours.length : parameter.type === 'param';
    const mayBeId = hasOtherPipe && name !== undefined && !isContainer(input) && descriptorOf(type).kind === 'class';
    if (mayBeId && resolver.isRecord(descriptorOf(type))) return input;

    const source = origin ? origin.input : input;
    const result: Result<unknown> = isInstance(source, type)
      ? { ok: true, value: source }
      : readParameter(source, type, parameter, json, options.separator);
    const refusal = (issues: readonly Issue[]): Promise<unknown> =>
      refusalOf(name === undefined ? issues : issues.map((issue) => below(name, issue)), options, call?.getType());
    if (!result.ok) {
      if (mayBeId) return input;
      throw await refusal(result.issues);
    }
    if (!options.whitelist) reportErasedFields(source, result.value, resolver);
    const unlisted =
      options.whitelist && result.value !== source
        ? vetTransformed(result.value, json, (each) => rulesOf(each).length > 0)
        : [];
    if (unlisted.length > 0) throw await refusal(unlisted.map(toIssue));
    const broken = options.validate ? await validationIssues(result.value, options.validate, resolver) : [];
    if (broken.length > 0) throw await refusal(broken);

    if (call) ours.forEach((pipe) => pipe.#servedIn(call).push(parameter));
    else if (isContainer(result.value) && result.value !== source)
      origins.set(result.value, { input: source, options });
    return result.value;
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
