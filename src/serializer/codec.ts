import type { JsonOptions, Type } from '../types/model';
import type { Configuration } from './configuration';
import { type JsonInput, readDocument } from './read';
import { readParsed } from './read-plain';
import { type Result, orThrow, toResult } from './result';
import { AS_PLAIN, AS_TEXT, write } from './write';

/** The calls for one type. Each takes one argument, so it is safe to pass to `.map` and `.then`. */
export interface Codec<T> {
  readonly serialize: (value: T) => string;
  readonly deserialize: (input: JsonInput) => T;
  readonly tryDeserialize: (input: JsonInput) => Result<T>;
  readonly toPlain: (value: T) => unknown;
  readonly fromPlain: (json: unknown) => T;
}

export function createCodec<T>(base: Configuration, type: Type, options: JsonOptions | undefined): Codec<T> {
  const config = base.with(options ?? {}).with({ type });
  return {
    serialize: (value) => orThrow(write(config, value, AS_TEXT)),
    deserialize: (input) => orThrow(readDocument(config, input, type)),
    tryDeserialize: (input) => toResult(readDocument(config, input, type)),
    toPlain: (value) => orThrow(write(config, value, AS_PLAIN)),
    fromPlain: (json) => orThrow(readParsed(config, json, type)),
  };
}
