// Trying a case outside a search: it runs at full speed, and if it fails, all that it did is taken back.
import { type JsonObject, isPlainObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import { isChoosing } from '../../runtime/trial';
import { choiceIn } from './trial';

export interface Attempting extends TypeConverter {
  /** It sees to it by itself that a failure leaves the input as it was. */
  readonly sparesInput?: boolean;
}

/** The call that is inside an attempt. */
let attempting: Call | undefined;

/** No feature may have left anything on the call that a failed case would have to take back. */
export function mayAttempt(input: unknown, call: Call): input is JsonObject {
  const isAtRest = !call.states || (call.states.length === 1 && choiceIn(call) && !isChoosing(call));
  return isAtRest ? !call.isStopped && isPlainObject(input) : false;
}

/**
 * The result of the first converter that takes the input, or `FAIL`. If each level tried again, nesting would multiply
 * the work. So an attempt that fails inside another stops the call, up to the outermost, and that one alone goes on.
 */
export function attemptEach(
  converters: readonly Attempting[],
  input: unknown,
  call: Call,
  depth: number,
  isWriting: boolean,
): unknown {
  const { reuse, output } = call;
  const { spent } = output;
  const outer = attempting;
  attempting = call;
  try {
    for (const converter of converters) {
      if (!isWriting && !converter.sparesInput) call.reuse = false;
      const result = isWriting ? converter.write(input, call, depth) : converter.read(input, call, depth);
      const { isStopped } = call;
      call.reuse = reuse;
      if (result !== FAIL && !isStopped) return result;
      call.states = undefined;
      output.spent = spent;
      call.isStopped = outer === call;
      if (isStopped || outer === call) break;
    }
    return FAIL;
  } finally {
    attempting = outer;
  }
}
