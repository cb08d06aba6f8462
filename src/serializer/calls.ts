// These do not go through a `JsonSerializer`, whose methods no bundler can drop: an app pays for the calls it imports.
import type { Infer, JsonOptions, Type } from '../types/model';
import { type Codec, createCodec } from './codec';
import { standard } from './main-edition';
import { populateTarget } from './populate';
import { type JsonInput, readDocument } from './read';
import { readParsed } from './read-plain';
import { type StreamSource, readStream } from './read-stream';
import { type Result, orThrow, toResult } from './result';
import { AS_PLAIN, AS_TEXT, write } from './write';
import { writeStream } from './write-stream';

/**
 * Writes a value as JSON text.
 * @throws `JsonDataError` if the value could not be read back.
 */
export function serialize(value: unknown, options?: JsonOptions): string {
  return orThrow(write(standard.with(options), value, AS_TEXT));
}

/**
 * Reads JSON text or bytes as a type.
 * @throws `JsonSyntaxError` or `JsonDataError`, with all the issues found.
 * @example
 * const users = deserialize(text, [User]);
 */
export function deserialize<const T extends Type>(input: JsonInput, type: T, options?: JsonOptions): Infer<T> {
  return orThrow(readDocument(standard.with(options), input, type));
}

/** As {@link deserialize}, but bad input gives `{ ok: false, issues }`. Only a setup error is thrown. */
export function tryDeserialize<const T extends Type>(
  input: JsonInput,
  type: T,
  options?: JsonOptions,
): Result<Infer<T>> {
  return toResult(readDocument(standard.with(options), input, type));
}

/** Writes a value as plain JSON values, which share no container with it. */
export function toPlain(value: unknown, options?: JsonOptions): unknown {
  return orThrow(write(standard.with(options), value, AS_PLAIN));
}

/** Reads parsed JSON as a type. The argument is not changed, and the result shares no container with it. */
export function fromPlain<const T extends Type>(json: unknown, type: T, options?: JsonOptions): Infer<T> {
  return orThrow(readParsed(standard.with(options), json, type));
}

/** As {@link fromPlain}, but bad input gives `{ ok: false, issues }`. Only a setup error is thrown. */
export function tryFromPlain<const T extends Type>(json: unknown, type: T, options?: JsonOptions): Result<Infer<T>> {
  return toResult(readParsed(standard.with(options), json, type));
}

/** Sets those members of `target` that are present in text, bytes or a parsed object. A failure changes nothing. */
export function populate<T extends object>(target: T, input: JsonInput | object, options?: JsonOptions): T {
  return orThrow(populateTarget(standard.with(options), target, input));
}

/**
 * Binds the calls to one type and one set of options.
 * @example
 * const staff = await readFile(path).then(codec(Staff).deserialize);
 */
export function codec<const T extends Type>(type: T, options?: JsonOptions): Codec<Infer<T>> {
  return createCodec(standard, type, options);
}

/**
 * Reads the items of a JSON array, or of JSON Lines, one at a time. Leaving the loop closes the source.
 * @example
 * for await (const order of deserializeStream(createReadStream(path), Order)) ship(order);
 */
export function deserializeStream<const T extends Type>(
  source: StreamSource,
  type: T,
  options?: JsonOptions,
): AsyncIterable<Infer<T>> {
  return readStream(standard.with(options), source, type);
}

/** Writes values as a JSON array, or as JSON Lines, one chunk for each. The `type` option is that of an item. */
export function serializeStream(
  values: Iterable<unknown> | AsyncIterable<unknown>,
  options?: JsonOptions,
): AsyncIterable<string> {
  return writeStream(standard.with(options), values);
}
