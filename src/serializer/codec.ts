import type { JsonOptions, Type } from '../types/model';
import type { Engine } from './engine';
import { type Result, orThrow, toResult } from './failure';
import { type JsonInput, readDocument, readParsed } from './read';
import { write } from './write';

/** The calls for one type. Each takes one argument, so it is safe to pass to `.map` and `.then`. */
export interface Codec<T> {
  readonly serialize: (value: T) => string;
  readonly deserialize: (input: JsonInput) => T;
  readonly tryDeserialize: (input: JsonInput) => Result<T>;
  readonly toPlain: (value: T) => unknown;
  readonly fromPlain: (json: unknown) => T;
}

export function createCodec<T>(base: Engine, type: Type, options: JsonOptions | undefined): Codec<T> {
  const engine = base.with(options ?? {}).with({ type });
  return {
    serialize: (value) => orThrow(write(engine, value, true)),
    deserialize: (input) => orThrow(readDocument(engine, input, type)),
    tryDeserialize: (input) => toResult(readDocument(engine, input, type)),
    toPlain: (value) => orThrow(write(engine, value, false)),
    fromPlain: (json) => orThrow(readParsed(engine, json, type)),
  };
}
