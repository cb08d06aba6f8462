import type { Annotations } from '../metadata/annotations';
import { extendsClass, isInstanceOf } from '../metadata/identity';
import type { Class } from '../types/model';
import { constructorOwner, nameOf, sourceOf } from './classes';
import type { Candidate } from './discover';

type Constructor = new (...args: readonly unknown[]) => object;

/** A member as a parameter of the constructor or factory. */
export interface Argument {
  readonly index: number;
  readonly hasDefault: boolean;
}

/** What a class's constructor and `@JsonConstructor` say. */
export interface Construction {
  /** The members that are passed as arguments; absent without `@JsonConstructor`. */
  readonly members: readonly string[] | undefined;
  /** It takes one object of all the members. */
  readonly takesObject: boolean;
  /** Whether a spare instance may be built also for writing. */
  readonly parameterless: boolean;
  readonly hasFactory: boolean;
  /** The source of the constructor's or factory's only parameter, if it has exactly one. */
  soleParameter(): string | undefined;
  /** The first word of each parameter in the source. Good only for advice, as a minifier may have renamed them. */
  parameterNames(): string[];
  readonly create: (args: readonly unknown[]) => object;
  argument(property: string): Argument | undefined;
}

const SOLE_PARAMETER = /^\(\s*([\w$]+|{(?:[^{}]|{[^{}]*})*})\s*(?:=\s*{\s*}\s*)?,?\s*\)/;

/** A constructor's or function's source from its parameter list on, or nothing if that list does not tell. */
function fromParameters(owner: Class): string {
  const source = sourceOf(owner);
  const start = source.startsWith('class') ? source.search(/(?<=[\s;{}]constructor\s*)\(/) : source.indexOf('(');
  return start < 0 || /\barguments\b/.test(source) ? '' : source.slice(start);
}

export function constructionOf(type: Class, { construct, constructOwner }: Annotations): Construction {
  const owner = constructorOwner(type);
  // A subclass with a constructor of its own may take other arguments, so its parent's list does not hold for it.
  const inherited = construct && (construct.method || extendsClass(constructOwner!, owner)) ? construct : undefined;
  const method = inherited?.method;
  const factory = method ? (type as unknown as Record<string, () => unknown>)[method]! : undefined;
  return {
    members: inherited?.members,
    takesObject: inherited !== undefined && !inherited.members,
    parameterless: !factory && owner.length === 0 && (!inherited || !!inherited.members),
    hasFactory: factory !== undefined,
    soleParameter: () => SOLE_PARAMETER.exec(fromParameters((factory ?? owner) as Class))?.[1],
    parameterNames: () =>
      fromParameters(owner)
        .split(')', 1)[0]!
        .match(/(?<=[(,]\s*)[\w$]+/g) ?? [],
    create(args) {
      if (!factory) return args.length === 0 ? new (type as Constructor)() : new (type as Constructor)(...args);
      const instance: unknown = Reflect.apply(factory, type, args);
      if (isInstanceOf(instance, type)) return instance as object;
      throw new Error(`${nameOf(type)}.${method} did not return a ${nameOf(type)}.`);
    },
    argument(property) {
      const index = inherited?.members?.indexOf(property) ?? -1;
      return index < 0 ? undefined : { index, hasDefault: index >= (factory ?? owner).length };
    },
  };
}

/**
 * The construction of a class that takes one object of these members. A getter's value is there to be picked out, but is
 * not enumerable, so that `Object.assign(this, fields)` does not trip over a getter that is only computed.
 */
export function passingObject(construction: Construction, passed: readonly Candidate[]): Construction {
  const members = passed.map(({ property }) => property);
  return {
    ...construction,
    members,
    hasFactory: true,
    create(args) {
      const fields = {};
      passed.forEach(({ property, accessor, canSet }, index) => {
        const field = { value: args[index], enumerable: !accessor || canSet, writable: true, configurable: true };
        if (field.value !== undefined) Object.defineProperty(fields, property.replace(/^#+/, ''), field);
      });
      return construction.create([fields]);
    },
    argument: (property) =>
      members.includes(property) ? { index: members.indexOf(property), hasDefault: true } : undefined,
  };
}
