import type { TypeConverter } from '../runtime/converter';
import { readPlain } from '../serializer/read-plain';
import { Failure } from '../serializer/result';
import type { Fields } from './fields';
import type { Attempt, Reading } from './reading';

/** One case of a `t.oneOf` or of an untagged union. */
export interface Option {
  readonly converter: TypeConverter;
  json(): unknown;
}

function isAccepted({ json, problems }: Attempt, converter: TypeConverter, reading: Reading): boolean {
  if (problems.length > 0 || json === undefined) return false;
  const outcome = readPlain(converter, json, reading.config);
  // What an id refers to stands elsewhere in the form.
  return !(outcome instanceof Failure) || outcome.problems.every(({ code }) => code === 'reference');
}

function bestAttempt(options: readonly Option[], reading: Reading): Attempt {
  const ranked = options
    .map((option) => ({ option, attempt: reading.attempt(() => option.json()) }))
    .sort((a, b) => a.attempt.penalty - b.attempt.penalty);
  const best =
    ranked.find(({ option, attempt }) => isAccepted(attempt, option.converter, reading)) ??
    ranked.find(({ attempt }) => attempt.json === undefined) ??
    ranked.find(({ attempt }) => attempt.problems.length === 0);
  return (best ?? ranked[0]!).attempt;
}

/** The JSON of the case that fits best, and of equals the first. `owner` stands for the set of cases. */
export function byShapeJson(fields: Fields, owner: object, options: readonly Option[], reading: Reading): unknown {
  const known = reading.choices.get(owner) ?? new Map<string, Attempt>();
  reading.choices.set(owner, known);
  const key = fields.map(({ id, steps }) => `${id}:${steps.length}`).join();
  const best = known.get(key) ?? bestAttempt(options, reading);
  known.set(key, best);
  for (const problem of best.problems) reading.problems.push(problem);
  reading.penalty += best.penalty;
  return best.json;
}
