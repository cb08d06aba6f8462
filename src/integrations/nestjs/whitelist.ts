// Nest's `whitelist`: a request can set only the fields that were declared for it.
import { remember } from '../../contracts/descriptors';
import type { ObjectContract } from '../../contracts/object-contract';
import { annotationsOf } from '../../metadata/read';
import type { Modifier } from '../../types/model';
import { type RuleChoice, propertiesWithRules, rulesOf } from '../class-validator/rules';

const read = new WeakSet<object>();

function noteRead(instance: object): void {
  read.add(instance);
}

/** Whether an instance was read under a whitelist, and not built by the app's own code. */
export function wasWhitelisted(instance: object): boolean {
  return read.has(instance);
}

/** Contracts are cached by their modifiers, so each choice of rules keeps one. */
const modifiers = new Map<string, Modifier>();

function keepListed(contract: ObjectContract, choice: RuleChoice): void {
  const { type, plain, members } = contract;
  if (!plain) contract.hooks.afterRead.unshift(noteRead);
  // A class without any rule has nothing but its members to say what it takes.
  if (plain || rulesOf(type).length === 0) return;
  const listed = propertiesWithRules(type, choice);
  const annotated = annotationsOf(type).members;
  for (const member of members) {
    const { property, storage } = member;
    if (listed.has(property) || annotated.get(property)?.included || storage.argument !== undefined) continue;
    // The key of a member that a modifier takes out would be skipped. This one must be unknown, so that it can be refused.
    Object.assign(member, { name: `\0${property}`, aliases: [], readable: false, writable: false, required: false });
  }
}

/** In a class with class-validator's rules, a field is a member only if it has a rule or a decorator of ours. */
export function whitelistModifier({ groups, always, strictGroups }: RuleChoice = {}): Modifier {
  const choice = { groups, always, strictGroups };
  return remember(
    modifiers,
    JSON.stringify(choice),
    () => (contract) => keepListed(contract as ObjectContract, choice),
  );
}
