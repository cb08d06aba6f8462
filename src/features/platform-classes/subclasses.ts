// A subclass of Map, Set, Array, Date, URL or Uint8Array is written as its base, unless something would be lost by that.
import { nameOf } from '../../contracts/classes';
import { type AnyDescriptor, descriptorOf, isServedBy } from '../../contracts/descriptors';
import { opaqueBase } from '../../contracts/platform';
import { setupError } from '../../errors/json-error';
import { type JsonObject, prototypeOf } from '../../json/value';
import { classOf } from '../../metadata/identity';
import { annotationsOf, isNeverWritten } from '../../metadata/read';
import type { Call } from '../../runtime/call';
import type { TypeConverter, Write } from '../../runtime/converter';
import type { Class } from '../../types/model';
import { overridesToJson } from './typed-arrays';

/** The prototypes of the values that need no further look, by the kind of descriptor that takes them. */
const USUAL_PROTOTYPES: Partial<Record<AnyDescriptor['kind'], object>> = {
  array: Array.prototype,
  tuple: Array.prototype,
  oneOrMany: Array.prototype,
  set: Set.prototype,
  map: Map.prototype,
  date: Date.prototype,
  url: URL.prototype,
  bytes: Uint8Array.prototype,
};

/** Refuses decorated members, and with `fieldsToo` any field that is not ignored. */
export function refuseLostMembers(value: object, type: Class, fieldsToo: boolean): void {
  const { members } = annotationsOf(type);
  const isItem = (key: string): boolean => /^\d+$/.test(key) || typeof (value as JsonObject)[key] === 'function';
  const fields = fieldsToo ? Object.keys(value).filter((key) => !isItem(key)) : [];
  const lost = [...members.keys(), ...fields].find((name) => !isNeverWritten(value, name));
  if (lost === undefined) return;
  throw setupError(
    `${nameOf(type)}.${lost}: it would be lost, as the class is written like any ${opaqueBase(type)}. Give the class a converter or a toJSON, or put @JsonIgnore on the member.`,
  );
}

/** Lets a subclass have its say before `converter`, the built-in one of `descriptor`, writes it. */
export function heedingSubclasses(
  converter: TypeConverter,
  descriptor: AnyDescriptor,
  /** Writes a value that has a `toJSON` of its own, given how the built-in converter writes. */
  byToJson: (write: Write) => Write,
): TypeConverter {
  const usual = USUAL_PROTOTYPES[descriptor.kind] as { toJSON?: unknown } | undefined;
  if (!usual) return converter;
  const { write } = converter;
  // A date's format was asked for by name, and a toJSON does not know of it.
  const heedsToJson = descriptor.kind !== 'date' || (descriptor.format ?? 'iso') === 'iso';
  const writeOther = (value: object, call: Call, depth: number): unknown => {
    const type = classOf(value);
    if (!isServedBy(descriptorOf(type), (usual as object).constructor as Class)) return write(value, call, depth);
    if (heedsToJson && overridesToJson(value)) return byToJson(write)(value, call, depth);
    refuseLostMembers(value, type, false);
    return write(value, call, depth);
  };
  // Lists have a function of their own. It sees only arrays, so the engine knows their prototype without a call.
  const writeList: Write = (value, call, depth) =>
    typeof value !== 'object' ||
    value === null ||
    (!('toJSON' in value) && Object.getPrototypeOf(value) === Array.prototype)
      ? write(value, call, depth)
      : writeOther(value, call, depth);
  const writeAny: Write = (value, call, depth) =>
    typeof value !== 'object' ||
    value === null ||
    (prototypeOf(value) === usual && (value as typeof usual).toJSON === usual.toJSON)
      ? write(value, call, depth)
      : writeOther(value, call, depth);
  return { ...converter, usual: { prototype: usual, write }, write: Array.isArray(usual) ? writeList : writeAny };
}
