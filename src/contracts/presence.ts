// The rules for missing keys and for omitted values stand together: whatever one omits, the other must restore.
import { none } from '../types/option';
import { unwrap } from './descriptors';
import { equal } from './equal';
import type { Member, Presence } from './member';

export interface PresenceOptions {
  readonly omitNulls: boolean;
  readonly omitDefaults: boolean;
  /** Whether a writer can know the initializers too. It cannot if the constructor takes parameters. */
  readonly initialsShared: boolean;
  /** The class has a `@JsonConstructor`. */
  readonly takesArguments?: boolean;
}

/** What a member's type says about absence. */
interface Absence {
  /** A missing key is a value of the type. */
  readonly isOptional: boolean;
  /** The type is inferred, unknown or `t.any()`, so a missing key leaves the member alone. */
  readonly isLenient: boolean;
  /** The outermost wrapper is `t.nullable` or `t.option`. */
  readonly holdsEmpty: boolean;
  /** The value that is written as `null`. */
  readonly empty: typeof none | null;
  /** Some wrapper is `t.withDefault`, so `null` does not read back as itself. */
  readonly replacesNull: boolean;
  /** Makes the value for a missing key, if `t.withDefault` is not hidden inside a `t.optional`. */
  readonly standIn: (() => unknown) | undefined;
}

function absenceOf({ type, conversion }: Member): Absence {
  const { wrappers, core } = unwrap(type);
  const outermost = wrappers[0]?.kind;
  const isOptional = wrappers.some(({ kind }) => kind === 'optional');
  const withDefault = wrappers.find((wrapper) => wrapper.kind === 'withDefault');
  return {
    isOptional,
    isLenient: conversion.isInferred || (core.kind === 'any' && !conversion.isCustom && !outermost),
    holdsEmpty: outermost === 'nullable' || outermost === 'option',
    empty: outermost === 'option' ? none : null,
    replacesNull: withDefault !== undefined,
    standIn: withDefault && (!isOptional || outermost === 'withDefault') ? () => withDefault.create() : undefined,
  };
}

function isEmpty(value: unknown, { empty }: Absence): boolean {
  return value === null || (empty === none && (value as typeof none | undefined)?.kind === 'none');
}

/** Whether a reader might put another default in place of a `null` that was left out. */
function mayHaveOtherDefault({ defaults: { initial } }: Member, absence: Absence, options: PresenceOptions): boolean {
  if (options.initialsShared) return initial?.value !== undefined && !isEmpty(initial.value, absence);
  // A member of declared type is given its empty value. A lenient one keeps whatever the constructor gave it.
  return absence.isLenient && options.takesArguments === true && initial === undefined;
}

function omitsNull(member: Member, absence: Absence, options: PresenceOptions): boolean {
  if (!options.omitNulls && !member.defaults.omitsNull) return false;
  // An optional member tells a missing key from null, so its null must be written.
  if (absence.isOptional || absence.replacesNull) return false;
  return (absence.isLenient || absence.holdsEmpty) && !mayHaveOtherDefault(member, absence, options);
}

function omitsDefault({ defaults }: Member, absence: Absence, options: PresenceOptions): boolean {
  if (!options.omitDefaults && !defaults.omitsDefault) return false;
  if (!options.initialsShared || absence.replacesNull) return false;
  return defaults.initial?.value !== undefined && defaults.isRepeatable?.() === true;
}

/** A member of declared type needs its key unless it has a default. */
function byDefault({ defaults: { initial } }: Member): Presence['whenMissing'] {
  if (!initial) return 'errorIfUnset';
  return initial.value === undefined ? 'error' : 'nothing';
}

/** `required` is the word of `@JsonRequired` or of a modifier, which beats the rules. */
export function presenceOf(member: Member, required: boolean | undefined, options: PresenceOptions): Presence {
  const absence = absenceOf(member);
  if (required || member.isNeverMissing) return { whenMissing: required ? 'error' : 'nothing' };

  const nulls = omitsNull(member, absence, options);
  const defaults = omitsDefault(member, absence, options);
  const initial = member.defaults.initial?.value;
  const omits =
    nulls || defaults
      ? (value: unknown) => (nulls && isEmpty(value, absence)) || (defaults && equal(initial, value))
      : undefined;

  if (absence.standIn) return { whenMissing: absence.standIn, omits };
  if (nulls && !absence.isLenient) return { whenMissing: () => absence.empty, omits };
  const mayBeAbsent = absence.isLenient || absence.isOptional || required === false || !member.readable;
  return { whenMissing: mayBeAbsent ? 'nothing' : byDefault(member), omits };
}

/** The option `omitUndefined`. It is the one omission that reading does not restore. */
export function omittingUndefined({ whenMissing, omits }: Presence): Presence {
  return { whenMissing, omits: (value) => value === undefined || omits?.(value) === true };
}
