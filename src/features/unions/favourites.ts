// Reads and writes by the favourite case where there is one, and by the search otherwise. Both give the same result.
import { descriptorOf, unwrap } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import { refuseUnknownKeys } from '../../converters/objects/member-reader';
import type { Plan } from '../../converters/objects/plan';
import { type Call, FAIL } from '../../runtime/call';
import { type Registry, type TypeConverter, lazy, passes } from '../../runtime/converter';
import type { Type } from '../../types/model';
import { type Attempting, attemptEach, mayAttempt } from './attempts';
import { planOf } from './by-shape';
import { isSingleValue } from './doubts';
import { guardsOf } from './literals';
import { type Contender, type Shortlist, shortlistOf } from './shortlist';

/** Whether the members that a plan declares are all that it reads, each under its own key. */
export function isOrdinary(plan: Plan, resolver: Contracts): boolean {
  const { form, read, aroundRead, readOthers = refuseUnknownKeys, readWith, contract } = plan;
  return (
    form === 'named' &&
    aroundRead.length === 0 &&
    !readWith &&
    readOthers === refuseUnknownKeys &&
    !contract.open &&
    read.every(({ route }) => !route) &&
    // What a user's converter allows may differ from call to call.
    guardsOf(plan).every(({ slot }) => resolver.converters(unwrap(slot.member.type).core as Type).length === 0)
  );
}

/** Whether a value has the keys and the literals of its JSON, so that it shows its case in the same way. */
function looksLikeItsJson({ contract }: Plan): boolean {
  return (
    contract.plain &&
    contract.members.every(
      ({ name, property, kind, presence }) => name === property && kind !== 'enum' && !presence.omits,
    )
  );
}

/** `standInFor` may give a quicker converter for a favourite. */
export function lazyShortlist(
  cases: readonly Type[],
  registry: Registry,
  coerce: boolean,
  isWriting: boolean,
  standInFor?: (converter: TypeConverter) => Attempting,
): () => Shortlist {
  const { resolver } = registry;
  return lazy((): Shortlist => {
    const contenders = cases
      .filter((type) => !isSingleValue(type, resolver))
      .map((type): Contender => {
        const converter = registry.converterFor(type, coerce);
        return { plan: planOf(type, registry, coerce)!, converter: standInFor?.(converter) ?? converter };
      });
    const isListable = contenders.every(
      ({ plan }) => plan && isOrdinary(plan, resolver) && (!isWriting || looksLikeItsJson(plan)),
    );
    return isListable ? shortlistOf(contenders, resolver, isWriting) : () => [];
  });
}

function favouritesFor(input: unknown, call: Call, shortlist: () => Shortlist): readonly Attempting[] {
  try {
    return mayAttempt(input, call) ? shortlist()(input, call) : [];
  } catch {
    // A getter has thrown, or a case has a setup error. The search reports either.
    return [];
  }
}

/** `search` gives the ordinary converter of these cases. `shortlistFor` gives their shortlist in one direction. */
export function favouring(
  cases: readonly Type[],
  registry: Registry,
  coerce: boolean,
  search: () => TypeConverter,
  shortlistFor: (isWriting: boolean) => () => Shortlist = (isWriting) =>
    lazyShortlist(cases, registry, coerce, isWriting),
): TypeConverter {
  const { resolver } = registry;
  // The primitives that the first cases take as they are, before any case that could make something else of them.
  let passing = 0;
  for (const type of cases) {
    if (isSingleValue(type, resolver)) passing |= registry.converterFor(type, coerce).passing;
    else if (!/^(object|array)$/.test(descriptorOf(type).kind) || resolver.converters(type).length > 0) break;
  }
  const [forReading, forWriting] = [false, true].map(shortlistFor);
  return {
    passing,
    parts: () => [search()],
    read(json, call, depth, holder, key) {
      if (passes(passing, json)) return json;
      const result = attemptEach(favouritesFor(json, call, forReading!), json, call, depth, false);
      return result !== FAIL || call.isStopped ? result : search().read(json, call, depth, holder, key);
    },
    write(value, call, depth) {
      if (passes(passing, value)) return value;
      const result = attemptEach(favouritesFor(value, call, forWriting!), value, call, depth, true);
      return result !== FAIL || call.isStopped ? result : search().write(value, call, depth);
    },
  };
}
