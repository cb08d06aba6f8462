// Runs a member's `@Transform`s: after its `@Type` when reading, and before it when writing.
import { TransformationType } from 'class-transformer';
import { ANY, unwrap } from '../../contracts/descriptors';
import type { Member } from '../../contracts/member';
import { ABSENT } from '../../converters/objects/member-reader';
import type { Route } from '../../converters/objects/plan';
import { refuseAsync, setupError } from '../../errors/json-error';
import { AN_ARRAY, A_NUMBER, A_STRING, type Wanted } from '../../errors/wanted';
import { type JsonObject, isPlainObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import type { Registry } from '../../runtime/converter';
import { inputAt, takeWhole } from '../../runtime/input';
import type { JsonOptions } from '../../types/model';
import type { AdaptedConversion } from './feature';
import { type Recorded, type TransformEntry, type TypeEntry, worksWhen } from './storage';
import { isScalar, namedBy } from './types';

/** The transforms of one member in one direction. */
interface Chain {
  /** They also run where the property is missing. */
  readonly isExposed: boolean;
  /** Gives `FAIL` if one throws. */
  readonly run: (value: unknown, obj: object, call: Call) => unknown;
}

/** What a transform must give, by the kind of the member's type. */
const RESULTS: Readonly<Record<string, readonly [Wanted, (value: unknown) => boolean]>> = {
  string: [A_STRING, (value) => typeof value === 'string'],
  number: [A_NUMBER, Number.isFinite],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  date: [['a date', 'date'], (value) => typeof value === 'object' && !Number.isNaN(Number(value))],
  array: [AN_ARRAY, Array.isArray],
};

function isActive({ options = {} }: TransformEntry, { groups = [], version }: JsonOptions): boolean {
  const { groups: wanted, since, until } = options;
  const inVersion = version === undefined || ((!since || version >= since) && (!until || version < until));
  return inVersion && (!wanted?.length || wanted.some((group) => groups.includes(group)));
}

function chainOf(
  key: string,
  { transforms, exposes }: Recorded,
  direction: 'reading' | 'writing',
  settings: JsonOptions,
): Chain | undefined {
  const steps = transforms.filter((entry) => worksWhen(entry, direction) && isActive(entry, settings));
  if (steps.length === 0) return undefined;
  const type = direction === 'reading' ? TransformationType.PLAIN_TO_CLASS : TransformationType.CLASS_TO_PLAIN;
  const options = { groups: settings.groups?.length ? [...settings.groups] : undefined, version: settings.version };
  return {
    isExposed: exposes.some((entry) => worksWhen(entry, direction)),
    run(first, obj, call): unknown {
      try {
        return steps.reduce((value, { transformFn }) => {
          const result = transformFn({ value, key, obj, type, options });
          refuseAsync(result, `${key}: the @Transform`);
          return result;
        }, first);
      } catch (error) {
        return call.threw(error, 'the @Transform');
      }
    },
  };
}

function isPlainJson(value: unknown): boolean {
  return Array.isArray(value) ? value.every(isPlainJson) : typeof value !== 'object' || isPlainObject(value);
}

/** A scalar `@Type` converts first. Any other lets text through, for the transform to parse. */
function reader(chain: Chain, kind: string, typed: 'scalar' | 'other' | 'no'): Route['sent'] {
  return ({ converter, index }, { json, match, call, depth: outer }) => {
    const [holder, key, depth] = [json as JsonObject, match.keys[index]!, outer + 1];
    const sent = inputAt(holder, key, call);
    if (sent === FAIL) return FAIL;
    if (sent === undefined && !chain.isExposed) return ABSENT;
    const convert = (input: unknown): unknown => converter.read(input, call, depth, holder, key);
    const isText = typeof sent === 'string' && (typed !== 'scalar' || kind === 'array');
    const isConverted = typed !== 'no' && !isText && sent !== undefined;
    const value = isConverted ? convert(sent) : sent === undefined ? sent : takeWhole(sent, call, depth);
    const result = value === FAIL ? FAIL : chain.run(value, json, call);
    if (result === undefined) return ABSENT;
    if (result === FAIL || (result === null && typed !== 'no' && isConverted)) return result;
    if (!isConverted && (result === null || isPlainJson(result)) && !(typed === 'no' && kind === 'any'))
      return convert(result);
    const [expected, holds] = RESULTS[kind] ?? [];
    return !holds || holds(result) ? result : call.expected(expected!, result);
  };
}

/** What a transform made is written by its own type. An object stays under `@Type`, whose class may exclude parts. */
function writer(chain: Chain, registry: Registry, keepsType: boolean): Route['write'] {
  const untyped = registry.converterFor(ANY);
  return ({ converter, member }, value, owner, call, depth) => {
    const runs = value !== undefined || chain.isExposed || Object.hasOwn(owner, member.property);
    const result = runs ? chain.run(value, owner, call) : value;
    if (result === FAIL || result === undefined) return result;
    const holdsObjects = [result].flat().some((part) => typeof part === 'object' && part !== null);
    return (result === value || (keepsType && holdsObjects) ? converter : untyped).write(result, call, depth + 1);
  };
}

export function addTransforms(
  member: Member,
  recorded: Recorded,
  entry: TypeEntry | undefined,
  settings: JsonOptions,
): void {
  const reading = chainOf(member.property, recorded, 'reading', settings);
  const writing = chainOf(member.property, recorded, 'writing', settings);
  if (!reading && !writing) return;
  if (member.isPlaced) {
    throw setupError('@Transform needs a member under a key of its own. Use @JsonConverter in its place.');
  }
  const typed = !entry ? 'no' : !entry.options?.discriminator && isScalar(namedBy(entry)) ? 'scalar' : 'other';
  const { kind: declared } = unwrap(member.type).core;
  // After a scalar @Type, a transform may make a value of any kind. Only the member's own type tells which.
  const kind = typed === 'scalar' && declared !== 'array' && entry!.reflectedType !== namedBy(entry!) ? '' : declared;
  const conversion: AdaptedConversion = {
    ...member.conversion,
    takesRawInput: reading !== undefined,
    transforms: (registry) => ({
      ...(reading && { sent: reader(reading, kind, typed) }),
      ...(writing && { write: writer(writing, registry, typed === 'other') }),
    }),
  };
  member.conversion = conversion;
}
