// jsonwright/angular
import { type WritableSignal, isSignal, signal, untracked } from '@angular/core';
import type { Candidate } from '../contracts/discover';
import { spareOf } from '../contracts/spare';
import type { Feature } from '../converters/feature';
import { recording } from '../decorators/members';
import type { JsonMemberDecorator } from '../decorators/signatures';
import type { JsonObject } from '../json/value';
import type { Access, MemberAnnotations } from '../metadata/annotations';
import { bringing, defineFeature } from '../metadata/features';

interface SignalAnnotations extends MemberAnnotations {
  isSignal?: boolean;
}

function holdsSignal({ annotations }: Pick<Candidate, 'annotations'>): boolean {
  const { isSignal: isMarked }: SignalAnnotations = annotations;
  return isMarked === true;
}

/** Reaches the field itself, which may be `#private`. */
function fieldOf({ property, annotations }: Pick<Candidate, 'property' | 'annotations'>): Access {
  return (
    annotations.access ?? {
      get: (owner) => (owner as JsonObject)[property],
      set: (owner, value) => void ((owner as JsonObject)[property] = value),
    }
  );
}

function store(held: WritableSignal<unknown>, value: unknown): void {
  // A merge changes an object in place. The signal tells of that only if it has held another meanwhile.
  if (typeof value === 'object' && value !== null && held() === value) held.set(Object.create(value));
  held.set(value);
}

function throughSignal(field: Access): Access {
  return {
    ...field,
    get(owner) {
      const held = field.get(owner);
      return isSignal(held) ? held() : held;
    },
    set(owner, value) {
      const held = field.get(owner);
      // An instance of a class from `partial` starts without signals.
      if (!isSignal(held)) field.set!(owner, signal(value));
      // Angular refuses to set any signal, even a new one, inside a `computed`.
      else untracked(() => store(held as WritableSignal<unknown>, value));
    },
  };
}

const signals = defineFeature<Feature>(['isSignal'], {
  candidates: (candidates) =>
    candidates.map((candidate) => {
      if (!holdsSignal(candidate)) return candidate;
      const annotations = {
        ...candidate.annotations,
        access: throughSignal(fieldOf(candidate)),
        field: fieldOf(candidate),
      };
      return { ...candidate, annotations, holdsFunction: false, canGet: true, canSet: true };
    }),

  check(member, { type }) {
    if (!holdsSignal(member) || !member.readable || type.length > 0) return false;
    const { instance } = spareOf(type);
    const held = instance && (member.annotations as { field: Access }).field.get(instance);
    return (
      held !== undefined &&
      !(isSignal(held) && 'set' in held) &&
      "@JsonSignal needs a writable signal. To only write this member, add @JsonIgnore('reading')."
    );
  },
});

/**
 * A `WritableSignal<T>` is a member of type `T`. Reading calls its `set`, so whatever depends on it stays up to date.
 * @example
 * \@JsonSignal() count = signal(0);
 */
export function JsonSignal(): JsonMemberDecorator {
  return bringing(signals, recording('JsonSignal', { isSignal: true }));
}
