// What a choice by shape is given, and what it comes to.
import type { Match, Plan } from '../../converters/objects/plan';
import type { Key } from '../../json/value';
import type { Call } from '../../runtime/call';
import type { Direction } from '../../runtime/converter';
import { type Outcome, PairMap, Trials } from '../../runtime/trials';
import type { Choice, Part, Shape } from '../shapes/shape';
import type { View } from '../shapes/view';
import { chargeReading, chargeWriting } from './charges';

/** Several cases, and one input for them. The cases are known by their indexes. */
export interface Contest {
  readonly call: Call;
  readonly direction: Direction;
  /** How many containers are around the input. */
  readonly depth: number;
  readonly shape: Choice;
  /** The cases that an index has left, in their order. The others are sure to fail. */
  readonly likely: readonly number[];
  /** Those of `likely` that have the tag which has ruled the others out. */
  readonly tagged: readonly number[];
  labelOf(index: number): string;
  /** The input is the same for every case, except in a form, where each case reads the text in its own way. */
  inputOf(index: number): unknown;
  /** Reads or writes the input as one case. */
  run(index: number): unknown;
  /** For a form: the JSON that a part makes of some text. The results are then JSON too, and converting only checks it. */
  readonly spell?: ((part: Part, text: unknown) => unknown) | undefined;
}

/** A key that the winner drops and the result has all the same. */
export interface KeptKey {
  /** Where the result has the object that lacks it. */
  readonly path: readonly Key[];
  /** The key that it gets there. Without one, the decision is that of a whole case, whose result is joined to the winner's. */
  readonly key?: Key;
  /** Where the input has it. */
  readonly source?: readonly Key[];
  /** The choice among the cases that declare the key. */
  readonly contest: Contest;
  readonly decision: Decision;
}

export interface Decision extends Outcome {
  /** The case that has won, or that explains the failure. -1 if none does. */
  readonly index: number;
  readonly kept: readonly KeptKey[];
}

export const NO_KEYS: readonly KeptKey[] = [];

export function decisionOf({ result, penalty, problems, spent }: Outcome, index: number): Decision {
  return { result, penalty, problems, spent, index, kept: NO_KEYS };
}

/** A contest while it is being decided. */
export interface Tried {
  readonly contest: Contest;
  /** Tries a case, unless it has been tried. */
  outcomeOf(index: number): Outcome;
  viewOf(index: number): View;
}

/** What a call keeps from the start of a choice by shape to its end, so that nesting does not multiply the time. */
export class Choices extends Trials {
  /** How many choices are under way, one inside the other. */
  open: number = 0;
  /** By the shape of the union, and the container. */
  readonly decisions = new PairMap<Decision>();
  /** By the container, and a name for the shapes: those in which no dropped key is declared. See `Review`. */
  readonly reviewed = new PairMap<boolean>();

  chargeReading(plan: Plan, json: object, match: Match, call: Call): void {
    chargeReading(plan, json, match, call);
  }

  chargeWriting(plan: Plan, owner: object, call: Call): void {
    chargeWriting(plan, owner, call);
  }
}

/** Only a choice by shape starts trials. */
export function choicesIn({ trials }: Call): Choices | undefined {
  return trials as Choices | undefined;
}

export function shapeOfCase({ shape }: Contest, index: number): Shape {
  return shape.cases[index]!();
}

export function allCases({ shape }: Contest): number[] {
  return [...shape.cases.keys()];
}
