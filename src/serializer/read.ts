import { type Problem, withWholePath } from '../errors/issue';
import { Refusal, setupError } from '../errors/json-error';
import { describe, isQuotingInput, withQuoting } from '../errors/message';
import { CONTAINS_ITSELF } from '../json/copy';
import { Decoder, asBytes, withoutMark } from '../json/decode';
import { pathToCycle } from '../json/foreign';
import { tooLong } from '../json/limits';
import { locate } from '../json/locate';
import { parseNatively, parseOwn } from '../json/parse';
import type { Syntax } from '../json/scanner';
import type { JsonObject } from '../json/value';
import { Call, FAIL } from '../runtime/call';
import type { TypeConverter } from '../runtime/converter';
import { ReferenceTable } from '../runtime/reference-table';
import type { Type } from '../types/model';
import { type Settings, followsReferences } from '../types/settings';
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
  if (data.length > maxLength)
    throw new Refusal([{ code: 'limit', path: [], text: `the input is ${tooLong(maxLength)}` }]);
  return withoutMark(typeof data === 'string' ? data : new Decoder(data, encoding).decode(data, false));
}

/** A value that contains itself is noticed by its depth, so that no other value pays for the search. */
function blameCycle(problem: Problem, json: unknown): Problem {
  const path = problem.code === 'limit' && pathToCycle(json, problem.path);
  return path ? { code: 'cycle', path, text: CONTAINS_ITSELF } : problem;
}

function convert(
  converter: TypeConverter,
  json: unknown,
  settings: Settings,
  text: string | undefined,
  depth: number,
  syntax: Syntax,
): unknown {
  const root = [json];
  const call = new Call(settings, text, root, syntax);
  call.isForeign = text === undefined;
  // Each level takes two brackets. Of the caller's value, only what is read has a depth.
  call.mayBeTooDeep = text !== undefined && text.length / 2 + depth > settings.maxDepth;
  let problems: readonly Problem[];
  try {
    if (followsReferences(settings))
      (call.references = new ReferenceTable(settings.references === 'objects')).index(
        json,
        settings.maxDepth,
        call.isForeign,
      );
    const value = converter.read(json, call, depth, root, 0);
    if (value !== FAIL && call.links?.settle(call, json) !== FAIL) return value;
    problems = call.problems.map(withWholePath);
  } catch (error) {
    problems = problemsOf(error);
  }
  return new Failure(
    text === undefined ? problems.map((problem) => blameCycle(problem, json)) : locate(problems, text, syntax),
  );
}

/** The value, or a `Failure`. `depth` counts the containers of a stream around it. */
export function readText(converter: TypeConverter, input: unknown, settings: Settings, depth: number = 0): unknown {
  if (settings.quoteInput !== isQuotingInput())
    return withQuoting(settings.quoteInput, () => readText(converter, input, settings, depth));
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
  return convert(converter, json, settings, text, depth, syntax);
}

export function readPlain(converter: TypeConverter, input: unknown, settings: Settings): unknown {
  if (settings.quoteInput !== isQuotingInput())
    return withQuoting(settings.quoteInput, () => readPlain(converter, input, settings));
  return convert(converter, input, settings, undefined, 0, 'json');
}

function wrongOrder(): Error {
  return setupError('Expected a type such as a class. If the arguments are in the wrong order: the input comes first.');
}

export function readerOf(config: Configuration, type: Type): TypeConverter {
  if (typeof type === 'string' || (typeof type === 'object' && type && 'byteLength' in type)) throw wrongOrder();
  return config.registry.prepare(type, 'read');
}

export function readDocument(config: Configuration, input: unknown, type: Type): unknown {
  return readText(readerOf(config, type), input, config.settings);
}

export function readParsed(config: Configuration, json: unknown, type: Type): unknown {
  // A class can be no input, so the caller has swapped the two.
  if (typeof json === 'function' && typeof type !== 'function') throw wrongOrder();
  return readPlain(readerOf(config, type), json, config.settings);
}
