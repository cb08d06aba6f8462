// Draws the types that are made of several classes: derived ones, linked ones, and unions whose cases keep their tags.
import {
  JsonId,
  JsonName,
  JsonPath,
  JsonSerializable,
  JsonType,
  JsonUnion,
  type Type,
  type UnionOptions,
  annotate,
  omit,
  partial,
  pick,
  t,
} from 'jsonwright';
import { type Dice, type Drawn, POLICIES, define } from './random-types';

type Member = Drawn & { name: string };

function fill(target: object, members: readonly Member[]) {
  for (const { name, value } of members) {
    const held = value();
    if (held !== undefined) define(target, name, held);
  }
  return target;
}

const typesOf = (members: readonly Member[]) => Object.fromEntries(members.map(({ name, type }) => [name, type]));

const decoratorsOf = (members: readonly Member[]) =>
  Object.fromEntries(members.map(({ name, type }) => [name, [JsonType(type)]]));

/** `partial`, `pick` or `omit` of a class or a `t.object`. */
export function derived(dice: Dice, depth: number): Drawn {
  const members = dice.members(depth, 1);
  const isClass = dice.chance(2);
  const decorators: Record<string, any[]> = decoratorsOf(members);
  for (const { name } of members) if (dice.chance(4)) decorators[name].push(JsonPath('data', name));
  const source: any = isClass
    ? annotate(
        class Source {},
        decorators,
        dice.many(0, 1, () => dice.pick([JsonSerializable(), dice.migration()])),
      )
    : t.object(typesOf(members));
  const kept = members.filter(() => !dice.chance(3));
  const names = (list: Member[]) => list.map(({ name }) => name);
  const way = dice.pick(['partial', 'pick', 'omit'] as const);
  const type: any = {
    partial: () => partial(source),
    pick: () => pick<any, string>(source, names(kept)),
    omit: () => omit<any, string>(source, names(members.filter((member) => !kept.includes(member)))),
  }[way]();
  // A member with a default in its type would come back with it.
  const sent = way === 'partial' ? members.filter((member) => member.hasNull || kept.includes(member)) : kept;
  return { type, value: () => fill(isClass ? new type() : {}, sent) };
}

/** A list of instances with ids, and references to them from before, inside and after it. */
export function linked(dice: Dice, depth: number): Drawn {
  class Node {}
  const [idType, idOf] = dice.pick<[Type, (count: number) => unknown]>([
    [t.int(), (count) => count],
    [String, (count) => `node ${count}`],
    [t.bigint(), (count) => 2n ** 60n + BigInt(count)],
  ]);
  const ref = t.ref(() => Node);
  const load = dice.members(depth);
  annotate(Node, {
    ...decoratorsOf(load),
    key: [JsonId(), JsonType(idType)],
    next: [JsonType(t.nullable(ref)), ...(dice.chance(3) ? [JsonPath('links', 'next')] : [])],
  });
  let count = 0;
  return {
    type: t.object({ first: ref, nodes: [Node], chosen: [ref] }),
    value() {
      const nodes = dice.many(1, 3, () =>
        Object.assign(fill(new Node(), load), { key: idOf(count++), next: null as unknown }),
      );
      for (const [index, node] of nodes.entries()) node.next = dice.pick([null, ...nodes.slice(index + 1)]);
      return { first: dice.pick(nodes), nodes, chosen: dice.many(0, 2, () => dice.pick(nodes)) };
    },
  };
}

function unionOptions(dice: Dice, tag: string): UnionOptions {
  return {
    tag,
    tagNaming: dice.chance(3) ? dice.pick(POLICIES) : undefined,
    tagCaseInsensitive: dice.chance(4),
    unwrapFieldless: dice.chance(4),
    unwrapSingleCase: dice.chance(4),
  };
}

function tagMember(dice: Dice, name: string, stem: string): Member {
  const tags = dice.many(1, 2, (index) => `${stem}Tag${index}`);
  return { name, type: t.literal(...(tags as [string])), value: () => dice.pick(tags) };
}

function plainCases(dice: Dice, depth: number, tag: string, stem: string, outer: Member[]): Drawn {
  const cases = dice.many(1, 2, (index): Drawn => {
    const held = [...outer, tagMember(dice, tag, `${stem}${index}`)];
    if (tag === 'group' && dice.chance(2)) return plainCases(dice, depth, 'sort', `${stem}${index}Inner`, held);
    const members = [...held, ...dice.members(depth)];
    return { type: t.object(typesOf(members)), value: () => fill({}, members) };
  });
  return {
    type: t.union(
      cases.map(({ type }) => type),
      unionOptions(dice, tag),
    ),
    value: () => dice.pick(cases).value(),
  };
}

/** Makes `base` a union. Gives it first, and then every class below it. */
function classCases(dice: Dice, depth: number, tag: string, stem: string, outer: Member[], base: any): Drawn[] {
  const families = dice.many(1, 2, (index): Drawn[] => {
    const name = `${stem}${index}`;
    const type = class extends base {};
    const held = dice.chance(3) ? [] : [tagMember(dice, tag, name)];
    const naming = held.length === 0 ? [JsonName(name)] : [];
    // A naming policy would move the member away from the tag's key.
    const tagged = Object.fromEntries(held.map((member) => [tag, [JsonType(member.type), JsonName(tag)]]));
    if (tag === 'group' && dice.chance(2)) {
      annotate(type, tagged, naming);
      return classCases(dice, depth, 'sort', `${name}Inner`, held, type);
    }
    const own = [...held, ...dice.members(depth)];
    const more = dice.many(0, 1, () => dice.pick([JsonSerializable(), dice.migration()]));
    if (own.length > 0 && dice.chance(4)) more.push(dice.objectConstructor());
    const leaf = class extends type {
      constructor(given = {}) {
        super();
        for (const [key, value] of Object.entries(given)) if (value !== undefined) define(this, key, value);
      }
    };
    annotate(leaf, { ...decoratorsOf(own), ...tagged }, [...naming, ...more]);
    return [{ type: leaf, value: () => fill(new leaf(), [...outer, ...own]) }];
  });
  const cases = families.map(([first]) => first);
  annotate(base, {}, [JsonUnion(() => cases.map(({ type }) => type), unionOptions(dice, tag))]);
  return [{ type: base, value: () => dice.pick(cases).value() }, ...families.flat()];
}

/** A union whose cases have tag members, and may be unions under another key. */
export function taggedFamily(dice: Dice, depth: number): Drawn {
  if (dice.chance(3)) return { ...plainCases(dice, depth, 'group', 'plain', []), hasNull: true };
  const family = classCases(dice, depth, 'group', 'case', [], class Family {});
  return { ...(dice.chance(3) ? dice.pick(family) : family[0]), hasNull: true };
}
