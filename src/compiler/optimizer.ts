import type { Optimizer } from '../converters/objects/object-converter';
import type { Plan } from '../converters/objects/plan';
import { compileReader } from './reader';
import { compileWriter } from './writer';

/** After about this many values, generated code has won back the time it takes to make. */
const HOT = 200;

/** Set once code generation has failed, so that a Content Security Policy sees one attempt at most. */
let forbidden = false;

/** Generated code handles objects of named members with nothing of `Object.prototype` in the way. */
function isOrdinary({ contract, form, losesState, extension, placement, read, written, tagKey }: Plan): boolean {
  const names = [...read, ...written].flatMap(({ key, member }) => [key, member.property]);
  return (
    form === 'named' &&
    extension?.member.storage.argument === undefined &&
    !contract.keepsOrder &&
    !losesState &&
    !placement.outer &&
    !contract.migration &&
    !contract.isPartial &&
    !(placement.tagMember && contract.creation.argumentCount) &&
    ![...read, ...written].some(
      (slot) => slot.flattened || slot.isLinked || slot.member.conversion.adapt || slot.member.below,
    ) &&
    ![...names, tagKey ?? ''].some((name) => name in Object.prototype)
  );
}

function attempt<F>(plan: Plan, compile: () => F): F | undefined {
  if (forbidden || !isOrdinary(plan)) return undefined;
  try {
    return compile();
  } catch (error) {
    // A syntax error would be a fault of ours, and a stack that is nearly full says nothing about what is allowed.
    if (error instanceof SyntaxError) throw error;
    forbidden = !(error instanceof RangeError);
    return undefined;
  }
}

export function createOptimizer(compile: boolean | 'auto'): Optimizer | undefined {
  if (!compile) return undefined;
  return {
    threshold: compile === true ? 0 : HOT,
    reader: (plan, plain, plans) => attempt(plan, () => compileReader(plan, plain, plans)),
    writer: (plan, plain, afterHooks) =>
      plan.contract.usesToJson || plan.contract.filtersToJson || plan.contract.wrappedKeys
        ? undefined
        : attempt(plan, () => compileWriter(plan, plain, afterHooks)),
  };
}
