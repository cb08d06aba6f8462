// How shapes look at an input. It is parsed JSON, what `fromPlain` was given, or a value that is being written.
import { isPresent } from '../../json/foreign';
import { type Holder, type JsonObject, type Key, getOwn, hasTag, isObject, isPlainObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import type { Direction } from '../../runtime/converter';
import { hasInputKey, inputAt, inputKeys, isInputObject } from '../../runtime/input';
import { followsReferences } from '../../types/settings';

/** The kinds of input, as bits. */
export const KIND = {
  string: 1,
  number: 2,
  boolean: 4,
  null: 8,
  list: 16,
  object: 32,
  /** An instance, a `bigint`, a `$ref` that is followed and the like. */
  other: 64,
} as const;

export const ANY_KIND = 127;

/** Whether an object may stand for something else: the target of a `$ref`, a list in its envelope, or a date. */
function isStandingIn(json: object, call: Call): boolean {
  return (
    '$values' in json ||
    (call.foreign !== undefined && 'toJSON' in json) ||
    (followsReferences(call.settings) && '$ref' in json)
  );
}

export function kindOf(input: unknown, call: Call, direction: Direction): number {
  if (typeof input !== 'object') {
    if (typeof input === 'string') return KIND.string;
    return typeof input === 'number' ? KIND.number : typeof input === 'boolean' ? KIND.boolean : KIND.other;
  }
  if (input === null) return KIND.null;
  if (Array.isArray(input)) return KIND.list;
  if (direction === 'read' && isStandingIn(input, call)) return KIND.other;
  return isPlainObject(input) ? KIND.object : KIND.other;
}

/** A `Set` as a list, and a `Map` as an object. Anything else is given back. */
export function spreadCollection(value: unknown): unknown {
  if (hasTag(value, 'Set')) return [...(value as Set<unknown>)];
  if (!hasTag(value, 'Map')) return value;
  const entries = [...(value as Map<unknown, unknown>)];
  return Object.fromEntries(entries.flatMap(([key, item]) => (typeof key === 'object' ? [] : [[String(key), item]])));
}

/** One input, and its keys if it has any. */
export class View {
  readonly kind: number;
  /** The object or list that has the keys. */
  readonly holder: Holder | undefined;
  /** The key under which the input has `holder`, if that is not the input itself. */
  readonly envelope: Key | undefined = undefined;
  private sent: readonly Key[] | undefined = undefined;

  constructor(
    readonly input: unknown,
    readonly call: Call,
    readonly direction: Direction,
  ) {
    this.kind = kindOf(input, call, direction);
    if (this.kind !== KIND.other) {
      this.holder = this.kind === KIND.list || this.kind === KIND.object ? (input as Holder) : undefined;
    } else if (direction === 'write') {
      const spread = spreadCollection(input);
      this.holder = spread === input ? undefined : (spread as Holder);
    } else if (isObject(input) && Array.isArray(input.$values)) {
      this.holder = input.$values;
      this.envelope = '$values';
    } else {
      const isKeyed = isInputObject(input, call) && !('$ref' in input && followsReferences(call.settings));
      this.holder = isKeyed ? input : undefined;
    }
  }

  get isList(): boolean {
    return Array.isArray(this.holder);
  }

  keys(): readonly Key[] {
    return (this.sent ??= this.listKeys());
  }

  has(key: Key): boolean {
    return this.direction === 'read' ? hasInputKey(this.holder!, key, this.call) : isPresent(this.holder!, key);
  }

  /** Gives `FAIL` if a getter throws. The type's own converter reports that. */
  at(key: Key): unknown {
    try {
      return this.direction === 'read' ? inputAt(this.holder!, key, this.call) : getOwn(this.holder!, key);
    } catch {
      return FAIL;
    }
  }

  private listKeys(): readonly Key[] {
    const { holder, call } = this;
    if (Array.isArray(holder)) return [...holder.keys()];
    if (this.direction === 'write') return Object.keys(holder!).filter((key) => this.has(key));
    return inputKeys(holder as JsonObject, call).concat(call.foreign?.gettersOf(holder!) ?? []);
  }
}
