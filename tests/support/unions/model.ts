// The rules for choosing a case by shape, as plainly as they can be put: every case is tried in full, each time.
import { BAD, type Key, type Keyed, type Member, type Node } from './nodes';

/** A key that was dropped. `into` is the result that lacks it. */
interface Drop {
  path: Key[];
  weight: number;
  into: any;
  holder: any;
  /** That result is a class or a converter's input, or lies inside one. */
  isSealed?: boolean;
  /** A union further in has already looked for a case that declares it. */
  isJudged?: boolean;
}

type Declarer = { keyed: Keyed; member: Member; key: Key; input: unknown; isMeant: boolean; isRespelt: boolean };

export type Answer = { ok: true; value: any; penalty: number; drops: Drop[] } | { ok: false; byChecks: boolean };

const [KEPT, RESPELT] = [2 ** -20, 2 ** -30];
const REFUSED: Answer = { ok: false, byChecks: false };

const weightOf = (value: any): number =>
  typeof value === 'object' && value ? Object.values(value).reduce((sum: number, part) => sum + weightOf(part), 1) : 1;

/** Adds the keys that only `other` has, at any depth. */
function join(own: any, other: any): unknown {
  const isContainer = (value: any) => value?.constructor === Object || Array.isArray(value);
  for (const key of isContainer(own) && isContainer(other) ? Object.keys(other) : [])
    own[key] = key in own ? join(own[key], other[key]) : other[key];
  return own;
}

const casesOf = (node: Node): Node[] => ('cases' in node ? node.cases().flatMap(casesOf) : [node]);

/** The member that takes a key: by its name, in another letter case, or as `rest`. */
function memberAt({ members, ignoresCase, rest }: Keyed, key: Key, input: any): [Member | undefined, number] {
  const isRespelt = (name: string) => ignoresCase && name.toLowerCase() === `${key}`.toLowerCase() && !(name in input);
  const respelt = Object.keys(members).find(isRespelt);
  if (key in members || respelt) return key in members ? [members[key], 0] : [members[respelt!], RESPELT];
  return [rest, rest && Object.keys(members).length + Number(rest.yields ?? 0) > 0 ? KEPT : 0];
}

function convertKeyed(node: Keyed, given: unknown): Answer {
  const input = node.open(given);
  if (!input) return REFUSED;
  const [converted, met]: [[Member, Key, unknown][], Set<Member>] = [[], new Set()];
  let [penalty, drops, byChecks] = [node.surcharge?.(given) ?? 0, [] as Drop[], false];
  const ownDrops: Drop[] = [];
  for (const key of Object.keys(input)) {
    const [member, cost] = memberAt(node, key, input);
    penalty += member ? cost : weightOf(input[key]);
    if (!member) ownDrops.push({ path: [key], weight: weightOf(input[key]), into: undefined, holder: input });
    const answer = member && convert(member.node(), input[key]);
    if (!answer) continue;
    if (!answer.ok && !answer.byChecks) return REFUSED;
    met.add(member);
    byChecks ||= !answer.ok || member.check?.(answer.value) === false;
    if (!answer.ok) continue;
    penalty += answer.penalty;
    drops.push(...answer.drops.map((drop) => ({ ...drop, path: [key, ...drop.path] })));
    converted.push([member, key, answer.value]);
  }
  if (Object.values(node.members).some((member) => !member.isOptional && !met.has(member))) return REFUSED;
  const result = node.start(given);
  for (const [member, key, value] of converted) member.put(result, key, value);
  if (byChecks || node.check?.(result, given) === false) return { ok: false, byChecks: true };
  const value = node.finish?.(result) ?? result;
  drops = [...drops, ...ownDrops.map((drop) => ({ ...drop, into: value }))];
  return {
    ok: true,
    value,
    penalty,
    drops: drops.map((drop) => ({ ...drop, isSealed: drop.isSealed || node.isSealed })),
  };
}

