import type { ContractResolver } from '../contracts/resolver';
import type { Holder, Key } from '../json/value';
import type { AnyConverter, Type } from '../types/model';
import type { Settings } from '../types/settings';
import type { Run } from './run';

export type Direction = 'read' | 'write';

/** `depth` counts the containers around the value; `holder[key]` is where it stands. Returns `FAIL` on failure. */
export type Read = (json: unknown, run: Run, depth: number, holder?: Holder, key?: Key) => unknown;
/** Returns a JSON value, `undefined` to leave a key out, or `FAIL`. */
export type Write = (value: unknown, run: Run, depth: number) => unknown;

/** A converter bound to one contract. Always call `read` and `write` through it: they may be replaced when hot. */
export interface Bound {
  read: Read;
  write: Write;
  /** The kinds of primitive that are their own result both ways, so that a container need not make the call. */
  readonly passing: number;
  /** The converters that this one will call; absent on a leaf. Asking builds their contracts, to find setup errors. */
  parts?(direction: Direction): readonly Bound[];
  readonly handlesNull?: boolean | undefined;
  /** The JSON is that of a single field, so this converter's own value has no `$id`. */
  isTransparent?(value?: object): boolean;
}

export const STRING = 1;
export const NUMBER = 2;
export const INTEGER = 4;
export const BOOLEAN = 8;
export const NULL = 16;

export function passes(passing: number, value: unknown): boolean {
  if (typeof value === 'string') return (passing & STRING) !== 0;
  if (typeof value === 'number') {
    return passing & NUMBER ? value - value === 0 : (passing & INTEGER) !== 0 && Number.isSafeInteger(value);
  }
  return (passing & (typeof value === 'boolean' ? BOOLEAN : value === null ? NULL : 0)) !== 0;
}

/** Finds the converter for a type. */
export interface Binder {
  readonly settings: Settings;
  readonly resolver: ContractResolver;
  readonly isSketch: boolean;
  /** A twin whose converters build no instances. See `sketch.ts`. */
  sketch(): this;
  /** `coerce` is that of the class whose member this is. `converter` goes before all others. */
  bind(type: Type, coerce?: boolean, converter?: AnyConverter): Bound;
  /** The same, with all that it reaches checked for setup errors. */
  prepare(type: Type, direction: Direction): Bound;
  /** Throws all the setup errors that `root` reaches. */
  check(root: Bound, direction: Direction): Bound;
  /** Without `except` in its line, so that a converter's wire type never leads back to it. */
  bindWire(type: Type, coerce: boolean, except: AnyConverter): Bound;
}

export function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** Stands for a converter that cannot be built yet, as in a recursive type. */
export function forwarding(target: () => Bound): Bound {
  return {
    passing: 0,
    read: (json, run, depth, holder, key) => target().read(json, run, depth, holder, key),
    write: (value, run, depth) => target().write(value, run, depth),
    parts: () => [target()],
  };
}
