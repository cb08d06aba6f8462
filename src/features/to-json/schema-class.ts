// A Mongoose document is an instance of its model, and only the model's name leads to the class of its schema.
import { setupError } from '../../errors/json-error';
import { knownHolders } from '../../metadata/holders';
import { annotationsOf, isNeverWritten } from '../../metadata/read';
import type { Class } from '../../types/model';

/** Refuses a model whose `toJSON` would write a path that the class of the same name ignores. */
export function checkSchemaClass(model: Class): void {
  const name = (model as { modelName?: unknown }).modelName;
  if (typeof name !== 'string') return;
  const faults = knownHolders()
    .filter((holder) => Object.hasOwn(holder, 'constructor') && holder.constructor.name === name)
    .flatMap((holder) =>
      [...annotationsOf(holder.constructor as Class).members.keys()].filter(
        (path) => path in (model.prototype as object) && isNeverWritten(Object.create(holder) as object, path),
      ),
    )
    .map(
      (path) =>
        `${name}.${path} is ignored, but a document is no instance of that class. Set type: ${name}, or give the model a converter or annotations.`,
    );
  if (faults.length > 0) throw setupError(...faults);
}
