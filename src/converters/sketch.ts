// A sketch reads like the real converters but runs none of the user's constructors, setters, hooks or converters.
// It shows which case JSON would read as.
import type { ObjectModel } from '../contracts/object-model';
import { remember } from '../contracts/shape';
import { RawJson } from '../json/print';
import { isObject } from '../json/value';
import type { Bound } from './bound';
import { Run } from './run';

/** Equals no value, as a real instance of another class would not. */
class StandIn {}

export function sketchModel(model: ObjectModel): ObjectModel {
  if (model.plain) return model;
  return {
    ...model,
    open: false,
    create: () => new StandIn(),
    hooks: { afterRead: [], beforeWrite: [] },
    members: model.members.map((member) => ({
      ...member,
      access: undefined,
      verified: false,

      readable: member.readable || member.role === 'extensionData',
    })),
  };
}

/** A run that reads back what another wrote. Its choices are kept, so nested unions are looked at once. */
class SketchRun extends Run {
  /** What a user's converter accepts cannot be known. It is taken to accept its own JSON, and no other case's. */
  constructor(
    run: Run,
    readonly isOwnCase: boolean,
  ) {
    super(run.settings, undefined);
    this.choices = { made: new Map(), replaying: false };
  }
}

const sketchRuns = new WeakMap<Run, Run[]>();

export function sketchRunOf(run: Run, isOwnCase: boolean): Run {
  return remember(sketchRuns, run, () => [new SketchRun(run, false), new SketchRun(run, true)])[Number(isOwnCase)]!;
}

/** Stands for a user's converter. */
export const undecided: Bound = {
  passing: 0,
  read: (_json, run) => ((run as SketchRun).isOwnCase ? new StandIn() : run.fail('value', 'undecided')),
  write: (value) => value,
};

/** Sees through `$id` and `$values`, and lets a `$ref` stand for anything. */
export function sketchReferences(inner: Bound): Bound {
  return {
    ...undecided,
    read(json, run, depth) {
      if (!isObject(json) || inner.isTransparent?.()) return inner.read(json, run, depth);
      const { $id: _id, ...rest } = json;
      return '$ref' in json ? new StandIn() : inner.read(json.$values ?? rest, run, depth);
    },
  };
}

/** Shows a converter what verbatim text will be parsed as. */
export function sketchValues(inner: Bound): Bound {
  return {
    ...undecided,
    read: (json, run, depth) => inner.read(json instanceof RawJson ? JSON.parse(json.text) : json, run, depth),
  };
}
