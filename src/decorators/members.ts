import { setupError } from '../errors/json-error';
import type { IgnoreCondition, MemberAnnotations, StandardValidator } from '../metadata/annotations';
import { type Decorator, createDecorator } from '../metadata/dialects';
import { stack } from '../metadata/stacking';
import type { Infer, Type } from '../types/model';
import { callable, checkOptions, choice, flag, listOf, numeric, text } from '../types/option-rules';
import type { JsonMemberDecorator, JsonTypeDecorator } from './signatures';

function recording(title: string, annotations: MemberAnnotations): Decorator {
  return createDecorator(title, { member: (member) => Object.assign(member, annotations, { included: true }) });
}

/**
 * Declares a member's type. It fails to compile if the member could not hold a value of that type.
 * @example
 * \@JsonType(t.optional([Date])) holidays?: Date[];
 */
export function JsonType<const T extends Type>(type: T): JsonTypeDecorator<Infer<T>> {
  if (!type)
    throw setupError(`@JsonType was given ${type as string}. If two modules import each other, pass () => TheClass.`);
  return recording('JsonType', { type });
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

/** The members of this nested object sit in its parent, each key after `prefix`. */
export function JsonFlatten(options?: { readonly prefix?: string }): JsonMemberDecorator {
  return recording('JsonFlatten', { flatten: checkOptions('@JsonFlatten', options, { prefix: text }) });
}

/** This member, a plain object or a `Map`, keeps unknown keys and writes them back: with `keepOrder`, all in their order. */
export function JsonExtensionData(options?: { readonly keepOrder?: boolean }): JsonMemberDecorator {
  return recording('JsonExtensionData', {
    extensionData: checkOptions('@JsonExtensionData', options, { keepOrder: flag }),
  });
}

/**
 * The member stands at a nested path. No naming policy applies to the keys.
 * @example
 * \@JsonPath('attributes', 'title') title!: string;
 */
export function JsonPath(key: string, ...deeper: string[]): JsonMemberDecorator {
  return recording(
    'JsonPath',
    checkOptions('@JsonPath', { path: [key, ...deeper] }, { path: listOf('keys', 'string') }),
  );
}

/** The member identifies an instance, so that a `t.ref` can stand for it. */
export function JsonId(): JsonMemberDecorator {
  return recording('JsonId', { isId: true });
}

/** The class is written as this member alone. */
export function JsonValue(): JsonMemberDecorator {
  return recording('JsonValue', { soleValue: true });
}

/**
 * Checks a member's value, when read and when written, with a synchronous Standard Schema or a function.
 * @example
 * \@JsonValidate((age: number) => age >= 0 || 'must not be negative') age = 0;
 */
export function JsonValidate<Value>(
  check: StandardValidator | ((value: Value) => boolean | string),
): JsonMemberDecorator {
  if (typeof check !== 'function' && !check?.['~standard']) {
    throw setupError('@JsonValidate takes a Standard Schema or a function.');
  }
  return createDecorator('JsonValidate', {
    member: (member) => Object.assign(member, { checks: [check, ...(member.checks ?? [])], included: true }),
  });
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
