import type { Problem } from '../errors/issue';

/** How one read or write went. */
export interface Outcome {
  /** The value, or `FAIL`. */
  readonly result: unknown;
  /** See `penalty.ts`. */
  readonly penalty: number;
  readonly problems: readonly Problem[];
  /** What it added to the size of the output. */
  readonly spent: number;
}

/** Something for each pair of an owner, such as a converter, and an input. */
export class PairMap<T> {
  private owners: Map<object, Map<unknown, T>> | undefined = undefined;

  get(owner: object, input: unknown): T | undefined {
    return this.owners?.get(owner)?.get(input);
  }

  set(owner: object, input: unknown, value: T): T {
    const owners = (this.owners ??= new Map<object, Map<unknown, T>>());
    owners.set(owner, (owners.get(owner) ?? new Map<unknown, T>()).set(input, value));
    return value;
  }
}

/** What a call keeps while it tries several types on one value, up to the end of the outermost such choice. */
export abstract class Trials {
  /** The trials are over, and the winners run once more, because what a trial leaves on the call is rolled back. */
  isReplaying: boolean = false;
  /** Some work was left undone in a trial, so the winners must run again. */
  needsReplay: boolean = false;
  /** The same part of the input is being tried at several levels, so each object's outcome is remembered. */
  isRepeating: boolean = false;
  readonly outcomes = new PairMap<Outcome>();
  /** The keys that a class found unknown in an object. Some classes can tell only once they have an instance. */
  readonly unknownKeys = new PairMap<ReadonlySet<string>>();
  /** See `weightOf`. */
  weights: Map<object, number> | undefined = undefined;

  /** Add to the penalty what an object's other keys cost. `Plan`, `Match` and `Call` come later, so here they are only objects. */
  abstract chargeReading(plan: object, json: object, match: object, call: object): void;
  abstract chargeWriting(plan: object, owner: object, call: object): void;
}
