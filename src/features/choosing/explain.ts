// What the issue says when no case fits.
import { type Problem, advising, isWrongKind } from '../../errors/issue';
import { describe, listChoices, listLabels } from '../../errors/message';
import { didYouMean } from '../../errors/suggest';
import { choiceAmong } from '../../errors/wanted';
import type { Key } from '../../json/value';
import { FAIL } from '../../runtime/call';
import {
  type Verdict,
  droppedKeys,
  layoutFor,
  partAt,
  sentKeyOf,
  takesKind,
  takesLength,
  verdictOf,
} from '../shapes/judge';
import { type Field, type Leaf, leavesOf } from '../shapes/shape';
import { View } from '../shapes/view';
import { type Contest, type Decision, type Tried, allCases, shapeOfCase } from './contest';

/** A leaf of a case that takes the input's kind. */
interface Near extends Verdict {
  readonly index: number;
  readonly leaf: Leaf;
}

function refusal(problems: readonly Problem[], index: number = -1): Decision {
  return { result: FAIL, penalty: 0, problems, spent: 0, index, kept: [] };
}

/** The issues of one case. Those that a union inside it has explained stay as they are. */
export function failureOf(contest: Contest, index: number, problems: readonly Problem[]): Decision {
  const closestCase = contest.labelOf(index);
  const note = `No case fits; the closest is ${closestCase}.`;
  const explained = (problem: Problem): Problem =>
    problem.closestCase ? problem : { ...problem, closestCase, text: advising(problem.text, note) };
  return refusal(problems.map(explained), index);
}

/** Of some failing cases, the one with the fewest issues and dropped keys. */
export function closestOf(tried: Tried, indexes: readonly number[]): number {
  const distance = (index: number): number => tried.outcomeOf(index).penalty + tried.outcomeOf(index).problems.length;
  return indexes.reduce((closest, index) => (distance(index) < distance(closest) ? index : closest));
}

function isOtherKind(problems: readonly Problem[]): boolean {
  return problems.length === 1 && isWrongKind(problems[0]!);
}

/** No case takes this kind of input, or only other literals of it. */
function listCases(contest: Contest): Decision {
  const all = allCases(contest);
  const input = contest.inputOf(all[0]!);
  const lists = all.map((index) => leavesOf(shapeOfCase(contest, index)).map(({ literals }) => literals?.values));
  const literals = lists.flat().flatMap((values) => values ?? []);
  const hint = didYouMean(input, literals, contest.call);
  const areLiterals = lists.flat().every((values) => values) && literals.length > 0;
  const wanted = areLiterals
    ? listChoices([...new Set(literals)])
    : `one of ${listLabels(all.map((index) => contest.labelOf(index)))}`;
  const text = `expected ${wanted}, found ${describe(input)}.${hint}`;
  const isNear = areLiterals || literals.some((value) => value !== null && typeof value === typeof input);
  return refusal([isNear ? { code: 'value', path: [], text, expected: 'choice' } : { code: 'type', path: [], text }]);
}

/** The key whose literal rules a leaf out. */
function causeOf({ missing, contradicted }: Verdict): Key | undefined {
  return contradicted[0] ?? missing;
}

/** If every case that has this key is out by it, the issue lists the literals of them all. */
function listLiterals(tried: Tried, near: readonly Near[], key: Key | undefined): Decision | undefined {
  if (key === undefined) return undefined;
  const having = near.flatMap((each) => {
    const view = tried.viewOf(each.index);
    const layout = layoutFor(each.leaf, view);
    const part: Partial<Field> | undefined = layout && partAt(layout, key, view);
    return part?.key === undefined
      ? []
      : [
          {
            ...each,
            values: each.missing === key || each.contradicted.includes(key) ? part.literals?.values : undefined,
          },
        ];
  });
  const values = [...new Set(having.flatMap((each) => each.values ?? []))];
  const isListable = having.every((each) => each.values && each.leaf.layout!.guards.length > 0) && values.length > 0;
  // A tagged union has its own words for its tag.
  const isOneUnion = having.every(
    ({ index }) => index === having[0]!.index && 'cases' in shapeOfCase(tried.contest, index),
  );
  if (!isListable || isOneUnion) return undefined;
  const { call } = tried.contest;
  const value = tried.viewOf(having[0]!.index).at(key);
  if (value === undefined) call.fail('missing', `missing. It must be ${listChoices(values)}.`);
  else call.invalid(choiceAmong(values), value, [], didYouMean(value, values, call));
  call.under(key, FAIL);
  return refusal(call.problems);
}

