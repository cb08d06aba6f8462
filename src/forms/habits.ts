import type { Conversion, Member } from '../contracts/member';

/** What a modifier may say of a member whose absence is for another library's rules to judge. */
export interface FormHabits extends Conversion {
  /** No `false` or `[]` is filled in for a key that was not sent. */
  readonly staysUnsent?: boolean;
  /** A field that was left empty counts as not sent, although the member takes `null`. */
  readonly emptyIsUnsent?: boolean;
}

export function habitsOf({ conversion }: Member): FormHabits {
  return conversion;
}

export function addHabits(member: Member, habits: FormHabits): void {
  member.conversion = { ...member.conversion, ...habits };
}
