// A class that shows no members would be written as `{}`, whatever its instances hold.
import { hidesState } from '../../contracts/classes';
import type { ObjectContract } from '../../contracts/object-contract';
import { setupError } from '../../errors/json-error';
import { annotationsOf } from '../../metadata/read';

export function seemsToHideState(contract: ObjectContract): boolean {
  const { members, hiddenKeys, open, type } = contract;
  if (members.length + hiddenKeys.length > 0 || open || contract.mayBeEmpty) return false;
  const { annotated, isStrict, source, mayBeEmpty } = annotationsOf(type);
  // Without useDefineForClassFields, nothing at run time shows the fields of a class that was built without the plug-in.
  return isStrict ? !source && !mayBeEmpty : !annotated && hidesState(type);
}

export function stateWouldBeLost({ label, type }: ObjectContract): Error {
  if (annotationsOf(type).isStrict) {
    return setupError(
      `${label} is strict, but shows no members at run time. Build with jsonwright/plugin, run "jsonwright check --fix", or add @JsonObject() if it is meant to be empty.`,
    );
  }
  const remedy =
    'Put @JsonInclude on each getter, #private field or field without an initializer, give it a converter, or add @JsonObject() if it is meant to be empty.';
  return setupError(`${label} has no members, so its state would be lost. ${remedy}`);
}
