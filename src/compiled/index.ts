// What the build plug-in's output calls. It is not meant to be written by hand, but built code depends on it, so it only
// ever grows.
import type { Access } from '../metadata/annotations';
import type { Decorator } from '../metadata/dialects';
import { recordOn } from '../metadata/store';
import type { Class } from '../types/model';

export * as t from '../t';
export { quickOneOf, quickUnion } from '../features/quick-unions/descriptor';
export { parameterOf } from './parameters';

type AnyDecorator = (...args: never[]) => unknown;

type MemberDescription = {
  readonly key: string;
  /** Without the member's own `?` and `| null`. */
  readonly type?: () => unknown;
  readonly optional?: boolean;
  readonly nullable?: boolean;
  /** A field or an accessor by default. */
  readonly on?: 'method' | 'staticMethod';
  /** In the order of the source. */
  readonly decorators?: readonly AnyDecorator[];
  /** These two reach a `#private` member. */
  readonly get?: (owner: never) => unknown;
  readonly set?: (owner: never, value: never) => void;
};

type ClassDescription = {
  /** Given for a strict class only. */
  readonly name?: string;
  readonly members?: readonly MemberDescription[];
  /** The members that the constructor takes. */
  readonly construct?: readonly string[];
  readonly decorators?: readonly AnyDecorator[];
};

/** Calls them as a compiler calls legacy decorators, from the last to the first. */
function apply(decorators: readonly AnyDecorator[] = [], ...site: Parameters<Decorator>): void {
  for (const decorator of [...(decorators as readonly Decorator[])].reverse()) decorator(...site);
}

/** Records the types that the plug-in read from a class's source, and applies the decorators that it took off. */
export function describeClass(type: Class, { name, members = [], construct, decorators }: ClassDescription): void {
  const prototype = type.prototype as object;
  for (const member of members) {
    // A function as the descriptor's value marks a method.
    apply(
      member.decorators,
      member.on === 'staticMethod' ? type : prototype,
      member.key,
      member.on && { value: apply },
    );
    const annotations = (member.get || member.set) && recordOn(prototype).members.get(member.key);
    if (annotations)
      annotations.access = {
        ...annotations.access,
        ...(member.get && { get: member.get }),
        ...(member.set && { set: member.set }),
      } as Access;
  }
  apply(decorators, type);
  if (name === undefined) return;
  const declarations = members
    .filter(({ on }) => !on)
    .map(({ key, type, optional, nullable }) => [key, { type, optional, nullable }] as const);
  recordOn(prototype).source = { name, members: new Map(declarations), parameters: construct };
}
