// Writes a response as class-transformer does, and hands each ported class in it to jsonwright.
import { type ClassTransformOptions, TransformationType } from 'class-transformer';
import { remember } from '../../../contracts/descriptors';
import { type JsonObject, getOwn, isObject, isPlainObject } from '../../../json/value';
import { classOf } from '../../../metadata/identity';
import type { Class, ConverterFactory, JsonOptions } from '../../../types/model';
import { bridgedAnnotations } from '../../class-transformer/annotations';
import { allDiscriminators } from '../../class-transformer/storage';
import { isScalar } from '../../class-transformer/types';
import { responseModifier } from '../foreign-fields';
import { isForeign, isPorted, isPortedInstance, portedTypeOf } from './classes';
import { Executor, type Rest } from './executor';
import { originalOf, shownPartOf, standIn } from './hidden';
import { jsonOptionsOf } from './options';

type ToPlain = (value: unknown, options: JsonOptions) => unknown;

/** The writer at work. Writing is synchronous, and the converter below is shared by all responses. */
let current: ResponseWriter | undefined;

/** Inside a ported class, an instance of one that is not goes back to class-transformer. */
const foreignClasses: ConverterFactory = (type) =>
  isForeign(type)
    ? {
        write: (value, ctx) =>
          isObject(value) && value instanceof (type as Class)
            ? current!.transform(undefined, value, undefined)
            : ctx.writeDefault(value),
      }
    : undefined;

/** Whether class-transformer would go through a value's keys, and not take it as a list, a date or a promise. */
function hasKeys(value: unknown, isMap: boolean | undefined): value is JsonObject {
  const isOther = [Set, Map, Date, Promise].some((kind) => value instanceof kind) || ArrayBuffer.isView(value);
  return isObject(value) && !isMap && !isOther;
}

/** Whether `@Type` names a class that the value is no instance of, so that its keys go by that class's decorators. */
function isOtherClass(type: unknown, value: unknown): boolean {
  // It also gives each value of a map the type `Map`.
  return typeof type === 'function' && type !== Map && !isScalar(type) && !(value instanceof type);
}

/** The first half of `@SerializeOptions({ type })`, which copies a result into that class. What goes into a ported class is not converted, as writing will check it. */
class Copier extends Executor {
  constructor(
    options: ClassTransformOptions,
    private readonly jsonOptions: () => JsonOptions,
  ) {
    super(TransformationType.PLAIN_TO_CLASS, options);
  }

  override transform(source: unknown, value: unknown, type: unknown, ...rest: Rest): unknown {
    if (isPorted(type) && hasKeys(value, rest[1]) && !(value instanceof type))
      return standIn(value, type, this.jsonOptions());
    if (!isPortedInstance(value) || isScalar(type)) return super.transform(source, value, type, ...rest);
    return isOtherClass(type, value) && hasKeys(value, false)
      ? super.transform(source, shownPartOf(value, this.jsonOptions()), type, ...rest)
      : value;
  }

  override applyCustomTransformations(
    value: unknown,
    owner: unknown,
    key: string,
    holder: object,
    type: unknown,
  ): unknown {
    return super.applyCustomTransformations(value, owner, key, originalOf(holder), type);
  }
}

const tagsOfCases = new WeakMap<Class, (readonly [property: string, name: string])[]>();

/** class-transformer has just put a discriminator's tag on the instance, and it is no member there. */
function tagsOn(instance: object): JsonObject {
  const type = classOf(instance);
  const known = remember(tagsOfCases, type, () =>
    allDiscriminators().flatMap(({ property, subTypes }) =>
      subTypes.flatMap(({ value, name }) => (value === type ? [[property, name] as const] : [])),
    ),
  );
  return Object.fromEntries(known.filter(([property, name]) => getOwn(instance, property) === name));
}

