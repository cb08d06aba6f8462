// What to tell the user about a key that is missing or unknown.
import type { Member } from '../../contracts/member';
import { policyFor } from '../../contracts/naming';
import type { ObjectContract } from '../../contracts/object-contract';
import type { Advice } from '../../errors/issue';
import { quote } from '../../errors/message';
import { closest, didYouMean } from '../../errors/suggest';
import { FOLLOW_REFERENCES } from '../../json/metadata';
import { annotationsOf } from '../../metadata/read';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import { followsReferences } from '../../types/settings';
import type { Match, Plan, Slot } from './plan';

/** The policy that would give a member the key `sent`, and the place where no other setting overrules it. */
function namingAdvice({ contract, namingAdvice: ofPlace }: Plan, { member }: Slot, sent: string): string | undefined {
  const policy = policyFor(member.property, sent);
  if (!policy) return undefined;
  const { members, options } = annotationsOf(contract.type);
  if (members.get(member.property)?.names) return undefined;
  if (options?.naming) return `Set naming: '${policy}' on the class ${contract.label}`;
  if (ofPlace) return ofPlace(policy);
  return `Set naming: '${policy}'${contract.plain && contract.naming ? ' on the class that holds it' : ''}`;
}

function howToSend({ plain, remedies }: ObjectContract, { defaults, storage }: Member): Advice {
  if (defaults.isDemanded) return ['The member is required.'];
  if (plain) return ['Send it, or use t.optional or t.withDefault.', 'Send it, or declare it with `?`.'];
  if (remedies?.forMissingKey) return [remedies.forMissingKey];
  const start = `Send it, give the ${storage.argument === undefined ? 'member' : 'parameter'} a default, or`;
  return [`${start} use t.optional.`, `${start} declare it with \`?\`.`];
}

/** Fails if the key at `index` of a member's path has a dot, and one of the `sent` keys is its first part. */
export function dottedKey(path: readonly string[], index: number, sent: readonly string[], call: Call): Fail | false {
  const [first, second] = path[index]!.split('.');
  if (second === undefined || !sent.includes(first!)) return false;
  const keys = path.join('.').split('.').map(quote).join(', ');
  return call.fail('missing', ['missing.', `A dot is part of the key; for a nested value, use @JsonPath(${keys}).`]);
}

export function missingKey(plan: Plan, slot: Slot, match: Match, call: Call): unknown {
  const unknown = match.unknown ?? match.strangers ?? [];
  // In a union, another case may have `$ref` as a member, as in OpenAPI.
  if (unknown.includes('$ref') && !call.trials && !followsReferences(call.settings))
    return call.fail('missing', ['missing. The object has a $ref.', FOLLOW_REFERENCES]);
  if (dottedKey([slot.key], 0, unknown, call)) return FAIL;
  const similar = closest(slot.key, unknown, call);
  if (similar === undefined) return call.fail('missing', ['missing.', ...howToSend(plan.contract, slot.member)]);
  const naming = namingAdvice(plan, slot, similar);
  const rename = plan.contract.plain ? 'rename the member' : 'add it with @JsonName';
  return call.fail('missing', [
    `missing. The object has ${quote(similar)}.`,
    `${naming ? `${naming}, or` : 'To read it,'} ${rename}.`,
  ]);
}

/** Names the setting that refuses unknown keys, which may be the class's own. */
function howToSkip(contract: ObjectContract | undefined): string {
  const isOwn = contract?.annotations?.options?.unknownKeys;
  return (
    contract?.remedies?.forUnknownKey ??
    `Set unknownKeys: 'ignore' ${isOwn ? `on the class ${contract.label} ` : ''}to skip it.`
  );
}

export function unknownKey(key: string, known: readonly unknown[], call: Call, plan?: Plan): unknown {
  const naming = plan?.read.map((slot) => namingAdvice(plan, slot, key)).find(Boolean);
  return call.fail('unknown_key', [
    `unknown key.${didYouMean(key, known, call)}`,
    `${naming ? `${naming} to read it. ` : ''}${howToSkip(plan?.contract)}`,
  ]);
}
