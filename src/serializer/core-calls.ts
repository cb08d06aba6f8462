// The calls of `jsonwright/core`. `calls.ts` describes them; these differ only in the configuration that they start from.
import type * as main from './calls';
import { createCodec } from './codec';
import { lean } from './core-edition';
import { populateTarget } from './populate';
import { readDocument } from './read';
import { readParsed } from './read-plain';
import { readStream } from './read-stream';
import { orThrow, toResult } from './result';
import { AS_PLAIN, AS_TEXT, write } from './write';
import { writeStream } from './write-stream';

export const serialize: typeof main.serialize = (value, options) => orThrow(write(lean.with(options), value, AS_TEXT));

export const deserialize: typeof main.deserialize = (input, type, options) =>
  orThrow(readDocument(lean.with(options), input, type));

export const tryDeserialize: typeof main.tryDeserialize = (input, type, options) =>
  toResult(readDocument(lean.with(options), input, type));

export const toPlain: typeof main.toPlain = (value, options) => orThrow(write(lean.with(options), value, AS_PLAIN));

export const fromPlain: typeof main.fromPlain = (json, type, options) =>
  orThrow(readParsed(lean.with(options), json, type));

export const tryFromPlain: typeof main.tryFromPlain = (json, type, options) =>
  toResult(readParsed(lean.with(options), json, type));

export const populate: typeof main.populate = (target, input, options) =>
  orThrow(populateTarget(lean.with(options), target, input));

export const codec: typeof main.codec = (type, options) => createCodec(lean, type, options);

export const deserializeStream: typeof main.deserializeStream = (source, type, options) =>
  readStream(lean.with(options), source, type);

export const serializeStream: typeof main.serializeStream = (values, options) =>
  writeStream(lean.with(options), values);
