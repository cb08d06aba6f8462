// The defaults that `pick` and `omit` take over. A class that needs arguments shows its own only when built without them.
import { orUndefined, peek } from '../../contracts/class-members';
import { type Construction, constructionOf } from '../../contracts/construction';
import { remember } from '../../contracts/descriptors';
import type { Candidate } from '../../contracts/discover';
import { equal } from '../../contracts/equal';
import { spareOf } from '../../contracts/spare';
import { annotationsOf } from '../../metadata/read';
import type { Class } from '../../types/model';

/** A new instance that holds the defaults of `source`, if one can be had. */
export function modelOf(source: Class): object | undefined {
  const { parameterless, takesObject, members, create } = constructionOf(source, annotationsOf(source));
  if (parameterless) return create([]);
  if (takesObject) return spareOf(source).instance && create([{}]);
  return members && (orUndefined(() => create([])) as object | undefined);
}

const probes = new WeakMap<Class, readonly (object | undefined)[]>();

/** Two instances without arguments, and one with a number for each that has no default. */
function probesOf(source: Class, construction: Construction): readonly (object | undefined)[] {
  const args = construction.members!.map((property) => (construction.argument(property)!.hasDefault ? undefined : 1));
  return remember(probes, source, () => [
    modelOf(source),
    modelOf(source),
    orUndefined(() => construction.create(args)) as object | undefined,
  ]);
}

/** Whether the model's value of a property is a default, and was not worked out from an argument that it lacked. */
export function isDefault(source: Class, candidate: Candidate): boolean {
  const construction = constructionOf(source, annotationsOf(source));
  if (construction.parameterless || construction.takesObject) return true;
  const [first, second, withArguments] = probesOf(source, construction).map((probe) => probe && peek(candidate, probe));
  return !equal(first, second) || equal(first, withArguments ?? first);
}
