import type { Infer, JsonOptions, Resolver, Type } from '../types/model';
import { type Codec, createCodec } from './codec';
import { Configuration } from './configuration';
import { populateTarget } from './populate';
import { type JsonInput, readDocument, readParsed } from './read';
import { type StreamSource, readStream } from './read-stream';
import { type Result, orThrow, toResult } from './result';
import { write } from './write';
import { writeStream } from './write-stream';

/**
 * An immutable set of options, with every top-level call as a method. A call's own options go over these.
 * @example
 * const json = new JsonSerializer({ naming: 'snake_case' });
 * json.deserialize(text, User);
 */
export class JsonSerializer {
  #engine: Configuration;

  constructor(options?: JsonOptions) {
    this.#engine = Configuration.standard.with(options);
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
    return orThrow(readDocument(this.#engine.with(options), input, type));
  }

  /** See {@link tryDeserialize}. */
  tryDeserialize<const T extends Type>(input: JsonInput, type: T, options?: JsonOptions): Result<Infer<T>> {
    return toResult(readDocument(this.#engine.with(options), input, type));
  }

  /** See {@link fromPlain}. */
  fromPlain<const T extends Type>(json: unknown, type: T, options?: JsonOptions): Infer<T> {
    return orThrow(readParsed(this.#engine.with(options), json, type));
  }

  /** See {@link tryFromPlain}. */
  tryFromPlain<const T extends Type>(json: unknown, type: T, options?: JsonOptions): Result<Infer<T>> {
    return toResult(readParsed(this.#engine.with(options), json, type));
  }

  /** See {@link populate}. */
  populate<T extends object>(target: T, input: JsonInput | object, options?: JsonOptions): T {
    return orThrow(populateTarget(this.#engine.with(options), target, input));
  }

  /** See {@link codec}. */
  codec<const T extends Type>(type: T, options?: JsonOptions): Codec<Infer<T>> {
    return createCodec(this.#engine, type, options);
  }

  /** See {@link deserializeStream}. */
  deserializeStream<const T extends Type>(
    source: StreamSource,
    type: T,
    options?: JsonOptions,
  ): AsyncIterable<Infer<T>> {
    return readStream(this.#engine.with(options), source, type);
  }

  /** See {@link serializeStream}. */
  serializeStream(values: Iterable<unknown> | AsyncIterable<unknown>, options?: JsonOptions): AsyncIterable<string> {
    return writeStream(this.#engine.with(options), values);
  }
}
