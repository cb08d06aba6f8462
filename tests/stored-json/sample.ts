import type { JsonOptions, JsonSerializer, Type } from 'jsonwright';

/**
 * A value with the type and options that it was stored with. Once a release has written a sample, its definition stands
 * for a user's unchanged code: add another sample instead of editing it.
 */
export interface Sample {
  readonly name: string;
  readonly options: JsonOptions;
  /** What reading must give. */
  readonly expected: unknown;
  write(json: JsonSerializer): string | Promise<string>;
  /** `compile` is that of `json`, for a reader that takes options and no serializer. */
  read(json: JsonSerializer, text: string, compile: boolean): unknown;
}

export function sample(name: string, type: Type, value: unknown, options: JsonOptions = {}): Sample {
  return {
    name,
    options,
    expected: value,
    write: (json) => json.serialize(value, { ...options, type }),
    read: (json, text) => json.deserialize(text, type, options),
  };
}

/** For JSON that leaves out part of the value by design, such as an ignored member. */
export function readingAs(expected: unknown, written: Sample): Sample {
  return { ...written, expected };
}
