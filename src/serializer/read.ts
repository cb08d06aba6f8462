import { withWholePath } from '../errors/issue';
import { Refusal, setupError } from '../errors/json-error';
import { describe, isQuotingInput, withQuoting } from '../errors/message';
import { asBytes, decodeWhole, withoutMark } from '../json/decode';
import { tooLong } from '../json/limits';
import { locate } from '../json/locate';
import { parseNatively, parseOwn } from '../json/parse';
import type { Syntax } from '../json/scanner';
import type { JsonObject } from '../json/value';
import { Call, FAIL } from '../runtime/call';
import type { TypeConverter } from '../runtime/converter';
import type { Type } from '../types/model';
import type { Settings } from '../types/settings';
import type { Configuration } from './configuration';
import { Failure, problemsOf } from './result';

/** JSON as text or as bytes. */
export type JsonInput = string | Uint8Array | ArrayBuffer;

function toText(input: unknown, { maxLength, encoding }: Settings): string {
  const data = typeof input === 'string' ? input : asBytes(input);
  if (data === undefined) {
    const { then, arrayBuffer } = Object(input) as JsonObject;
    const remedy =
      typeof then === 'function'
        ? 'Await it first.'
        : typeof arrayBuffer === 'function'
          ? 'Await its arrayBuffer().'
          : 'For a value that is parsed already, use fromPlain.';
    throw setupError(`Expected JSON text or bytes, found ${describe(input)}. ${remedy}`);
  }
  if (data.length > maxLength) throw new Refusal([{ code: 'limit', path: [], text: tooLong(maxLength) }]);
  return withoutMark(typeof data === 'string' ? data : decodeWhole(data, encoding));
}

/** The value of the JSON that `call` is for, or a `Failure`. */
export function convert(
  converter: TypeConverter,
  json: unknown,
  config: Configuration,
  call: Call,
  depth: number,
): unknown {
  try {
    config.start(call);
    const value = converter.read(json, call, depth, call.root, 0);
    return value !== FAIL && !call.finish(json) ? value : new Failure(call.problems.map(withWholePath));
  } catch (error) {
    return new Failure(problemsOf(error));
  }
}

/** The value, or a `Failure`. `depth` counts the containers of a stream around it. */
export function readText(converter: TypeConverter, input: unknown, config: Configuration, depth: number = 0): unknown {
  const { settings } = config;
  if (settings.quoteInput !== isQuotingInput())
    return withQuoting(settings.quoteInput, () => readText(converter, input, config, depth));
  let text: string;
  let json: unknown;
  // Most text is strict JSON whatever is allowed, and that is searched faster.
  let syntax: Syntax = 'json';
  try {
    text = toText(input, settings);
    json = parseNatively(text, settings);
    if (json === undefined) [json, syntax] = [parseOwn(text, settings), settings.syntax];
  } catch (error) {
    return new Failure(problemsOf(error));
  }
  const call = new Call(settings, text, [json], syntax);
  // Each level takes two brackets.
  call.mayBeTooDeep = text.length / 2 + depth > settings.maxDepth;
  const outcome = convert(converter, json, config, call, depth);
  return outcome instanceof Failure ? new Failure(locate(outcome.problems, text, syntax)) : outcome;
}

export function wrongOrder(): Error {
  return setupError('Expected a type such as a class. If the arguments are in the wrong order: the input comes first.');
}

export function readerOf(config: Configuration, type: Type): TypeConverter {
  if (typeof type === 'string' || (typeof type === 'object' && type && 'byteLength' in type)) throw wrongOrder();
  return config.registry.prepare(type, 'read');
}

export function readDocument(config: Configuration, input: unknown, type: Type): unknown {
  return readText(readerOf(config, type), input, config);
}