/** The members of `node` that declare the key at `path`. A case is left aside if it is out by a key that is kept. */
function declarersOf(node: Node, given: any, path: Key[], isKept: (path: Key[]) => boolean, at: Key[] = []) {
  return casesOf(node).flatMap((leaf): Declarer[] => {
    const keyed = 'wire' in leaf ? leaf.wire : leaf;
    const input = keyed && 'members' in keyed && keyed.lookInto(given);
    if (!input) return [];
    const literals = Object.keys(input).flatMap((key) => {
      const values = memberAt(keyed, key, input)[0]?.literals;
      return values ? [{ key, fits: values.includes(input[key]) }] : [];
    });
    if (literals.some(({ key, fits }) => !fits && isKept([...at, key]))) return [];
    const isMeant = literals.some(({ key, fits }) => fits && input[key] !== null);
    const key = path[at.length];
    const [member, cost] = memberAt(keyed, key, input);
    if (!member || member.isUntyped) return [];
    if (at.length === path.length - 1)
      return [{ keyed, member, key, input: input[key], isMeant, isRespelt: cost === RESPELT }];
    const inner = declarersOf(member.node(), input[key], path, isKept, [...at, key]);
    return inner.map((each) => ({ ...each, isMeant: each.isMeant || isMeant }));
  });
}

function choose(cases: Node[], input: unknown): Answer & { index?: number } {
  // Rule 1 needs no line of its own, as a case that is out also fails. Rule 2:
  const answers = cases.map((node) => convert(node, input));
  const penalties = answers.map((answer) => (answer.ok ? answer.penalty : Infinity));
  const index = penalties.indexOf(Math.min(...penalties));
  const winner = answers[index];
  if (!winner.ok) return { ok: false, byChecks: answers.some((answer) => !answer.ok && answer.byChecks) };

  // Rule 3:
  const isKept = (path: Key[]) => !winner.drops.some((drop) => drop.path.join() === path.join());
  let { penalty } = winner;
  const [drops, joined]: [Drop[], unknown[]] = [[], []];
  for (const drop of winner.drops) {
    const declarers = cases.flatMap((node, at) =>
      at === index || drop.isJudged
        ? []
        : declarersOf(node, input, drop.path, isKept).map((each) => ({ ...each, answer: answers[at] })),
    );
    if (declarers.length === 0) {
      drops.push(drop);
      continue;
    }
    const canKeep = !drop.isSealed || declarers.some(({ keyed }) => keyed.isWriting && !keyed.isSealed);
    const isRightlyThere = canKeep && declarers.some(({ answer }) => answer.ok);
    const objector = declarers.find(({ answer, isMeant }) => !answer.ok && (isMeant || answer.byChecks));
    if (objector && !isRightlyThere) return objector.answer;
    declarers.sort((a, b) => Number(b.answer.ok) - Number(a.answer.ok) || Number(a.isRespelt) - Number(b.isRespelt));
    // The fields of an adjacent or external case that fits go where that case puts them.
    const [{ keyed, member, answer, input: part }] = declarers;
    const clashes =
      !keyed.isWriting &&
      Object.keys(part ?? {}).some(
        (key) =>
          key in drop.holder &&
          ![drop.holder[key], (part as any)[key]].every((each) => each?.constructor === Object) &&
          isKept([...drop.path.slice(0, -1), key]),
      );
    if (answer.ok && member.isMoved && !drop.isSealed && !keyed.isSealed && !clashes) {
      joined.push(answer.value);
      penalty -= drop.weight;
      continue;
    }
    const kept = choose(
      declarers.map(({ member }) => member.alone()),
      declarers[0].input,
    );
    if (!kept.ok) return kept;
    if (!canKeep) drops.push({ ...drop, isJudged: true });
    else {
      const name = declarers[kept.index!].member.name ?? declarers[0].key;
      const areObjects = [drop.into[name], kept.value].every((each) => each?.constructor === Object);
      if (name in drop.into && !areObjects && drop.into[name] !== kept.value) return REFUSED;
      drop.into[name] = areObjects ? join(drop.into[name], kept.value) : kept.value;
      const keeper = declarers[kept.index!];
      if (keeper.answer.ok && !keeper.keyed.isSealed) penalty += kept.penalty - drop.weight;
      drops.push(...kept.drops.map((inner) => ({ ...inner, path: [...drop.path, ...inner.path] })));
    }
  }
  return { ok: true, value: joined.reduce(join, winner.value), penalty, drops, index };
}

export function convert(node: Node, input: unknown): Answer {
  if ('cases' in node) return choose(node.cases(), input);
  if ('members' in node) return convertKeyed(node, input);
  const answer = node.before ? convert(node.before, input) : { ok: true as const, value: input, penalty: 0, drops: [] };
  const value = answer.ok ? node.convert(answer.value) : BAD;
  if (!answer.ok || value === BAD) return answer.ok ? { ok: false, byChecks: node.isCheck === true } : answer;
  return { ...answer, value, drops: answer.drops.map((drop) => (node.isCheck ? drop : { ...drop, isSealed: true })) };
}
