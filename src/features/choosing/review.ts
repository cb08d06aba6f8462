// What becomes of the keys that the winning case drops. The input is walked with the shapes of all the cases at once,
// and only as far as another case declares something that the winner does not.
import { remember } from '../../contracts/descriptors';
import type { Problem } from '../../errors/issue';
import { type JsonObject, type Key, isObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { weightAt } from '../../runtime/penalty';
import { followsReferences } from '../../types/settings';
import { layoutFor, mayFit, partAt, takesKind, takesLength, verdictOf } from '../shapes/judge';
import { type Layout, type Leaf, type Part, type Shape, leavesOf } from '../shapes/shape';
import { View } from '../shapes/view';
import {
  type Contest,
  type Decision,
  type KeptKey,
  type Tried,
  allCases,
  choicesIn,
  decisionOf,
  shapeOfCase,
} from './contest';
import { closestOf, failureOf } from './explain';
import { resultOf, withKeptKeys } from './kept-keys';
import { type Own, ownLayouts } from './own-shape';

/** What a case that has not won makes of the value at hand. */
interface Claim {
  readonly index: number;
  readonly shape: Shape;
  /** One of its literals has matched on the way here. */
  readonly isMeant: boolean;
}

/** The same, for a container that it has keys for. */
interface Rival {
  readonly index: number;
  readonly leaf: Leaf;
  readonly layout: Layout;
  readonly isMeant: boolean;
}

type Declarer = readonly [Rival, Part];

/** Where the walk is. */
interface Place {
  /** In the input. */
  readonly path: readonly Key[];
  readonly resultPath: readonly Key[];
  /** Somewhere on the way, the winner has a class or a converter. */
  readonly isSealed: boolean;
}

const numbers = new WeakMap<Shape, number>();
let count = 0;

function nameOf(...lists: (readonly Shape[])[]): string {
  return lists.map((shapes) => shapes.map((shape) => remember(numbers, shape, () => ++count)).join()).join('|');
}

/** A record would take these as entries, were it not for the options. */
function isMetadata(key: Key, { settings }: Call): boolean {
  return (key === '$id' || key === '$type') && (followsReferences(settings) || settings.dotnet === true);
}

/**
 * Whether a key has another place in the result than in the input, as the fields of an adjacent case have. Only the
 * result of its whole case shows that place. A field that is named like a key of the winner's has none there, unless
 * both hold objects.
 */
function isRearranged([{ leaf }, part]: Declarer, key: Key, view: View, mine: Own): boolean {
  if (leaf.isSealed || part.placeOf(key).length === 1 || !mayFit(leaf, view)) return false;
  const fields = view.direction === 'read' ? view.at(key) : undefined;
  const clashes = (name: string): boolean =>
    mine.keeps(name) && !(isObject(view.at(name)) && isObject((fields as JsonObject)[name]));
  return !isObject(fields) || !Object.keys(fields).some(clashes);
}

export class Review {
  private readonly contest: Contest;
  private readonly kept: KeptKey[] = [];
  /** The failing cases that the input was meant for. */
  private readonly objectors = new Set<number>();
  /** The cases whose whole results are among `kept`. */
  private readonly joined = new Set<number>();
  private readonly problems: Problem[] = [];
  private penalty: number;
  /** How many dropped keys have been met that another case declares. */
  private declared: number = 0;

  /** `decide` chooses among the types that a key is declared with. */
  constructor(
    private readonly tried: Tried,
    private readonly winner: Decision,
    private readonly decide: (contest: Contest) => Decision,
  ) {
    this.contest = tried.contest;
    this.penalty = winner.penalty;
  }

  run(): Decision {
    const { contest, winner, kept, problems } = this;
    const others = contest.tagged.includes(winner.index) ? contest.likely : allCases(contest);
    const claims = others
      .filter((index) => index !== winner.index)
      .map((index) => ({ index, shape: shapeOfCase(contest, index), isMeant: false }));
    const start: Place = { path: [], resultPath: [], isSealed: false };
    this.visit(contest.inputOf(winner.index), [shapeOfCase(contest, winner.index)], [], claims, start);
    if (contest.call.isStopped) return { ...winner, result: FAIL, problems: contest.call.problems };
    if (this.objectors.size > 0) {
      const index = closestOf(
        this.tried,
        [...this.objectors].sort((a, b) => a - b),
      );
      return failureOf(contest, index, this.tried.outcomeOf(index).problems);
    }
    if (problems.length > 0) return { ...winner, result: FAIL, problems, kept };
    if (kept.length === 0) return winner;
    const result = withKeptKeys(winner.result, kept, resultOf, contest.call, contest.spell ? 'respell' : 'copy');
    return { ...winner, result, problems: contest.call.problems, penalty: Math.max(this.penalty, 0), kept };
  }

  /** `own` are the winner's shapes for `input`. `judged` are those of the cases that have lost a choice inside the winner. */
  private visit(input: unknown, own: Shape[], judged: Shape[], claims: readonly Claim[], place: Place): void {
    const { call, direction } = this.contest;
    if (typeof input !== 'object' || input === null) return;
    const known = new Set([...own, ...judged].flatMap(leavesOf));
    const news = claims.filter(({ shape }) => leavesOf(shape).some((leaf) => leaf.layout && !known.has(leaf)));
    if (news.length === 0) return;
    const { reviewed } = choicesIn(call)!;
    const name = nameOf(
      own,
      judged,
      news.map(({ shape }) => shape),
    );
    if (reviewed.get(input, name)) return;
    // A value that contains itself meets this entry.
    reviewed.set(input, name, true);
    const { declared } = this;
    const view = new View(input, call, direction);
    const mine = ownLayouts(own, judged, view);
    if (mine) this.visitKeys(view, mine, this.rivalsOf(news, known, view, mine), place);
    if (this.declared > declared) reviewed.set(input, name, false);
  }

  /** A case is left aside if it is out by a key that the winner keeps. */
  private rivalsOf(claims: readonly Claim[], known: ReadonlySet<Leaf>, view: View, mine: Own): Rival[] {
    const rivals: Rival[] = [];
    for (const { index, shape, isMeant } of claims) {
      for (const leaf of leavesOf(shape)) {
        const layout = !known.has(leaf) && takesKind(leaf, view) && takesLength(leaf, view) && layoutFor(leaf, view);
        if (!layout) continue;
        const verdict = verdictOf(leaf, view);
        if (verdict.contradicted.some(mine.keeps)) continue;
        const rival = { index, leaf, layout, isMeant: isMeant || verdict.isMeant };
        const isSame = (other: Rival): boolean =>
          other.index === index && other.leaf === leaf && other.isMeant === rival.isMeant;
        if (!rivals.some(isSame)) rivals.push(rival);
      }
    }
    return rivals;
  }

  private visitKeys(view: View, mine: Own, rivals: readonly Rival[], outer: Place): void {
    const isSpelling = this.contest.spell !== undefined;
    const place: Place = {
      path: view.envelope === undefined ? outer.path : [...outer.path, view.envelope],
      resultPath: isSpelling ? outer.resultPath : [...outer.resultPath, ...mine.within],
      isSealed: outer.isSealed || mine.isSealed,
    };
    for (const key of rivals.length > 0 ? view.keys() : []) {
      if (view.call.isFull(this.problems)) return;
      const theirs = rivals.flatMap((rival) => {
        const part = partAt(rival.layout, key, view);
        return part ? [[rival, part] as const] : [];
      });
      if (theirs.length === 0) continue;
      const { own, judged } = mine.partsAt(key);
      if (own.length > 0) {
        const value = view.at(key);
        if (typeof value !== 'object') continue;
        const claims = theirs.map(([{ index, isMeant }, part]): Claim => ({ index, isMeant, shape: part.shape() }));
        const shapesOf = (parts: readonly Part[]): Shape[] => [...new Set(parts.map((part) => part.shape()))];
        const resultPath = [...place.resultPath, ...(isSpelling ? [key] : own[0]!.placeOf(key))];
        this.visit(value, shapesOf(own), shapesOf(judged), claims, {
          ...place,
          path: [...place.path, key],
          resultPath,
        });
      } else if (judged.length === 0) {
        const declarers = theirs.filter(([, part]) => part.convert && ('key' in part || !isMetadata(key, view.call)));
        if (declarers.length > 0) this.settle(key, view, declarers, place, mine);
      }
    }
  }

  /** For a key that the winner drops, and that other cases declare. */
  private settle(key: Key, view: View, found: readonly Declarer[], place: Place, mine: Own): void {
    const { call, spell, direction } = this.contest;
    this.declared++;
    // A case may be a tagged union, which fits by only one of its leaves.
    const fits = ([{ index, leaf }]: Declarer): boolean =>
      this.tried.outcomeOf(index).result !== FAIL && (place.path.length > 0 || mayFit(leaf, view));
    const isRespelt = ([{ layout }, part]: Declarer): boolean => 'key' in part && !layout.byKey.has(key);
    const rank = (declarer: Declarer): number => (fits(declarer) ? 0 : 2) + Number(isRespelt(declarer));
    const declarers = [...found].sort((a, b) => rank(a) - rank(b));
    // In writing the value is a plain object, even where a class has taken it.
    const isKept = !place.isSealed || (direction === 'write' && declarers.some(([{ leaf }]) => !leaf.isSealed));
    // The key is rightly there if a case that fits declares it too, and it can be kept.
    if (!isKept || !declarers.some(fits)) this.noteObjectors(declarers.map(([rival]) => rival));
    const [first] = declarers;
    if (!place.isSealed && !spell && fits(first!) && isRearranged(first!, key, view, mine)) {
      this.join(first![0].index);
      this.penalty -= weightAt(view.holder!, key, call);
      return;
    }
    const source = [...place.path, key];
    const contest = this.contestFor(key, view, declarers, this.contest.depth + place.path.length);
    const decision = this.decide(contest);
    if (decision.result === FAIL) {
      call.reject(decision.problems);
      for (const step of source.reverse()) call.under(step, FAIL);
      this.problems.push(...call.problems);
    } else if (isKept || spell) {
      const keeper = declarers[decision.index]!;
      const name = spell ? key : (keeper[1].placeOf(key).at(-1) ?? key);
      this.kept.push({ path: place.resultPath, key: name, source, contest, decision });
      // A key that only a class or a failing case has still counts against the winner, in a choice further out.
      if (isKept && fits(keeper) && !keeper[0].leaf.isSealed)
        this.penalty += decision.penalty - weightAt(view.holder!, key, call);
    }
  }

  private join(index: number): void {
    const { contest, kept } = this;
    if (this.joined.has(index)) return;
    this.joined.add(index);
    kept.push({ path: [], contest, decision: decisionOf(this.tried.outcomeOf(index), index) });
  }

  /** A failing case objects if a literal shows that it was meant, or if only a check of the user's has failed it. */
  private noteObjectors(declarers: readonly Rival[]): void {
    for (const { index, isMeant } of declarers) {
      const { result, problems } = this.tried.outcomeOf(index);
      if (result === FAIL && (isMeant || problems.every(({ code }) => code === 'validation')))
        this.objectors.add(index);
    }
  }

  private contestFor(key: Key, view: View, declarers: readonly Declarer[], depth: number): Contest {
    const { call, direction, spell } = this.contest;
    const value = view.at(key);
    const inputs = declarers.map(([, part]) => (spell ? spell(part, value) : value));
    return {
      call,
      direction,
      spell,
      depth: depth + 1,
      shape: {
        cases: declarers.map(
          ([, part]) =>
            () =>
              part.shape(),
        ),
      },
      likely: [...declarers.keys()],
      tagged: [],
      labelOf: (at) => this.contest.labelOf(declarers[at]![0].index),
      inputOf: (at) => inputs[at],
      run(at) {
        const convert = declarers[at]![1].convert!;
        if (!spell) return convert(view.holder!, key, call, depth);
        // A field that was left empty spells nothing.
        return inputs[at] !== undefined && convert({ [key]: inputs[at] }, key, call, depth) === FAIL
          ? FAIL
          : inputs[at];
      },
    };
  }
}
