import { setupError } from '../errors/json-error';
import type { Access, ClassAnnotations, MemberAnnotations } from './annotations';
import { recordOn } from './store';

/** What a decorator does in each place where it may stand. */
export interface Placements {
  member?(member: MemberAnnotations): void;
  method?(method: MemberAnnotations): void;
  class?(annotations: ClassAnnotations): void;
  staticMethod?(annotations: ClassAnnotations, name: string): void;
}

interface Site {
  readonly placement: keyof Placements | 'other';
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
  if (context.kind === 'class') return { placement: 'class', holder: target, name: context.name ?? '' };
  if (!context.metadata) {
    throw setupError('This compiler gives decorators no metadata. Use TypeScript 5.2 or later, or legacy decorators.');
  }
  const placement = placementOf(context.static, context.kind === 'method' && !(context.static && context.private));
  return { placement, holder: context.metadata, name: context.name };
}

function legacySite(target: object, name: string | symbol | undefined, descriptor: unknown): Site {
  if (typeof descriptor === 'number') return { placement: 'other', holder: target, name: 'a parameter' };
  if (name === undefined) return { placement: 'class', holder: target, name: '' };
  const isStatic = typeof target === 'function';
  const isMethod = typeof (descriptor as PropertyDescriptor | undefined)?.value === 'function';
  return { placement: placementOf(isStatic, isMethod), holder: isStatic ? target : target.constructor, name };
}

/** Records how to reach a `#private` member. For a field, returns an initializer that notes where it is declared. */
function capturePrivate(member: MemberAnnotations, context: ClassMemberDecoratorContext): unknown {
  // An earlier draft of the standard, which Deno's compiler follows, passes the instance as `this`.
  const { get, set } = context.access as { get?: (...args: unknown[]) => unknown; set?: (...args: unknown[]) => void };
  // A getter and a setter each bring their half.
  const access = (member.access ??= {} as Access);
  if (get) access.get = (owner) => get.call(owner, owner);
  if (set) access.set = (owner, value) => (set.length === 1 ? set.call(owner, value) : set(owner, value));
  if (context.kind !== 'field') return undefined;
  return function (this: object, value: unknown): unknown {
    access.position ??= Object.keys(this).length;
    return value;
  };
}

export function createDecorator(title: string, placements: Placements): Decorator {
  return (target, context, descriptor) => {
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
      placements[placement](annotations, name);
      return undefined;
    }
    const member = annotations.members.get(name) ?? {};
    annotations.members.set(name, member);
    placements[placement](member);
    return standard && standard.kind !== 'class' && standard.private ? capturePrivate(member, standard) : undefined;
  };
}
