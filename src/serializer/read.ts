import type { Bound } from '../converters/bound';
import { ReferenceTable } from '../converters/reference-table';
import { FAIL, Run } from '../converters/run';
import type { Problem } from '../errors/issue';
import { Refusal, setupError } from '../errors/json-error';
import { describe } from '../errors/message';
import { copyJson } from '../json/copy';
import { Decoder, asBytes, withoutMark } from '../json/decode';
import { tooLong } from '../json/limits';
import { locate } from '../json/locate';
import { parse } from '../json/parse';
import { isObject } from '../json/value';
import type { Type } from '../types/model';
import type { Settings } from '../types/settings';
import type { Engine } from './engine';
import { Failure, problemsOf } from './failure';

/** JSON as text or as bytes. */
export type JsonInput = string | Uint8Array | ArrayBuffer;

function toText(input: unknown, { maxLength, encoding }: Settings): string {
  const data = typeof input === 'string' ? input : asBytes(input);
  if (data === undefined) {
    const remedy =
      isObject(input) && 'then' in input ? 'Await it first.' : 'For a value that is parsed already, use fromPlain.';
    throw setupError(`Expected JSON text or bytes, found ${describe(input)}. ${remedy}`);
  }
  if (data.length > maxLength)
    throw new Refusal([{ code: 'limit', path: [], text: `the input is ${tooLong(maxLength)}` }]);
  return withoutMark(typeof data === 'string' ? data : new Decoder(data, encoding).decode(data, false));
}

function convert(bound: Bound, json: unknown, settings: Settings, text: string | undefined, depth: number): unknown {
  const root = [json];
  const run = new Run(settings, text, root);
  // Each level takes two brackets, and a copy was checked as it was made.
  run.mayBeTooDeep = text !== undefined && text.length / 2 + depth > settings.maxDepth;
  let problems: readonly Problem[];
  try {
    if (settings.references === 'preserve') (run.references = new ReferenceTable()).index(json, settings.maxDepth);
    const value = bound.read(json, run, depth, root, 0);
    if (value !== FAIL) return value;
    problems = run.problems;
  } catch (error) {
    problems = problemsOf(error);
  }
  return new Failure(text === undefined ? problems : locate(problems, text, settings.syntax));
}

/** The value, or a `Failure`. `depth` counts the containers of a stream around it. */
export function readText(bound: Bound, input: unknown, settings: Settings, depth: number = 0): unknown {
  let text: string;
  let json: unknown;
  try {
    text = toText(input, settings);
    json = parse(text, settings);
  } catch (error) {
    return new Failure(problemsOf(error));
  }
  return convert(bound, json, settings, text, depth);
}

export function readPlain(bound: Bound, input: unknown, settings: Settings): unknown {
  let json: unknown;
  try {
    json = copyJson(input, settings.maxDepth);
  } catch (error) {
    return new Failure(problemsOf(error));
  }
  return convert(bound, json, settings, undefined, 0);
}

function wrongOrder(): Error {
  return setupError('Expected a type such as a class. If the arguments are in the wrong order: the input comes first.');
}

export function readerOf(engine: Engine, type: Type): Bound {
  if (typeof type === 'string' || ArrayBuffer.isView(type) || type instanceof ArrayBuffer) throw wrongOrder();
  return engine.registry.prepare(type, 'read');
}

export function readDocument(engine: Engine, input: unknown, type: Type): unknown {
  return readText(readerOf(engine, type), input, engine.settings);
}

export function readParsed(engine: Engine, json: unknown, type: Type): unknown {
  // A class can be no input, so the caller has swapped the two.
  if (typeof json === 'function' && typeof type !== 'function') throw wrongOrder();
  return readPlain(readerOf(engine, type), json, engine.settings);
}
