// The types that `emitDecoratorMetadata` records. They exist only if a polyfill was there when the class was defined.
import { constructorOwner } from '../../contracts/classes';
import { type Candidate, reflectedType } from '../../contracts/discover';
import type { ClassOutline } from '../../contracts/feature';
import type { Feature } from '../../converters/feature';
import type { Class, Type } from '../../types/model';

type Reflecting = { getMetadata?(key: string, target: object, property?: string): unknown };

/** The type that `emitDecoratorMetadata` recorded for a property. Any library's decorator makes it do so. */
export function reflectedProperty(type: Class, property: string): unknown {
  return (Reflect as Reflecting).getMetadata?.('design:type', type.prototype as object, property);
}

/** The parameter types that `emitDecoratorMetadata` recorded for a constructor or a static method. */
export function reflectedParameters(type: Class, method: string | undefined): readonly unknown[] {
  return ((Reflect as Reflecting).getMetadata?.('design:paramtypes', type, method!) as unknown[] | undefined) ?? [];
}

function reflectedOf({ property }: Candidate, { type, annotations, construction }: ClassOutline): Type | undefined {
  const index = construction.argument(property)?.index;
  const method = annotations.construct?.method;
  const parameter = (owner: Class): unknown =>
    index === undefined ? undefined : reflectedParameters(owner, method)[index];
  return (
    reflectedType(reflectedProperty(type, property)) ??
    reflectedType(parameter(type) ?? parameter(constructorOwner(type)))
  );
}

export const reflection: Feature = {
  candidates: (candidates, outline) =>
    candidates.map((candidate) => {
      const { hint, annotations } = candidate;
      const isKnown = hint ?? annotations.type ?? annotations.declaration?.type;
      return isKnown ? candidate : { ...candidate, hint: reflectedOf(candidate, outline) };
    }),
};