function withoutPrefixedKeys(json: unknown, prefixes: readonly string[]): unknown {
  if (Array.isArray(json)) return json.map((item) => withoutPrefixedKeys(item, prefixes));
  if (!isPlainObject(json)) return json;
  const kept = Object.entries(json).filter(([key]) => !prefixes.some((prefix) => key.startsWith(prefix)));
  return Object.fromEntries(kept.map(([key, part]) => [key, withoutPrefixedKeys(part, prefixes)]));
}

export class ResponseWriter extends Executor {
  readonly #given: JsonOptions;
  readonly #toPlain: ToPlain;
  #json: JsonOptions | undefined;
  /** The ported class that reflection gives for the property whose value comes next. */
  #reflected: Class | undefined;

  constructor(options: ClassTransformOptions, json: JsonOptions, toPlain: ToPlain) {
    super(TransformationType.CLASS_TO_PLAIN, options);
    this.#given = json;
    this.#toPlain = toPlain;
  }

  /** `type` is that of `@SerializeOptions`. */
  write(result: unknown, type: Class | undefined): unknown {
    const copier = type && !(result instanceof type) && new Copier(this.options, () => this.#optionsOfOurs());
    return this.transform(
      undefined,
      copier ? copier.transform(undefined, result, type) : result,
      isPorted(type) ? type : undefined,
    );
  }

  override applyCustomTransformations(
    value: unknown,
    owner: unknown,
    key: string,
    holder: object,
    type: unknown,
  ): unknown {
    const result = super.applyCustomTransformations(value, owner, key, originalOf(holder), type);
    this.#reflected = result === value && isObject(value) && !isPorted(owner) ? portedTypeOf(owner, key) : undefined;
    return result;
  }

  override transform(source: unknown, value: unknown, type: unknown, ...rest: Rest): unknown {
    const declared = type ?? this.#reflected;
    this.#reflected = undefined;
    const isOurs = isPortedInstance(value) && !isScalar(type);
    if (isPorted(declared) && hasKeys(value, rest[1]) && !(value instanceof declared))
      return this.#writePorted(value, declared);
    if (!isOurs) return super.transform(source, value, type, ...rest);
    if (isOtherClass(type, value) && hasKeys(value, false))
      return super.transform(source, shownPartOf(value, this.#optionsOfOurs()), type, ...rest);
    const json = this.#writePorted(value as object, isPorted(declared) ? declared : undefined);
    return isPlainObject(json) ? { ...json, ...tagsOn(value as object) } : json;
  }

  #optionsOfOurs(): JsonOptions {
    const json: JsonOptions = {
      ...(this.options.enableCircularCheck && { references: 'ignore' }),
      ...this.#given,
      converters: [...(this.#given.converters ?? []), foreignClasses],
    };
    return (this.#json ??= jsonOptionsOf(this.options, json, bridgedAnnotations, (all) => [responseModifier(all)]));
  }

  #writePorted(value: object, type: Class | undefined): unknown {
    const { enableCircularCheck, excludePrefixes } = this.options;
    const outer = current;
    current = this; // eslint-disable-line @typescript-eslint/no-this-alias
    if (enableCircularCheck) this.recursionStack.add(value);
    try {
      const json = this.#toPlain(value, { ...this.#optionsOfOurs(), type });
      return excludePrefixes?.length ? withoutPrefixedKeys(json, excludePrefixes) : json;
    } finally {
      current = outer;
      this.recursionStack.delete(value);
    }
  }
}

/** As class-transformer's `instanceToPlain`, but each instance of a ported class stays as it is. */
export function toPlainAroundPorted(entity: unknown, options: ClassTransformOptions | undefined): unknown {
  return new AroundPorted(TransformationType.CLASS_TO_PLAIN, options).transform(undefined, entity, undefined);
}

class AroundPorted extends Executor {
  override transform(source: unknown, value: unknown, type: unknown, ...rest: Rest): unknown {
    return isPortedInstance(value) ? value : super.transform(source, value, type, ...rest);
  }
}
