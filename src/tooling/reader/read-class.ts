import type * as TS from 'typescript';
import { isOneOf } from '../../types/kinds';
import { named } from './annotations';
import {
  type ClassNode,
  baseTypesOf,
  classOption,
  familyOf,
  hasConverter,
  hasMemberWith,
  inheritedAnnotations,
  instanceTypeOf,
  isStrict,
  lineageOf,
  nameOf,
  sourcesOf,
} from './classes';
import { Unreadable, hasModifier, isProjectSource } from './compiler';
import type { DerivedConstant } from './derived';
import { type Form, type Members, isNullable, withAbsence, withoutAbsence } from './form';
import { type Property, hasChosenJson, membersOf, typeIn } from './members';
import { platformNameOf } from './platform';
import { tagMembersOf } from './tag-members';
import { type TypeReader, readPart } from './type-reader';

const NO_MEMBERS: Members = new Map();

/** Whether reading the class checks all of it, or is in the hands of a converter or of the platform. */
function isChecked(reader: TypeReader, node: ClassNode): boolean {
  if (isStrict(reader, node) || hasConverter(reader, node) || hasMemberWith(reader, node, 'JsonValue')) return true;
  const bases = lineageOf(reader, node).flatMap((owner) => baseTypesOf(reader, owner));
  if (bases.some((base) => isOneOf(platformNameOf(reader, base), 'Date', 'URL', 'Uint8Array'))) return true;
  const family = familyOf(reader, node);
  return family?.base === node && family.cases.length > 0 && family.cases.every((item) => isStrict(reader, item));
}

function refuseUnchecked(reader: TypeReader, node: ClassNode): void {
  if (!reader.strict || isChecked(reader, node)) return;
  const name = nameOf(reader, node);
  throw new Unreadable(
    `the class ${name} is not strict, so its members would not be checked. Put @JsonSerializable() on ${name}. If a registered converter serves it, give the member @JsonType(${name}).`,
  );
}

function hasArguments({ ts, checker }: TypeReader, type: TS.Type): boolean {
  const { target } = type as Partial<TS.TypeReference>;
  const given = checker.getTypeArguments(type as TS.TypeReference).slice(0, target?.typeParameters?.length ?? 0);
  return given.some(({ flags }) => !(flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.TypeParameter)));
}

function dependentMembers(reader: TypeReader, type: TS.Type, node: ClassNode): Property[] {
  if (!node.typeParameters || hasConverter(reader, node) || !hasArguments(reader, type)) return [];
  const declared = instanceTypeOf(reader, node);
  const dependent = membersOf(reader, node).filter(
    (member) =>
      typeIn(reader, type, member) !== typeIn(reader, declared, member) &&
      !hasChosenJson(reader, member) &&
      !named(member.annotations, 'JsonExtensionData'),
  );
  const family = familyOf(reader, node);
  if (family && (dependent.length > 0 || family.cases.some((item) => item !== node && item.typeParameters))) {
    throw new Unreadable(
      `the type arguments of ${reader.checker.typeToString(type)} cannot reach the cases of a @JsonUnion. Give the member a @JsonType, such as a t.union of t.generic cases.`,
    );
  }
  return dependent;
}

/** Only a class whose keys and values follow from its types alone can be compared with others. */
function fieldsOfClass(reader: TypeReader, type: TS.Type, node: ClassNode): Members | undefined {
  if (hasConverter(reader, node) || familyOf(reader, node) || classOption(reader, node, 'naming')) return undefined;
  if (sourcesOf(reader, node).length > 0 || named(inheritedAnnotations(reader, node), 'JsonMigrate')) return undefined;
  const fields = new Map<string, Form>();
  for (const member of membersOf(reader, node)) {
    if (named(member.annotations, 'JsonValue', 'JsonFlatten', 'JsonExtensionData', 'JsonValidate', 'JsonPath'))
      return undefined;
    const [name] = named(member.annotations, 'JsonName')?.call.arguments ?? [];
    const key = name && reader.ts.isStringLiteralLike(name) ? name.text : member.key;
    let form: Form;
    try {
      form = reader.read(typeIn(reader, type, member));
    } catch (error) {
      if (error instanceof Unreadable) return undefined;
      throw error;
    }
    const hasDefault = 'initializer' in member.node && member.node.initializer !== undefined;
    const isFixed = form.kind === 'literal' && !isNullable(form);
    fields.set(key, hasDefault && !isFixed ? withAbsence(withoutAbsence(form), true, isNullable(form)) : form);
  }
  return fields;
}

/** Of the platform's classes, only typed arrays, errors, a form's files and Temporal's have JSON or converters of ours. */
function needsConverter(reader: TypeReader, type: TS.Type): boolean {
  const name = platformNameOf(reader, type);
  if (!name || /^(\w+Array|Buffer|\w*Error|File|Blob)$/.test(name)) return false;
  return !reader.checker.getFullyQualifiedName(type.symbol).includes('Temporal.');
}

export function readClass(reader: TypeReader, type: TS.Type, node: ClassNode): Form {
  const { ts } = reader;
  const { symbol } = type;
  const needsCast = node.typeParameters !== undefined;
  // A registered converter may serve a package's class, and only the run time knows.
  if (!isProjectSource(node.getSourceFile()))
    return { kind: 'class', symbol, members: NO_MEMBERS, needsCast, needsConverter: needsConverter(reader, type) };
  const name = nameOf(reader, node);
  refuseUnchecked(reader, node);
  const dependent = dependentMembers(reader, type, node);
  const read = (member: Property): Form =>
    readPart(`${name}.${member.key}`, () => reader.read(typeIn(reader, type, member)));
  return {
    kind: 'class',
    symbol,
    name,
    needsCast,
    members: new Map(dependent.map((member) => [member.key, read(member)])),
    hasHiddenMember: dependent.some(
      ({ key, node: member }) =>
        key.startsWith('#') || hasModifier(reader, member, ts.ModifierFlags.NonPublicAccessibilityModifier),
    ),
    fields: () => fieldsOfClass(reader, type, node),
    tags: () => tagMembersOf(reader, type, node),
  };
}

export function readDerivedClass(reader: TypeReader, { symbol, source }: DerivedConstant): Form {
  if (isProjectSource(source.getSourceFile())) refuseUnchecked(reader, source);
  return { kind: 'class', symbol, name: symbol.name, members: NO_MEMBERS };
}

/** Declaration files often spell a class as an interface beside a constant of the same name, as with `Float32Array`. */
export function readForeignClass(reader: TypeReader, type: TS.Type): Form | undefined {
  const { ts, checker } = reader;
  const symbol = type.getSymbol();
  const value = symbol?.valueDeclaration;
  if (!value || !(symbol.flags & ts.SymbolFlags.Interface) || isProjectSource(value.getSourceFile())) return undefined;
  if (checker.getTypeOfSymbol(symbol).getConstructSignatures().length === 0) return undefined;
  return { kind: 'class', symbol, members: NO_MEMBERS, needsConverter: needsConverter(reader, type) };
}
