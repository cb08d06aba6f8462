import { setupError } from '../errors/json-error';
import type { IgnoreCondition } from '../metadata/annotations';
import { type Decorator, createDecorator } from '../metadata/dialects';
import { stack } from '../metadata/stacking';
import type { Infer, Type } from '../types/model';
import { callable, checkOptions, choice, listOf, numeric } from '../types/option-rules';
import type { JsonMemberDecorator, JsonTypeDecorator } from './signatures';

/** A decorator that makes its property a member, and records these annotations on it. */
export function recording(title: string, annotations: object): Decorator {
  return createDecorator(title, { member: (member) => Object.assign(member, annotations, { included: true }) });
}

/**
 * Declares a member's type. It fails to compile if the member could not hold a value of that type.
 * With `optIn: false` it says no more than the build plug-in would, so a field that is left out stays out.
 * @example
 * \@JsonType(t.optional([Date])) holidays?: Date[];
 */
export function JsonType<const T extends Type>(
  type: T,
  options?: { readonly optIn?: boolean },
): JsonTypeDecorator<Infer<T>> {
  if (!type)
    throw setupError(`@JsonType was given ${type as string}. If two modules import each other, pass () => TheClass.`);
  const declaring = { type: undefined, declaration: { type } };
  return options?.optIn === false
    ? createDecorator('JsonType', { member: (member) => Object.assign(member, declaring) })
    : recording('JsonType', { type });
}

/**
 * Leaves a member out: always, in one direction, when it is null or its default, or when a function says so.
 * @example
 * \@JsonIgnore('writing') password = '';
 */
export function JsonIgnore<Value = unknown, Owner = unknown, Context = unknown>(
  when: IgnoreCondition<Value, Owner, Context> = 'always',
): JsonMemberDecorator {
  const condition = choice('always', 'reading', 'writing', 'null', 'default');
  checkOptions('@JsonIgnore()', { when }, { when: (value) => callable(value) && condition(value) });
  return createDecorator('JsonIgnore', {
    member: (member) => (member.ignore = stack([when as IgnoreCondition], member.ignore)),
  });
}

/** Opts in a getter, an accessor, a `#private` field or a member of an opt-in class. */
export function JsonInclude(): JsonMemberDecorator {
  return createDecorator('JsonInclude', {
    member(member) {
      member.included = true;
      member.ignore ??= [];
    },
  });
}

/** The key must be present, even if the member has a default. */
export function JsonRequired(): JsonMemberDecorator {
  return recording('JsonRequired', { required: true });
}

/** Sets a member's position when written. Lower comes first; the default is 0. */
export function JsonOrder(order: number): JsonMemberDecorator {
  return recording('JsonOrder', checkOptions('@JsonOrder', { order }, { order: numeric }));
}

/** The member takes part only when the `groups` option names one of these. */
export function JsonGroups(...groups: string[]): JsonMemberDecorator {
  checkOptions('@JsonGroups', { groups }, { groups: listOf('names', 'string') });
  return createDecorator('JsonGroups', {
    member: (member) => Object.assign(member, { groups: stack(groups, member.groups), included: true }),
  });
}

/** The member takes part only when the `version` option, if given, is at least `since` and below `until`. */
export function JsonVersion(range: { readonly since?: number; readonly until?: number }): JsonMemberDecorator {
  const checked = checkOptions('@JsonVersion', range, { since: numeric, until: numeric });
  return createDecorator('JsonVersion', {
    member(member) {
      member.versions = stack([checked], member.versions);
      member.included = true;
    },
  });
}
