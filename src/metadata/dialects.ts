import { setupError } from '../errors/json-error';
import type { Class } from '../types/model';
import type { Access, ClassAnnotations, MemberAnnotations } from './annotations';
import { noteClass } from './identity';
import { metadataLinker, recordOn } from './store';

/** What a decorator does in each place where it may stand. */
export interface Placements {
  member?(member: MemberAnnotations): void;
  method?(method: MemberAnnotations): void;
  class?(annotations: ClassAnnotations): void;
  staticMethod?(annotations: ClassAnnotations, name: string): void;
}

interface Site {
  readonly placement: keyof Placements | 'other';
  /** A class's prototype, or its standard metadata object. */
  readonly holder: object;
  readonly name: string | symbol;
}

/** One function that works as a standard and as a legacy decorator. */
export type Decorator = (target: unknown, context?: unknown, descriptor?: unknown) => unknown;

const PLACES: Record<keyof Placements, string> = {
  member: 'an instance field or accessor',
  method: 'an instance method',
  class: 'a class',
  staticMethod: 'a public static method',
};

function placementOf(isStatic: boolean, isMethod: boolean): Site['placement'] {
  if (isStatic) return isMethod ? 'staticMethod' : 'other';
  return isMethod ? 'method' : 'member';
}

function standardSite(target: object, context: DecoratorContext): Site {
  if (context.kind === 'class') return { placement: 'class', holder: (target as Class).prototype as object, name: '' };
  if (!context.metadata) {
    throw setupError('This compiler gives decorators no metadata. Use TypeScript 5.2 or later, or legacy decorators.');
  }
  const placement = placementOf(context.static, context.kind === 'method' && !(context.static && context.private));
  return { placement, holder: context.metadata, name: context.name };
}

function legacySite(target: object, name: string | symbol | undefined, descriptor: unknown): Site {
  if (typeof descriptor === 'number') return { placement: 'other', holder: target, name: 'a parameter' };
  const isStatic = typeof target === 'function';
  const holder = isStatic ? (target.prototype as object) : target;
  if (name === undefined) return { placement: 'class', holder, name: '' };
  const isMethod = typeof (descriptor as PropertyDescriptor | undefined)?.value === 'function';
  return { placement: placementOf(isStatic, isMethod), holder, name };
}

/** A function that is shown each new instance. */
type Watcher = (instance: object) => void;

/** Records how to reach a `#private` member. For a field, the watcher notes where it is declared. */
function capturePrivate(member: MemberAnnotations, context: ClassMemberDecoratorContext): Watcher | undefined {
  // An earlier draft of the standard, which Deno's compiler follows, passes the instance as `this`.
  const { get, set } = context.access as { get?: (...args: unknown[]) => unknown; set?: (...args: unknown[]) => void };
  // A getter and a setter each bring their half.
  const access = (member.access ??= {} as Access);
  if (get) access.get = (owner) => get.call(owner, owner);
  if (set) access.set = (owner, value) => (set.length === 1 ? set.call(owner, value) : set(owner, value));
  return context.kind === 'field' ? (instance) => (access.position ??= Object.keys(instance).length) : undefined;
}

/** Gives what the decorator must return for that. */
function watchInstances(context: ClassMemberDecoratorContext, watchers: readonly Watcher[]): unknown {
  if (watchers.length === 0) return undefined;
  function initialize(this: unknown, value?: unknown): unknown {
    for (const watch of watchers) watch(this as object);
    return value;
  }
  if (context.kind === 'field') return initialize;
  context.addInitializer(initialize);
  return undefined;
}

export function createDecorator(title: string, placements: Placements): Decorator {
  return (target, context, descriptor) => {
    if (context === undefined && typeof target !== 'function') {
      throw setupError(
        `@${title} was called as a decorator of an old draft, as Turbopack does. Add jsonwright/loader, or set experimentalDecorators in tsconfig.json.`,
      );
    }
    // Compilers pass a standard decorator a context object, and a legacy one a name or nothing.
    const standard = typeof context === 'object' ? (context as DecoratorContext) : undefined;
    const { placement, holder, name } = standard
      ? standardSite(target as object, standard)
      : legacySite(target as object, context as string | symbol | undefined, descriptor);
    if (placement === 'other' || !placements[placement] || typeof name === 'symbol') {
      const places = (Object.keys(placements) as (keyof Placements)[]).map((place) => PLACES[place]);
      throw setupError(`@${title} cannot stand on ${String(name) || 'a class'}. Put it on ${places.join(', or ')}.`);
    }
    const annotations = recordOn(holder);
    if (placement === 'class' || placement === 'staticMethod') {
      if (placement === 'class') noteClass(target as Class);
      placements[placement](annotations, name);
      // A decorator above this one may return a subclass. The metadata goes to that, and takes the tags along.
      if (standard?.kind === 'class' && standard.metadata && annotations.tags)
        recordOn(standard.metadata).tags = annotations.tags;
      return undefined;
    }
    const isFirst = annotations.members.size === 0;
    const member = annotations.members.get(name) ?? {};
    annotations.members.set(name, member);
    placements[placement](member);
    if (!standard || standard.kind === 'class') return undefined;
    const watchers = [standard.private && capturePrivate(member, standard), isFirst && metadataLinker(holder)];
    return watchInstances(
      standard,
      watchers.filter((watcher) => !!watcher),
    );
  };
}
