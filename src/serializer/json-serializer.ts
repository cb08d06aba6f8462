import type { Infer, JsonOptions, Resolver, Type } from '../types/model';
import { Engine } from './engine';
import { type Result, orThrow, toResult } from './failure';
import { populateTarget, readPlain, readText, readerOf, wrongOrder } from './read';
import { type StreamSource, readStream } from './read-stream';
import { write } from './write';
import { writeStream } from './write-stream';

/** JSON as text or as bytes. */
export type JsonInput = string | Uint8Array | ArrayBuffer;

/** The calls for one type. Each takes one argument, so it is safe to pass to `.map` and `.then`. */
export interface Codec<T> {
  readonly serialize: (value: T) => string;
  readonly deserialize: (input: JsonInput) => T;
  readonly tryDeserialize: (input: JsonInput) => Result<T>;
  readonly toPlain: (value: T) => unknown;
  readonly fromPlain: (json: unknown) => T;
}

/**
 * An immutable set of options, with every top-level call as a method. A call's own options go over these.
 * @example
 * const json = new JsonSerializer({ naming: 'snake_case' });
 * json.deserialize(text, User);
 */
export class JsonSerializer {
  #engine: Engine;

  constructor(options?: JsonOptions) {
    this.#engine = Engine.standard.with(options);
    Object.freeze(this);
  }

  /** Shows the contract of a type under these options. */
  get resolver(): Resolver {
    return this.#engine.registry.resolver;
  }

  /** A serializer with `options` over this one's. */
  with(options: JsonOptions): JsonSerializer {
    const derived = new JsonSerializer();
    derived.#engine = this.#engine.with(options);
    return derived;
  }

  /** See {@link serialize}. */
  serialize(value: unknown, options?: JsonOptions): string {
    return orThrow(write(this.#engine.with(options), value, true));
  }

  /** See {@link toPlain}. */
  toPlain(value: unknown, options?: JsonOptions): unknown {
    return orThrow(write(this.#engine.with(options), value, false));
  }

  /** See {@link deserialize}. */
  deserialize<const T extends Type>(input: JsonInput, type: T, options?: JsonOptions): Infer<T> {
    const engine = this.#engine.with(options);
    return orThrow(readText(readerOf(engine, type), input, engine.settings));
  }

  /** See {@link tryDeserialize}. */
  tryDeserialize<const T extends Type>(input: JsonInput, type: T, options?: JsonOptions): Result<Infer<T>> {
    const engine = this.#engine.with(options);
    return toResult(readText(readerOf(engine, type), input, engine.settings));
  }

  /** See {@link fromPlain}. */
  fromPlain<const T extends Type>(json: unknown, type: T, options?: JsonOptions): Infer<T> {
    return orThrow(this.#readPlain(json, type, options));
  }

  /** See {@link tryFromPlain}. */
  tryFromPlain<const T extends Type>(json: unknown, type: T, options?: JsonOptions): Result<Infer<T>> {
    return toResult(this.#readPlain(json, type, options));
  }

  /** See {@link populate}. */
  populate<T extends object>(target: T, input: JsonInput | object, options?: JsonOptions): T {
    return orThrow(populateTarget(this.#engine.with(options), target, input));
  }

  /** See {@link codec}. */
  codec<const T extends Type>(type: T, options?: JsonOptions): Codec<Infer<T>> {
    const json = this.with(options ?? {}).with({ type });
    return {
      serialize: (value) => json.serialize(value),
      deserialize: (input) => json.deserialize(input, type),
      tryDeserialize: (input) => json.tryDeserialize(input, type),
      toPlain: (value) => json.toPlain(value),
      fromPlain: (plain) => json.fromPlain(plain, type),
    };
  }

  /** See {@link deserializeStream}. */
  deserializeStream<const T extends Type>(
    source: StreamSource,
    type: T,
    options?: JsonOptions,
  ): AsyncIterable<Infer<T>> {
    const engine = this.#engine.with(options);
    return readStream(readerOf(engine, type), source, engine.settings);
  }

  /** See {@link serializeStream}. */
  serializeStream(values: Iterable<unknown> | AsyncIterable<unknown>, options?: JsonOptions): AsyncIterable<string> {
    return writeStream(this.#engine.with(options), values);
  }

  #readPlain(json: unknown, type: Type, options: JsonOptions | undefined): unknown {
    const engine = this.#engine.with(options);
    // A class can be no input, so the caller has swapped the two.
    if (typeof json === 'function' && typeof type !== 'function') throw wrongOrder();
    return readPlain(readerOf(engine, type), json, engine.settings);
  }
}
