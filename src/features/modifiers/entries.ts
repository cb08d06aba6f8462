import type { Modifier } from '../../types/model';
import type { Settings } from '../../types/settings';

export function classModifiers({ modifiers }: Settings): Modifier[] {
  return modifiers.map((entry) => (typeof entry === 'function' ? entry : entry.modify));
}

/** Those that have asked for the contracts of interfaces and `t.object`s. */
export function objectTypeModifiers({ modifiers }: Settings): Modifier[] {
  return modifiers.flatMap((entry) => (typeof entry !== 'function' && entry.objectTypes ? [entry.modify] : []));
}
