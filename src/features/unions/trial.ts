// What other features must know of choosing by shape: that a case may only be tried, and then lose.
import type { AnyDescriptor } from '../../contracts/descriptors';
import type { Plan } from '../../converters/objects/plan';
import type { Problem } from '../../errors/issue';
import type { JsonObject } from '../../json/value';
import type { Call, CallState } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import type { UnionContract } from '../../types/model';

/** One case of a union that is chosen by shape. */
export interface ShapeCase {
  readonly descriptor: AnyDescriptor;
  readonly converter: TypeConverter;
  /** The plan that reads it, if it is an object of members. */
  plan(): Plan | undefined;
  /** Gives its contract, if it may be a tagged union itself. */
  readonly tagged?: (() => Partial<UnionContract>) | false;
  /** Whether this case would take all that `other` writes. */
  covers(other: ShapeCase): boolean;
}

/** An object that a case has read or written. */
export interface Visit {
  readonly plan: Plan;
  readonly holder: JsonObject;
  /** Its keys that went nowhere. */
  readonly dropped: readonly string[];
}

/** Those of a nested choice stand in a list of their own, so that none is copied on the way up. */
export type Visits = (Visit | Visits)[];

/** One case, tried. */
export interface Trial {
  readonly index: number;
  readonly result: unknown;
  readonly penalty: number;
  readonly problems: readonly Problem[];
  readonly visits: Visits;
}

/** How choosing by shape ended for one container. */
export interface BestCase extends Trial {
  /** The other cases whose keys the result has too. `index` is -1 if no case fits. */
  readonly joined?: readonly number[];
}

/** Lives as long as the outermost search for a best case, so that no nested one runs twice for one container. */
export interface CaseMemo {
  readonly made: Map<object, Map<unknown, BestCase>>;
  /** The winners are being run once more, because what the trials left on the call had to be dropped. */
  replaying: boolean;
}

/** What a call keeps from its first choice by shape on. */
export interface Choice extends CallState {
  /** Counts the unknown keys and the second-choice readings of the case at hand. */
  penalty: number;
  /** The objects that the case at hand has met. */
  visits: Visits;
  /** Set while a case is being chosen. */
  memo: CaseMemo | undefined;
  /** Some work was left undone in a trial, so the winner must be run again. */
  needsReplay: boolean;
  /** See `penalty.ts`. */
  readonly weights: Map<object, number>;
}

export function choiceIn(call: Call): Choice | undefined {
  return call.stateOf<Choice>('choice');
}
