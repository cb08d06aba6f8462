// The values that several types have in common. The checker works that out for `A & B`, but not where an index
// signature of `B` meets a key of `A`, or one list's items meet another's.
import type * as TS from 'typescript';
import { ANY, type Form, withAbsence } from './form';
import { readUnion } from './read-union';
import { addsNothing, isImpossible, isList, isPlainObject, isPrimitive } from './sorts';
import { type TypeReader, casesOf, hasFlags } from './type-reader';

/** The types that must be read together for one case of each side, or nothing if no value has them all. */
function narrow(reader: TypeReader, given: readonly TS.Type[]): TS.Type[] | undefined {
  const { checker } = reader;
  const types = [...new Set(given)];
  if (types.some((type) => isImpossible(reader, type))) return undefined;
  const fitsAll = (type: TS.Type, others: readonly TS.Type[]): boolean =>
    others.every((other) => checker.isTypeAssignableTo(type, other));
  const whole = types.filter(
    (type) => isPrimitive(reader, type) || !(isList(reader, type) || isPlainObject(reader, type)),
  );
  if (whole.length > 0) {
    const narrowest = whole.find((type) => fitsAll(type, types));
    return narrowest && [narrowest];
  }
  const lists = types.filter((type) => isList(reader, type));
  const objects = types.filter((type) => !lists.includes(type));
  if (lists.length > 0) return lists.some((list) => fitsAll(list, objects)) ? lists : undefined;
  const telling = objects.filter((type) => !addsNothing(reader, type));
  return telling.length > 0 ? telling : objects.slice(0, 1);
}

/** Whether the key or the item may be absent is `optional`, whatever the types say. */
export function readJoint(reader: TypeReader, given: readonly TS.Type[], optional: boolean): Form {
  const { TypeFlags } = reader.ts;
  const types = [...new Set(given)].filter((type) => !hasFlags(type, TypeFlags.Any | TypeFlags.Unknown));
  if (types.length === 0) return given[0] ? reader.read(given[0]) : ANY;
  const present = (type: TS.Type): TS.Type[] => casesOf(type).filter((part) => !hasFlags(part, TypeFlags.Undefined));
  if (types.length === 1 && present(types[0]!).length === casesOf(types[0]!).length && !optional)
    return reader.read(types[0]!);
  let joints = present(types[0]!).map((part) => [part]);
  for (const type of types.slice(1)) {
    const pairs = joints.flatMap((joint) => present(type).map((part) => narrow(reader, [...joint, part])));
    joints = pairs.filter((joint) => joint !== undefined);
  }
  if (joints.length === 0) {
    const names = types.map((type) => reader.checker.typeToString(type)).join(' and ');
    return withAbsence({ kind: 'never', reason: `no value is both ${names}. Change one of them.` }, optional, false);
  }
  const single = joints.flatMap((joint) => (joint.length === 1 ? joint : []));
  const joined = joints.filter((joint) => joint.length > 1).map((joint) => reader.readTogether(joint));
  return readUnion(reader, optional ? [...single, reader.checker.getUndefinedType()] : single, undefined, joined);
}
