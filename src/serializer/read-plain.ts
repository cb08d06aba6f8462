import type { Problem } from '../errors/issue';
import { isQuotingInput, withQuoting } from '../errors/message';
import { CALLERS_VALUE } from '../features/plain-input/view';
import { CONTAINS_ITSELF } from '../json/copy';
import { pathToCycle } from '../json/foreign';
import { Call } from '../runtime/call';
import type { TypeConverter } from '../runtime/converter';
import type { Type } from '../types/model';
import type { Configuration } from './configuration';
import { convert, readerOf, wrongOrder } from './read';
import { Failure } from './result';

/** A value that contains itself is noticed by its depth, so that no other value pays for the search. */
function blameCycle(problem: Problem, json: unknown): Problem {
  const path = problem.code === 'limit' && pathToCycle(json, problem.path);
  return path ? { code: 'cycle', path, text: CONTAINS_ITSELF } : problem;
}

export function readPlain(converter: TypeConverter, input: unknown, config: Configuration): unknown {
  const { settings } = config;
  if (settings.quoteInput !== isQuotingInput())
    return withQuoting(settings.quoteInput, () => readPlain(converter, input, config));
  const call = new Call(settings, undefined, [input]);
  call.foreign = CALLERS_VALUE;
  // Of the caller's value, only what is read has a depth.
  call.mayBeTooDeep = false;
  const outcome = convert(converter, input, config, call, 0);
  return outcome instanceof Failure
    ? new Failure(outcome.problems.map((problem) => blameCycle(problem, input)))
    : outcome;
}

export function readParsed(config: Configuration, json: unknown, type: Type): unknown {
  // A class can be no input, so the caller has swapped the two.
  if (typeof json === 'function' && typeof type !== 'function') throw wrongOrder();
  return readPlain(readerOf(config, type), json, config);
}
