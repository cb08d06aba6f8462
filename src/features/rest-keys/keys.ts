// The keys that an index signature allows.
import { type DescriptorOf, descriptorOf, labelOf } from '../../contracts/descriptors';
import type { Feature } from '../../converters/feature';
import type { Problem } from '../../errors/issue';
import { setupError } from '../../errors/json-error';
import { isObject } from '../../json/value';
import { defineFeature } from '../../metadata/features';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import { inputKeys, isInputObject } from '../../runtime/input';
import type { Type } from '../../types/model';
import { matches, patternOf, spellPattern } from '../templates/pattern';

export interface KeyRule {
  /** Completes "expected a key that is …". */
  readonly what: string;
  fits(key: string): boolean;
}

export function keyRuleOf(type: Type): KeyRule {
  const descriptor = descriptorOf(type);
  // As in TypeScript, a key is a number only if JavaScript spells that number so.
  if (descriptor.kind === 'number') return { what: 'a number', fits: (key) => String(Number(key)) === key };
  if (descriptor.kind !== 'template')
    throw setupError(`The type of a key is Number or a t.template, not ${labelOf(descriptor)}. For others, use t.map.`);
  const pattern = patternOf(descriptor.parts);
  return { what: `like ${spellPattern(pattern)}`, fits: (key) => matches(pattern, key) };
}

/** Gives `FAIL` if any of `keys` breaks the rule. */
export function refuseKeys({ what, fits }: KeyRule, keys: readonly string[], call: Call): Fail | undefined {
  let problems: Problem[] | undefined;
  for (const key of keys) {
    if (fits(key)) continue;
    call.fail('unknown_key', `expected a key that is ${what}.`);
    if (call.isFull((problems = call.collect(problems, key)))) break;
  }
  return problems && call.reject(problems);
}

/** `t.record` with a type for its keys. */
export const recordKeys = defineFeature<Feature>(['t.record'], {
  wrap(inner, { key }: DescriptorOf<'record'>) {
    if (!key) return inner;
    const rule = keyRuleOf(key);
    const checked = (record: unknown, call: Call): unknown =>
      (isObject(record) && refuseKeys(rule, Object.keys(record), call)) || record;
    return {
      ...inner,
      read(json, call, ...place) {
        const record = inner.read(json, call, ...place);
        if (record !== FAIL || !isInputObject(json, call)) return checked(record, call);
        // A stray key is the truer cause. One with a `$` may be metadata, which is no entry.
        return (
          refuseKeys(
            rule,
            inputKeys(json, call).filter((name) => name[0] !== '$'),
            call,
          ) ?? FAIL
        );
      },
      write: (value, call, depth) => (checked(value, call) === FAIL ? FAIL : inner.write(value, call, depth)),
    };
  },
});
