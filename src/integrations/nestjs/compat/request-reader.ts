// Reads a request as class-transformer does, and hands each ported class in it to jsonwright.
import { type ClassTransformOptions, TransformationType } from 'class-transformer';
import { remember } from '../../../contracts/descriptors';
import type { Issue, Path, Problem } from '../../../errors/issue';
import { Refusal } from '../../../errors/json-error';
import { reflectedProperty } from '../../../features/reflection/feature';
import type { Result } from '../../../index';
import { type JsonObject, isObject, isPlainObject } from '../../../json/value';
import type { Bridge } from '../../../metadata/read';
import type { AnyConverter, Class, Type } from '../../../types/model';
import { bridgedAnnotations } from '../../class-transformer/annotations';
import { isContainer } from '../read-parameter';
import { problemOf } from '../refusal';
import { isForeign, isPorted, portedTypeOf } from './classes';
import { Executor, type Rest } from './executor';

type Read = (json: unknown, type: Type) => Result<unknown>;

/** The issues of one value, which is `holder` or lies `below` it. */
type Failure = readonly [holder: unknown, below: Path, issues: readonly Issue[]];

/** The reader at work. Reading is synchronous, and the converters below are shared by all requests. */
let current: RequestReader | undefined;

/** What each instance was read from. A later pipe, which may have other options, reads that again. */
const origins = new WeakMap<object, unknown>();

function pathsIn(root: unknown): Map<unknown, Path> {
  const paths = new Map<unknown, Path>([[root, []]]);
  for (const [holder, path] of paths) {
    for (const [key, part] of isContainer(holder) && !ArrayBuffer.isView(holder) ? Object.entries(holder) : [])
      if (isContainer(part) && !paths.has(part)) paths.set(part, [...path, Array.isArray(holder) ? Number(key) : key]);
  }
  return paths;
}

export class RequestReader extends Executor {
  /** The instances of ported classes, by the input that each was read from. */
  readonly instances: Map<unknown, unknown> = new Map();
  readonly #failures: Failure[] = [];
  readonly #read: Read;
  /** The ported class of the property at hand, if that was sent a string or a number. A `@Transform` may yet parse it. */
  #putOff: Class | undefined;

  constructor(options: ClassTransformOptions | undefined, read: Read) {
    super(TransformationType.PLAIN_TO_CLASS, options);
    this.#read = read;
  }

  /** Gives the value, and the problems if there are any. With `isWhole`, jsonwright reads from the root. */
  run(input: unknown, type: Type, isWhole: boolean): [value: unknown, problems: Problem[]] {
    const outer = current;
    current = this; // eslint-disable-line @typescript-eslint/no-this-alias
    try {
      const value = isWhole ? this.#readPorted(input, type, input) : this.transform(undefined, input, type);
      const paths = this.#failures.length > 0 ? pathsIn(input) : undefined;
      const problems = this.#failures.flatMap(([holder, below, issues]) =>
        issues.map((issue) => problemOf(issue, [...(paths!.get(holder) ?? []), ...below])),
      );
      return [value, problems];
    } finally {
      current = outer;
    }
  }

  /** Reads a class that is not ported, inside one that is. */
  readForeign(json: unknown, type: Class): unknown {
    const [value, problems] = new RequestReader(this.options, this.#read).run(json, type, false);
    if (problems.length > 0) throw new Refusal(problems);
    return value;
  }

  override transform(source: unknown, value: unknown, type: unknown, ...rest: Rest): unknown {
    const isList = Array.isArray(value) || value instanceof Set || rest[1];
    if (!isPorted(type) || isList || value === null || value === undefined)
      return super.transform(source, value, type, ...rest);
    if (isContainer(value)) return this.#readPorted(value, type, value);
    this.#putOff = type;
    return value;
  }

  override applyCustomTransformations(
    value: unknown,
    owner: unknown,
    key: string,
    holder: object,
    type: unknown,
  ): unknown {
    const putOff = this.#putOff;
    this.#putOff = undefined;
    // The request is refused already, and a transform could not cope with what is missing.
    if (this.#failures.length > 0) return value;
    const result = super.applyCustomTransformations(value, owner, key, holder, type);
    const declared = isPorted(owner) ? undefined : portedTypeOf(owner, key);
    if (declared) return this.#readLeft(result, declared, holder, [key], (holder as JsonObject)[key]);
    if (!putOff) return result;
    if (Array.isArray(result)) return result.map((item, index) => this.#readLeft(item, putOff, holder, [key, index]));
    if (result instanceof Set)
      return new Set([...result].map((item, index) => this.#readLeft(item, putOff, holder, [key, index])));
    // Reflection sees no more of `string | Actor` than that it is no `Actor`.
    const mayBeOther = !isContainer(result) && !isPorted(owner) && reflectedProperty(owner as Class, key) !== Array;
    const read = mayBeOther ? this.#read(result, putOff) : undefined;
    return read ? (read.ok ? read.value : result) : this.#readLeft(result, putOff, holder, [key]);
  }

  /** Reads a value that should be an instance by now, and is not. */
  #readLeft(value: unknown, type: Class, holder: object, below: Path, sent: unknown = value): unknown {
    const isDone = value === null || value === undefined || (isObject(value) && !isPlainObject(value));
    if (isDone) return value;
    const instance = this.#readPorted(value, type, holder, below);
    if (isContainer(sent)) this.instances.set(sent, instance);
    return instance;
  }

  #readPorted(json: unknown, type: Type, holder: unknown, below: Path = []): unknown {
    const origin = isContainer(json) ? origins.get(json) : undefined;
    if (!origin && isPorted(type) && json instanceof type) return json;
    const result = this.#read(origin ?? json, type);
    if (!result.ok) return void this.#failures.push([holder, below, result.issues]);
    if (isContainer(result.value) && result.value !== json) origins.set(result.value, origin ?? json);
    if (isContainer(json)) this.instances.set(json, result.value);
    return result.value;
  }
}

const handingOver = new WeakMap<Class, AnyConverter>();

function itemOf(named: Class): Type {
  if (!isForeign(named)) return named;
  return remember(handingOver, named, () => ({
    read: (json, ctx) => (isObject(json) ? current!.readForeign(json, named) : (ctx.read(json, named) as unknown)),
    write: (value, ctx) => ctx.write(value, named),
  }));
}

/** The bridge under which a class that `@Type` names stays with class-transformer until it is ported. */
export const requestBridge: Bridge = (type, options) => bridgedAnnotations(type, options, itemOf);
