import { type DrawnType, KEYS } from './draw-type';
import type { Random } from './random';
import { Boxed, type Built, type Literal, type Members, type Spec, type Word, isMembers } from './spec';

const MOMENT = '2024-01-10T00:00:00.000Z';
/** Past this, a value takes the shortest way out of a recursive type. */
const MAX_DEPTH = 4;

/** Draws a value from so few primitives that it often suits the literals of other cases too. */
export function drawValue(random: Random, { type: root, chosen = root }: DrawnType, { classes }: Built): unknown {
  function valueOfWord(word: Word, depth: number): unknown {
    switch (word) {
      case 'string':
        return random.pick(['x', 'x', 'x', 'x', 'x', 'y', 'y', '', '1', '#1', MOMENT]);
      case 'number':
        return random.pick([0, 1, 1, 2, 1.5]);
      case 'int':
        return random.between(0, 2);
      case 'bigint':
        return random.pick([1n, 2n ** 64n]);
      case 'boolean':
        return random.chance(0.5);
      case 'date':
        return new Date(MOMENT);
      case 'any':
        return random.pick(['x', 'x', 1, null, [1], { a: 1 }]);
      case 'never':
        return undefined;
      case 'self':
        return depth > 2 * MAX_DEPTH ? undefined : valueOf(root, depth);
      case 'boxedAsText':
      case 'boxedAsObject':
        return new Boxed(random.between(0, 2));
    }
  }

  function objectOf(members: Members, depth: number): object {
    const entries = Object.entries(members).map(([key, member]) => [key, valueOf(member, depth + 1)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  function caseOf(cases: Spec[], depth: number): unknown {
    const plain = cases.filter(isMembers);
    // TypeScript lets a value have the keys of several cases.
    if (plain.length > 1 && random.chance(0.15))
      return { ...objectOf(random.pick(plain), depth), ...objectOf(random.pick(plain), depth) };
    return valueOf(random.pick(cases), depth);
  }

  function valueOf(spec: Spec, depth: number): unknown {
    if (typeof spec === 'string') return valueOfWord(spec, depth);
    if (isMembers(spec)) return objectOf(spec, depth);
    const hasRoom = depth < MAX_DEPTH;
    const some = <T>(draw: () => T) => random.list(0, hasRoom ? random.pick([1, 2, 2, 3]) : 0, draw);
    const items = (item: Spec) => some(() => valueOf(item, depth + 1));
    const record = (item: Spec) => Object.fromEntries(items(item).map((value) => [random.pick(KEYS), value]));
    switch (spec[0]) {
      case 'class': {
        const others = spec[3]?.extensionData && { others: record('string') };
        return Object.assign(new (classes.get(spec[1])!)(), objectOf(spec[2], depth), others);
      }
      case 'literal':
        return random.pick(spec.slice(1) as Literal[]);
      case 'optional':
        return hasRoom && random.chance(0.65) ? valueOf(spec[1], depth) : undefined;
      case 'nullable':
        return random.chance(0.65) ? valueOf(spec[1], depth) : null;
      case 'array':
      case 'oneOrMany':
        return items(spec[1]);
      case 'set':
        return new Set(items(spec[1]));
      case 'record':
        return record(spec[1]);
      case 'map':
        return new Map(items(spec[2]).map((value, index) => [spec[1] === 'int' ? index : random.pick(KEYS), value]));
      case 'tuple':
        return (spec.slice(1) as Spec[]).map((item) => valueOf(item, depth + 1));
      case 'oneOf':
        return caseOf(spec.slice(1) as Spec[], depth);
      case 'union':
        return caseOf([...(spec.slice(2) as Spec[]), ...(spec[1].fallback ? [spec[1].fallback] : [])], depth);
      case 'open':
        return { ...record(spec[2]), ...objectOf(spec[1], depth) };
      case 'withDefault':
      case 'truthy':
        return valueOf(spec[1], depth);
    }
  }

  return valueOf(chosen, 0);
}
