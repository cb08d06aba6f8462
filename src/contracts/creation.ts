// Whether instances of a class can be built from JSON, and what to tell the user if they cannot.
import { quote } from '../errors/message';
import type { Class } from '../types/model';
import { nameOf } from './classes';
import type { Construction } from './construction';
import type { Candidate } from './discover';
import type { Creation } from './object-contract';

const USE_OBJECT =
  'Put @JsonConstructor on a static factory that takes the members one by one, or use @JsonConstructor({ object: true }).';

/** `constructor({ text, rank })` would be handed `text` in place of the object. */
function argumentsObstacle(members: readonly string[], parameter: string | undefined): Creation['obstacle'] {
  const takesFirstApart = parameter?.startsWith('{') && parameter.split(/[^\w$]+/).includes(members[0]!);
  if (parameter === undefined || (members.length < 2 && !takesFirstApart)) return undefined;
  return {
    reason: 'its constructor seems to take one object, but @JsonConstructor passes each member by itself',
    remedy: USE_OBJECT,
  };
}

function remedyFor(construction: Construction, members: readonly Candidate[]): string {
  if (construction.soleParameter()?.startsWith('{')) return `Its constructor seems to take one object. ${USE_OBJECT}`;
  const names = construction.parameterNames();
  const listing = (list: string[]): string => `@JsonConstructor(${list.map(quote).join(', ')})`;
  if (names.length === 0) {
    const own = listing(members.map(({ property }) => property));
    return members.length > 0 ? `Add ${own} and a constructor that takes those, or give it a converter.` : USE_OBJECT;
  }
  // Members in another order than the parameters would be swapped in silence.
  const areMembers = names.every((name) => members.some(({ property }) => property === name));
  const decorator = areMembers ? listing(names) : '@JsonConstructor, with the member for each parameter,';
  return `Add ${decorator} to the class or to a static factory, or give it a converter.`;
}

/** `fault` is what the constructor threw without arguments. */
function obstacleOf(
  type: Class,
  construction: Construction,
  fault: string | undefined,
  members: readonly Candidate[],
): Creation['obstacle'] {
  if (construction.takesObject) {
    return construction.members!.length > 0
      ? undefined
      : {
          reason: 'it shows no members to pass to its constructor',
          remedy: 'Give each a @JsonType, or build with jsonwright/plugin.',
        };
  }
  if (construction.members) return argumentsObstacle(construction.members, construction.soleParameter());
  if (fault === undefined && (members.length === 0 || members.some(({ canSet }) => canSet))) return undefined;
  const reason =
    fault === undefined
      ? 'none of its members can be assigned, so reading would give only defaults'
      : `new ${nameOf(type)}() threw: ${fault}`;
  return { reason, remedy: remedyFor(construction, members) };
}

export function creationOf(
  type: Class,
  construction: Construction,
  fault: string | undefined,
  members: readonly Candidate[],
): Creation {
  const { hasFactory, create } = construction;
  return {
    argumentCount: construction.members?.length,
    hasFactory,
    create,
    obstacle: obstacleOf(type, construction, fault, members),
  };
}
