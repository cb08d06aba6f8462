// The rules for missing keys and for omitted values stand together: whatever one omits, the other must restore.
import { none } from '../types/option';
import { equal } from './equal';
import type { Member } from './object-model';
import { unwrap } from './shape';

export interface PresenceOptions {
  readonly omitNulls: boolean;
  readonly omitDefaults: boolean;
  /** Whether a writer can know the initializers too. It cannot if the constructor takes parameters. */
  readonly initialsShared: boolean;
  /** The class has a `@JsonConstructor`. */
  readonly takesArguments?: boolean;
}

/** An initializer this close to the clock gives another value next time, so it is no default to omit. */
const CLOCK_MARGIN_MS = 60_000;

function isStable(initial: unknown): boolean {
  const time = typeof initial === 'number' || initial instanceof Date ? Number(initial) : 0;
  return !(Math.abs(time - Date.now()) < CLOCK_MARGIN_MS);
}

function isEmpty(value: unknown, empty: unknown): boolean {
  return value === null || (empty === none && (value as typeof none | undefined)?.kind === 'none');
}

/** Sets `required`, `fill`, `verified` and `omits`. `demanded` is `@JsonRequired` or a modifier's word. */
export function settlePresence(member: Member, demanded: boolean | undefined, options: PresenceOptions): void {
  const { wrappers, core } = unwrap(member.type);
  const kinds = wrappers.map((wrapper) => wrapper.kind);
  const optional = kinds.includes('optional');
  const lenient = member.lenient || (core.kind === 'any' && !member.converter && wrappers.length === 0);
  const standIn = wrappers.find((wrapper) => wrapper.kind === 'withDefault');
  const initial = member.initial?.value;
  const empty = kinds[0] === 'option' ? none : null;
  member.required = demanded === true;
  member.fill = member.omits = undefined;
  member.verified = false;
  if (demanded || member.role) return;

  // An optional member tells a missing key from null, so its null must be written.
  // A lenient member is left alone when its key is missing, so its null stays wherever a default might take its place.
  const hasNoOtherDefault = initial === undefined || isEmpty(initial, empty);
  const omitsNull =
    (options.omitNulls || member.ignore === 'null') &&
    !standIn &&
    !optional &&
    (lenient || kinds[0] === 'nullable' || kinds[0] === 'option') &&
    (options.initialsShared ? hasNoOtherDefault : !lenient || !options.takesArguments || member.initial !== undefined);
  const omitsDefault =
    (options.omitDefaults || member.ignore === 'default') &&
    options.initialsShared &&
    initial !== undefined &&
    isStable(initial) &&
    !standIn;
  if (omitsNull || omitsDefault) {
    member.omits = (value) => (omitsNull && isEmpty(value, empty)) || (omitsDefault && equal(initial, value));
  }

  if (standIn && (!optional || kinds[0] === 'withDefault')) member.fill = () => standIn.create();
  else if (omitsNull && !lenient) member.fill = () => empty;
  else if (!lenient && !optional && demanded === undefined && member.readable) {
    member.required = member.initial !== undefined && initial === undefined;
    member.verified = member.initial === undefined;
  }
}
