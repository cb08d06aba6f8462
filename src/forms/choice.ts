// A form holds only text, and each case of a union makes other JSON of that. The search of `choosing/` picks among those.
import type { Path, Problem } from '../errors/issue';
import { Refusal } from '../errors/json-error';
import { Choices, type Contest, choicesIn } from '../features/choosing/contest';
import { resultOf, withKeptKeys } from '../features/choosing/kept-keys';
import { Search } from '../features/choosing/search';
import type { Part, Shape } from '../features/shapes/shape';
import { type Call, FAIL } from '../runtime/call';
import { type TypeConverter, lazy } from '../runtime/converter';
import { readPlain } from '../serializer/read-plain';
import type { Failure } from '../serializer/result';
import { FieldList, type Fields } from './fields';
import { slotJson } from './members';
import type { Attempt, Reading } from './reading';
import { untypedJson } from './untyped';

/** One case of a `t.oneOf` or of an untagged union. */
export interface Option {
  readonly converter: TypeConverter;
  readonly shape: () => Shape;
  json(): unknown;
}

/** What a case fills in, such as an unchecked box, weighs less than any key that it drops. */
const FILLED_IN = 2 ** -14;

const NOT_SENT: Problem = { code: 'missing', path: [], text: 'missing.' };

/** What another case makes of the text under a key that the winner does not read. */
function spelt({ type, slot }: Part, text: unknown, reading: Reading): unknown {
  const { fields } = new FieldList(reading.limits, reading.fieldCount, true).add([], text);
  // Each field has an id of its own, which `byShapeJson` relies on.
  reading.fieldCount += fields.length;
  const { json, problems } = reading.attempt(() => {
    if (slot) return slotJson(fields, slot, [], reading);
    return type ? reading.json(fields, type, []) : text;
  });
  return problems.length > 0 ? text : json;
}

/** The attempt of the case that wins. If none does, that of the case which will best explain why. */
function bestAttempt(options: readonly Option[], reading: Reading, call: Call): Attempt {
  const attempts = options.map((option) => lazy(() => reading.attempt(() => option.json())));
  const contest: Contest = {
    call,
    direction: 'read',
    depth: 0,
    shape: { cases: options.map(({ shape }) => shape) },
    likely: [...options.keys()],
    tagged: [],
    // The issues come from reading the chosen JSON afterwards.
    labelOf: String,
    inputOf: (index) => attempts[index]!().json,
    run(index) {
      const { json, problems, penalty } = attempts[index]!();
      if (problems.length > 0 || json === undefined) return call.reject([...problems, NOT_SENT]);
      call.tolerate(penalty * FILLED_IN);
      return options[index]!.converter.read(json, call, 0) === FAIL ? FAIL : json;
    },
    spell: (part, text) => spelt(part, text, reading),
  };
  const choices = choicesIn(call)!;
  choices.open++;
  const { index, result, kept } = new Search(contest).decide();
  choices.open--;
  const all = attempts.map((attempt) => attempt());
  const blank = result === FAIL ? all.find(({ json }) => json === undefined) : undefined;
  const chosen = blank ?? all[index] ?? all.find(({ problems }) => problems.length === 0) ?? all[0]!;
  if (blank || kept.length === 0) return chosen;
  return { ...chosen, json: result === FAIL ? withKeptKeys(chosen.json, kept, resultOf, call, 'respell') : result };
}

/** All the unions inside the outermost share one call, and with it what their trials have found. */
function inTrialCall(reading: Reading, run: (call: Call) => Attempt): Attempt {
  if (reading.trialCall) return run(reading.trialCall);
  let found: Attempt | undefined;
  const read = (_json: unknown, call: Call): null => {
    call.trials = new Choices();
    found = run((reading.trialCall = call));
    return null;
  };
  const outcome = readPlain({ passing: 0, read, write: read }, null, reading.config);
  reading.trialCall = undefined;
  // A limit was passed.
  if (!found) throw new Refusal((outcome as Failure).problems);
  return found;
}

/** The JSON of the case that fits best. `owner` stands for the set of cases. */
export function byShapeJson(
  fields: Fields,
  owner: object,
  options: readonly Option[],
  path: Path,
  reading: Reading,
): unknown {
  const { chosen } = reading;
  const key = fields.map(({ id, steps }) => `${id}:${steps.length}`).join();
  let best = chosen.get(owner, key);
  if (!best) {
    // A union that holds a list of itself meets the same fields again, as the list's one item. There they are just text.
    chosen.set(
      owner,
      key,
      reading.attempt(() => untypedJson(fields, path, reading)),
    );
    best = chosen.set(
      owner,
      key,
      inTrialCall(reading, (call) => bestAttempt(options, reading, call)),
    );
  }
  for (const problem of best.problems) reading.problems.push(problem);
  reading.penalty += best.penalty;
  return best.json;
}
