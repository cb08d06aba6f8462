import type { ConverterRegistry } from '../converters/registry';
import type { IssueCode, Path, Problem, Words } from '../errors/issue';
import type { Call } from '../runtime/call';
import { PairMap } from '../runtime/trials';
import type { Configuration } from '../serializer/configuration';
import type { AnyConverter, Type } from '../types/model';
import type { Settings } from '../types/settings';
import type { Fields, Limits } from './fields';

/** The JSON of some fields, with what is wrong with it and how badly it fits. */
export interface Attempt {
  readonly json: unknown;
  readonly problems: readonly Problem[];
  readonly penalty: number;
}

/** The state of one call, while the fields of a form are turned into the JSON that their type reads. */
export abstract class Reading {
  problems: Problem[] = [];
  /** Counts what is filled in, or read as a list of one. That only breaks ties between the cases of a union. */
  penalty: number = 0;
  /** The indexes that a list's items were sent with. */
  readonly indexes = new Map<unknown, readonly number[]>();
  /** The JSON that each union has made of some fields, so that nesting does not multiply the time. */
  readonly chosen = new PairMap<Attempt>();
  /** Set while the cases of a union are tried. */
  trialCall: Call | undefined = undefined;
  /** How many fields there are so far. */
  fieldCount: number = 0;
  /** The fields are inside a partial, where no version means the current one. */
  isChange: boolean = false;
  /** The fields are inside an older version, whose steps may look at any key. */
  isOld: boolean = false;
  /** What to add to the message, by path, if a converter refuses the text there. */
  readonly hints = new Map<string, Words>();

  readonly registry: ConverterRegistry;
  readonly settings: Settings;

  constructor(
    readonly config: Configuration,
    readonly limits: Limits,
    readonly separator?: string,
  ) {
    this.registry = config.registry;
    this.settings = config.settings;
  }

  /** The JSON that `fields` stand for as a `type`, or `undefined` if they say nothing. `first` is a member's converter. */
  abstract json(fields: Fields, type: Type, path: Path, first?: AnyConverter): unknown;

  /** Notes a problem, and gives `json` to stand in the value's place. */
  refuse(code: IssueCode, path: Path, text: Words, json: unknown = null, expected?: string): unknown {
    this.problems.push({ code, path, text, expected });
    return json;
  }

  /** Runs `make` without keeping its problems or its penalty. */
  attempt(make: () => unknown): Attempt {
    const { problems, penalty } = this;
    this.problems = [];
    this.penalty = 0;
    const attempt = { json: make(), problems: this.problems, penalty: this.penalty };
    this.problems = problems;
    this.penalty = penalty;
    return attempt;
  }
}
