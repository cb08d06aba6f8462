import { type Annotations, reflectedParameters } from '../metadata/read';
import type { Class } from '../types/model';
import { constructorOwner, extendsClass, nameOf } from './classes';

type Constructor = new (...args: readonly unknown[]) => object;

/** A member as a parameter of the constructor or factory. */
export interface Argument {
  readonly index: number;
  readonly hasDefault: boolean;
  /** Its entry in `design:paramtypes`. */
  readonly reflected: unknown;
}

/** What a class's constructor and `@JsonConstructor` say. */
export interface Construction {
  /** The members that are passed as arguments; absent without `@JsonConstructor`. */
  readonly members: readonly string[] | undefined;
  /** Whether a spare instance may be built also for writing. */
  readonly parameterless: boolean;
  readonly hasFactory: boolean;
  readonly create: (args: readonly unknown[]) => object;
  argument(property: string): Argument | undefined;
}

export function constructionOf(type: Class, { construct, constructOwner }: Annotations): Construction {
  const owner = constructorOwner(type);
  // A subclass with a constructor of its own may take other arguments, so its parent's list does not hold for it.
  const inherited = construct && (construct.method || extendsClass(constructOwner!, owner)) ? construct : undefined;
  const method = inherited?.method;
  const factory = method ? (type as unknown as Record<string, () => unknown>)[method]! : undefined;
  return {
    members: inherited?.members,
    parameterless: !factory && owner.length === 0,
    hasFactory: factory !== undefined,
    create(args) {
      if (!factory) return args.length === 0 ? new (type as Constructor)() : new (type as Constructor)(...args);
      const instance: unknown = Reflect.apply(factory, type, args);
      if (instance instanceof type) return instance as object;
      throw new Error(`${nameOf(type)}.${method} did not return a ${nameOf(type)}.`);
    },
    argument(property) {
      const index = inherited?.members.indexOf(property) ?? -1;
      if (index < 0) return undefined;
      return {
        index,
        hasDefault: index >= (factory ?? owner).length,
        reflected: reflectedParameters(type, method)[index],
      };
    },
  };
}
