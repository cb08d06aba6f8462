// Interfaces, object literals, mapped types and their intersections.
import type * as TS from 'typescript';
import { named } from './annotations';
import { Unreadable } from './compiler';
import type { Form } from './form';
import { hasChosenJson, propertiesOf } from './members';
import { type TypeReader, readPart } from './type-reader';

function nameOfType(type: TS.Type): string | undefined {
  const name = (type.aliasSymbol ?? type.getSymbol())?.name;
  if (!name || name.startsWith('__')) return undefined;
  // `Partial<User>` is called PartialUser.
  return name + ((type.aliasTypeArguments?.[0] && nameOfType(type.aliasTypeArguments[0])) ?? '');
}

/** A symbol is no JSON key, `key?: never` only forbids its key, and `Omit<User, 'id'>` drags the methods along. */
function holdsData({ ts, checker }: TypeReader, property: TS.Symbol): boolean {
  if (/^__[@#]/.test(property.escapedName as string)) return false;
  if (property.declarations?.some((node) => ts.isMethodDeclaration(node) && ts.isClassLike(node.parent))) return false;
  return !(checker.getTypeOfSymbol(property).flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Never));
}

/** `Pick<User, 'name'>` is a plain object, which knows nothing of the decorators on `User.name`. */
function refuseLostAnnotations(reader: TypeReader, type: TS.Type, { name, declarations }: TS.Symbol): void {
  const { ts, checker } = reader;
  const node = declarations?.[0];
  const owner = node && (ts.isParameter(node) ? node.parent.parent : node.parent);
  const property = owner && ts.isClassLike(owner) && propertiesOf(reader, owner).find(({ key }) => key === name);
  if (!property) return;
  const lost =
    property.annotations.find((annotation) => !/^Json(Type|Include|Order|Required)$/.test(annotation.name)) ??
    (hasChosenJson(reader, property) ? named(property.annotations, 'JsonType') : undefined);
  if (!lost) return;
  throw new Unreadable(
    `${checker.typeToString(type)} is a plain object, so the @${lost.name} on its ${name} would be passed over. Declare a class for it, or give the member a @JsonType.`,
  );
}

/** `t.object` makes a key optional exactly if its type allows `undefined`, which some settings of the compiler dispute. */
function keyNeedsCast({ ts, checker, program }: TypeReader, property: TS.Symbol): boolean {
  const { erasesNull, exactOptionalPropertyTypes } = program.getCompilerOptions();
  if (property.flags & ts.SymbolFlags.Optional) return exactOptionalPropertyTypes === true;
  return (
    erasesNull === true || checker.isTypeAssignableTo(checker.getUndefinedType(), checker.getTypeOfSymbol(property))
  );
}

export function readObject(reader: TypeReader, type: TS.Type): Form {
  const { ts, checker } = reader;
  const name = nameOfType(type);
  const all = checker.getPropertiesOfType(type);
  const properties = all.filter((property) => holdsData(reader, property));
  const [index, ...otherIndexes] = checker
    .getIndexInfosOfType(type)
    .filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbol));
  if (index && (properties.length > 0 || otherIndexes.some((other) => other.type !== index.type))) {
    throw new Unreadable(
      `${checker.typeToString(type)} has both named keys and an index signature, and no descriptor keeps both. Declare a class with @JsonExtensionData, or give the member a @JsonType.`,
    );
  }
  if (index?.type.flags === ts.TypeFlags.Never) return { kind: 'object', members: new Map(), needsCast: true };
  if (index) return { kind: 'record', item: reader.read(index.type), needsCast: all.length > 0 };
  // To TypeScript, `{}` is any value, and not an object without keys.
  if (all.length === 0) return { kind: 'any', needsCast: true };
  const members = new Map<string, Form>();
  for (const property of properties) {
    refuseLostAnnotations(reader, type, property);
    const label = name ? `${name}.${property.name}` : property.name;
    members.set(property.name, readPart(reader, label, checker.getTypeOfSymbol(property)));
  }
  const needsCast = properties.length < all.length || properties.some((property) => keyNeedsCast(reader, property));
  return { kind: 'object', members, name, needsCast };
}
