import type { Infer, JsonOptions, Type } from '../types/model';
import type { Result } from './failure';
import { type Codec, type JsonInput, JsonSerializer } from './json-serializer';
import type { StreamSource } from './read-stream';

const standard = new JsonSerializer();

/**
 * Writes a value as JSON text.
 * @throws `JsonDataError` if the value could not be read back.
 */
export function serialize(value: unknown, options?: JsonOptions): string {
  return standard.serialize(value, options);
}

/**
 * Reads JSON text or bytes as a type.
 * @throws `JsonSyntaxError` or `JsonDataError`, with all the issues found.
 * @example
 * const users = deserialize(text, [User]);
 */
export function deserialize<const T extends Type>(input: JsonInput, type: T, options?: JsonOptions): Infer<T> {
  return standard.deserialize(input, type, options);
}

/** As {@link deserialize}, but bad input gives `{ ok: false, issues }`. Only a setup error is thrown. */
export function tryDeserialize<const T extends Type>(
  input: JsonInput,
  type: T,
  options?: JsonOptions,
): Result<Infer<T>> {
  return standard.tryDeserialize(input, type, options);
}

/** Writes a value as plain JSON values, which share no container with it. */
export function toPlain(value: unknown, options?: JsonOptions): unknown {
  return standard.toPlain(value, options);
}

/** Reads parsed JSON as a type. The argument is not changed, and the result shares no container with it. */
export function fromPlain<const T extends Type>(json: unknown, type: T, options?: JsonOptions): Infer<T> {
  return standard.fromPlain(json, type, options);
}

/** As {@link fromPlain}, but bad input gives `{ ok: false, issues }`. Only a setup error is thrown. */
export function tryFromPlain<const T extends Type>(json: unknown, type: T, options?: JsonOptions): Result<Infer<T>> {
  return standard.tryFromPlain(json, type, options);
}

/** Sets those members of `target` that are present in text, bytes or a parsed object. A failure changes nothing. */
export function populate<T extends object>(target: T, input: JsonInput | object, options?: JsonOptions): T {
  return standard.populate(target, input, options);
}

/**
 * Binds the calls to one type and one set of options.
 * @example
 * const staff = await readFile(path).then(codec(Staff).deserialize);
 */
export function codec<const T extends Type>(type: T, options?: JsonOptions): Codec<Infer<T>> {
  return standard.codec(type, options);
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
  return standard.deserializeStream(source, type, options);
}

/** Writes values as a JSON array, or as JSON Lines, one chunk for each. The `type` option is that of an item. */
export function serializeStream(
  values: Iterable<unknown> | AsyncIterable<unknown>,
  options?: JsonOptions,
): AsyncIterable<string> {
  return standard.serializeStream(values, options);
}
