import type { Conversion } from '../../contracts/member';

/** The conversion of a member, which a bridge to another library may have changed. */
export interface BridgedConversion extends Conversion {
  /** A function of that library is handed the member's input as it was sent. */
  readonly takesRawInput?: boolean;
}

export function takesRawInput({ conversion }: { readonly conversion: BridgedConversion }): boolean {
  return conversion.takesRawInput === true;
}