/** If all the cases are tuples of other lengths, the issue lists those. */
function listLengths(tried: Tried, near: readonly Near[]): Decision | undefined {
  if (near.length < 2 || near.some(({ leaf, index }) => takesLength(leaf, tried.viewOf(index)))) return undefined;
  const ranges = near.map(({ leaf }) => leaf.layout!.length!).sort(([a], [b]) => a - b);
  const lengths = new Set(ranges.map(([least, most]) => (least === most ? `${least}` : `at least ${least}`)));
  const found = (tried.viewOf(near[0]!.index).holder as unknown[]).length;
  const text = `expected an array of ${[...lengths].join(' or ')} items, found ${found}.`;
  return refusal([{ code: 'value', path: [], text, expected: 'array' }]);
}

function nearOf(tried: Tried, indexes: readonly number[]): Near[] {
  return indexes.flatMap((index) => {
    const view = tried.viewOf(index);
    const leaves = leavesOf(shapeOfCase(tried.contest, index)).filter((leaf) => takesKind(leaf, view));
    return leaves.map((leaf) => ({ index, leaf, ...verdictOf(leaf, view) }));
  });
}

/** How many of the input's own keys a leaf would drop or contradict, and how many it lacks. */
function keyFaults({ leaf, index, contradicted }: Near, tried: Tried): number {
  const view = tried.viewOf(index);
  const layout = layoutFor(leaf, view);
  const lacking = layout?.fields.filter((field) => field.isRequired && sentKeyOf(field, layout, view) === undefined);
  return droppedKeys(leaf, view).length + contradicted.length + (lacking?.length ?? 0);
}

/** Those that pass a test, or all if none does. */
function preferring(near: readonly Near[], test: (each: Near) => boolean): readonly Near[] {
  return near.some(test) ? near.filter(test) : near;
}

export function explainNoFit(tried: Tried): Decision {
  const { contest } = tried;
  const isMeant = (each: Near): boolean => each.isMeant && each.contradicted.length === 0;
  const meant = nearOf(tried, contest.likely).filter(isMeant);
  const all = meant.length > 0 ? meant : nearOf(tried, allCases(contest));
  const near = preferring(all, ({ leaf, index }) => takesLength(leaf, tried.viewOf(index)));
  const [key, ...otherKeys] = new Set(near.map(causeOf));
  const listed = (otherKeys.length === 0 ? listLiterals(tried, near, key) : undefined) ?? listLengths(tried, near);
  if (listed) return listed;
  const failing = [...new Set(near.map(({ index }) => index))].filter((index) => {
    const { result, problems } = tried.outcomeOf(index);
    return result === FAIL && !isOtherKind(problems);
  });
  if (failing.length === 0) return listCases(contest);
  // The value's own keys say more about its case than all that is wrong further inside.
  const left = near.filter((each) => failing.includes(each.index));
  const fewest = Math.min(...left.map((each) => keyFaults(each, tried)));
  const index = closestOf(
    tried,
    left.flatMap((each) => (keyFaults(each, tried) === fewest ? each.index : [])),
  );
  const cause = causeOf(left.find((each) => each.index === index && keyFaults(each, tried) === fewest)!);
  return listLiterals(tried, near, cause) ?? failureOf(contest, index, tried.outcomeOf(index).problems);
}

/** The same, where only one case could take the input and has failed with `problems`. */
export function explainSole(contest: Contest, index: number, problems: readonly Problem[]): readonly Problem[] {
  const view = new View(contest.inputOf(index), contest.call, contest.direction);
  const isNear = leavesOf(shapeOfCase(contest, index)).some((leaf) => takesKind(leaf, view));
  return (isNear && !isOtherKind(problems) ? failureOf(contest, index, problems) : listCases(contest)).problems;
}
