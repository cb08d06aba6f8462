import type { Infer, JsonOptions, Resolver, Type } from '../types/model';
import { type Codec, createCodec } from './codec';
import type { Configuration } from './configuration';
import { populateTarget } from './populate';
import { type JsonInput, readDocument } from './read';
import { readParsed } from './read-plain';
import { type StreamSource, readStream } from './read-stream';
import { type Result, orThrow, toResult } from './result';
import { AS_PLAIN, AS_TEXT, write } from './write';
import { writeStream } from './write-stream';

/** The methods of a `JsonSerializer`, under either entry point. */
export abstract class SerializerBase {
  #engine: Configuration;

  /** `root` is a `Configuration`, which is no public type. */
  protected constructor(root: object, options: JsonOptions | undefined) {
    this.#engine = (root as Configuration).with(options);
    Object.freeze(this);
  }

  /** Shows the contract of a type under these options. */
  get resolver(): Resolver {
    return this.#engine.registry.resolver;
  }

  /** Gives `fresh` this one's options, with `options` over them. */
  protected handOn<S extends SerializerBase>(fresh: S, options: JsonOptions): S {
    fresh.#engine = this.#engine.with(options);
    return fresh;
  }

  /** See {@link serialize}. */
  serialize(value: unknown, options?: JsonOptions): string {
    return orThrow(write(this.#engine.with(options), value, AS_TEXT));
  }

  /** See {@link toPlain}. */
  toPlain(value: unknown, options?: JsonOptions): unknown {
    return orThrow(write(this.#engine.with(options), value, AS_PLAIN));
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
