// Adds the keys that only other cases declare to the winner's result.
import { remember } from '../../contracts/descriptors';
import { quote } from '../../errors/message';
import { type JsonObject, type Key, getOwn, hasTag, isPlainObject, setOwn } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { isOption, some } from '../../types/option';
import { followsReferences } from '../../types/settings';
import { joinKeys } from '../rest-keys/join';
import type { KeptKey } from './contest';

/**
 * A trial's result may be part of another trial's, so it is copied. One that is final is changed. In the JSON of a form
 * the keys are there already, and only get their values as another case spells them.
 */
export type Manner = 'copy' | 'change' | 'respell';

/** The objects of a result that are to get keys. */
interface Additions {
  readonly here: (readonly [key: Key, value: unknown])[];
  readonly below: Map<string, Additions>;
}

function noAdditions(): Additions {
  return { here: [], below: new Map() };
}

class Adder {
  /** The first key that has found no place. */
  homeless: Key | undefined = undefined;

  constructor(
    private readonly manner: Manner,
    private readonly hasReferences: boolean,
  ) {}

  add(result: unknown, additions: Additions): unknown {
    if (hasTag(result, 'Set')) return new Set(this.add([...(result as Set<unknown>)], additions) as unknown[]);
    if (hasTag(result, 'Map')) return this.addToMap(result as Map<unknown, unknown>, additions);
    if (!Array.isArray(result) && !isPlainObject(result)) return this.refuse(result, additions);
    if (isOption(result)) return some((this.add({ ...result }, additions) as JsonObject).value);
    // The object that a `$ref` points at has got the keys where it stands.
    if (this.hasReferences && '$ref' in result) return result;
    if (this.hasReferences && '$values' in result && Array.isArray(result.$values))
      return Object.assign(this.own(result), { $values: this.add(result.$values, additions) });
    const changed = this.own(result);
    for (const [key, inner] of additions.below) setOwn(changed, key, this.add(getOwn(result, key), inner));
    for (const [key, value] of additions.here) {
      const held = this.manner === 'respell' ? undefined : getOwn(changed, key);
      if (isPlainObject(held) && isPlainObject(value)) setOwn(changed, key, joinKeys(held, value));
      else if (Array.isArray(changed) || (held !== undefined && held !== value)) this.homeless ??= key;
      else setOwn(changed, key, value);
    }
    return changed;
  }

  private own<T extends object>(container: T): T {
    return this.manner === 'change' ? container : Array.isArray(container) ? ([...container] as T) : { ...container };
  }

  /** The keys of the additions are the map's own, or the indexes of its pairs. */
  private addToMap(map: Map<unknown, unknown>, additions: Additions): unknown {
    const names = new Map(
      [...map.keys()].flatMap((key) => (typeof key === 'object' ? [] : [[String(key), key] as const])),
    );
    if (additions.here.length > 0 || ![...additions.below.keys()].every((name) => names.has(name)))
      return new Map(this.add([...map], additions) as [unknown, unknown][]);
    const changed = new Map(map);
    for (const [name, inner] of additions.below)
      changed.set(names.get(name), this.add(map.get(names.get(name)), inner));
    return changed;
  }

  private refuse(result: unknown, { here, below }: Additions): unknown {
    this.homeless ??= here[0]?.[0];
    for (const inner of below.values()) this.refuse(undefined, inner);
    return result;
  }
}

export function resultOf({ decision }: KeptKey): unknown {
  return decision.result;
}

/** Gives `FAIL` if the result has no place for a key, as a list of fields has none. */
export function withKeptKeys(
  result: unknown,
  kept: readonly KeptKey[],
  valueOf: (key: KeptKey) => unknown,
  call: Call,
  manner: Manner,
): unknown {
  const root = noAdditions();
  const joined: unknown[] = [];
  for (const key of kept) {
    const value = valueOf(key);
    if (value === FAIL) return FAIL;
    if (key.key === undefined) {
      joined.push(value);
      continue;
    }
    // A value may be left out, or be read as absent.
    if (manner !== 'respell' && (value === undefined || typeof value === 'symbol')) continue;
    const { here } = key.path.reduce((outer, step) => remember(outer.below, String(step), noAdditions), root);
    here.push([key.key, value]);
  }
  const adder = new Adder(manner, followsReferences(call.settings));
  const whole = adder.add(result, root);
  if (adder.homeless === undefined) return joined.reduce((all, other) => joinKeys(all, other), whole);
  const key = quote(adder.homeless);
  return call.fail('ambiguous', [`the key ${key} belongs to another case than the rest.`, 'Use a tagged union.']);
}
