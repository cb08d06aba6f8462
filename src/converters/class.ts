import { opaqueBase, classOf, extendsClass, isInstanceOf, nameOf } from '../contracts/classes';
import { usesToJson } from '../contracts/object-contract';
import type { ContractResolver } from '../contracts/resolver';
import { ANY, type ClassShape, type Normal, shapeOf } from '../contracts/shape';
import { type UnionModel, familyOf } from '../contracts/union-contract';
import { setupError } from '../errors/json-error';
import { isObject, isPlainObject } from '../json/value';
import type { Class } from '../types/model';
import { writeToJson } from './any';
import type { Bound } from './bound';
import { type ObjectBinder, ObjectConverter } from './object';
import { withReferences } from './references';
import { UnionConverter, type UnionScope } from './union';
import { untaggedConverter } from './union-untagged';

const WRITTEN_AS: Readonly<Record<string, Class>> = { Date, URL, Map, Set, Array, Uint8Array };

export function unionConverter(union: UnionModel, scope: UnionScope, shape: Normal, binder: ObjectBinder): Bound {
  if (union.options.encoding === 'untagged') return untaggedConverter(union, scope, binder);
  return withReferences(new UnionConverter(union, scope, binder), shape, binder);
}

/** For a class that carries or inherits a `@JsonUnion`: that union, and the cases that are of this class. */
export function familyScope(
  { of: type, members }: ClassShape,
  resolver: ContractResolver,
): (UnionScope & { union: UnionModel }) | undefined {
  const family = members ? undefined : familyOf(type);
  if (!family) return undefined;
  const union = resolver.union(family.shape, family.owner);
  const cases = union.cases.filter(
    ({ shape }) => type === family.owner || (shape.kind === 'class' && extendsClass(shape.of, type)),
  );
  if (cases.length === 0)
    throw setupError(`${nameOf(type)} is not a case of ${union.label}. Add it to the list in @JsonUnion.`);
  return {
    union,
    cases,
    declared: cases.find((item) => item.type === type),
    applied: resolver.converters(family.owner),
  };
}

/** A platform class without a converter of its own. Its subclass, or its twin from another realm, can be written. */
function builtInConverter(type: Class, base: string, writer: Bound | undefined): Bound {
  const remedy = base === 'Promise' ? 'Await it first.' : 'Give it a converter, or put @JsonIgnore on its member.';
  const refuse = (): never => {
    throw setupError(
      `${nameOf(type)} cannot be read from JSON. Declare a supported type with @JsonType, or give it a converter.`,
    );
  };
  return {
    passing: 0,
    parts: (direction) => (direction === 'read' ? refuse() : []),
    read: refuse,
    write: (value, run, depth) =>
      writer ? writer.write(value, run, depth) : run.expected('a value that JSON can hold', value, remedy),
  };
}

/** The built-in converter of a class. `builtIn` gives that of another shape, without its line of converters. */
export function classConverter(shape: ClassShape, binder: ObjectBinder, builtIn: (shape: Normal) => Bound): Bound {
  const { of: type } = shape;
  const family = familyScope(shape, binder.resolver);
  if (family) return unionConverter(family.union, family, shape, binder);
  const base = opaqueBase(type);
  const writtenAs = base === undefined ? undefined : WRITTEN_AS[base];
  if (base !== undefined && (writtenAs || !usesToJson(type))) {
    return builtInConverter(type, base, writtenAs && builtIn(shapeOf(writtenAs)));
  }
  const object = new ObjectConverter(shape, binder);
  const bound = withReferences(object, shape, binder);
  if (shape.members || !usesToJson(type)) return bound;
  return {
    passing: 0,
    parts: (direction) => (direction === 'read' ? [bound] : []),
    read: (json, run, depth, holder, key) => bound.read(json, run, depth, holder, key),
    write: (value, run, depth) =>
      isInstanceOf(value, type)
        ? writeToJson(value as object, binder.bind(ANY), run, depth)
        : bound.write(value, run, depth),
  };
}

/** Hands an instance of a subclass to that subclass's line before any converter or `$id` of the declared class. */
export function bySubclass(bound: Bound, type: Class, binder: ObjectBinder): Bound {
  return {
    passing: 0,
    handlesNull: bound.handlesNull,
    parts: () => [bound],
    read: (json, run, depth, holder, key) => bound.read(json, run, depth, holder, key),
    write(value, run, depth) {
      const isOther =
        isObject(value) &&
        !isPlainObject(value) &&
        Object.getPrototypeOf(value) !== type.prototype &&
        isInstanceOf(value, type);
      return (isOther && classOf(value) !== type ? binder.prepare(classOf(value), 'write') : bound).write(
        value,
        run,
        depth,
      );
    },
  };
}
