import { orUndefined } from '../../contracts/class-members';
import type { ObjectContract } from '../../contracts/object-contract';
import type { Holder } from '../../json/value';
import type { Call } from '../../runtime/call';
import { runHooks } from './member-reader';
import { getMember } from './plan';

/** Ids that are objects, such as a database's, are equal when their JSON is. */
export function idKey(id: unknown): unknown {
  return typeof id === 'object' && id !== null
    ? JSON.stringify(id, (_, part: unknown) => (typeof part === 'bigint' ? `${part}` : part))
    : id;
}

/** Makes an instance that was read or written known under its `@JsonId`. */
export function noteId(
  { members, idProperty }: ObjectContract,
  instance: object,
  call: Call,
  isWritten: boolean = false,
): void {
  const member = members.find(({ property }) => property === idProperty);
  const id = member && orUndefined(() => getMember({ member }, instance));
  if (id !== undefined && id !== null) call.firmLinks()?.add(idKey(id), instance, isWritten);
}

/** The last step of reading an object. Its hooks wait if a link inside it, or before it, does. */
export function finishInstance(contract: ObjectContract, instance: object, json: Holder, call: Call): unknown {
  if (contract.idProperty !== undefined) noteId(contract, instance, call);
  const { afterRead } = contract.hooks;
  if (afterRead.length === 0) return instance;
  const { links } = call;
  if (!links || (links.members.length === 0 && !links.metInTrial)) return runHooks(afterRead, instance, call);
  call.firmLinks()?.hooks.push({ holder: json, run: () => runHooks(afterRead, instance, call) });
  return instance;
}
