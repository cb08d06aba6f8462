// Interfaces, object literals, mapped types and their intersections.
import type * as TS from 'typescript';
import { isOneOf } from '../../types/kinds';
import { named } from './annotations';
import { Unreadable } from './compiler';
import { type Form, type Index, NEVER, sameKey } from './form';
import { hasChosenJson, propertiesOf } from './members';
import { readJoint } from './read-joint';
import { hasSymbolKey, isBrand } from './sorts';
import { type TypeReader, casesOf, hasFlags, partsOfAll, readPart } from './type-reader';

function nameOfType(type: TS.Type): string | undefined {
  const name = (type.aliasSymbol ?? type.getSymbol())?.name;
  if (!name || name.startsWith('__')) return undefined;
  // `Partial<User>` is called PartialUser.
  return name + ((type.aliasTypeArguments?.[0] && nameOfType(type.aliasTypeArguments[0])) ?? '');
}

/** A symbol is no JSON key, and `Omit<User, 'id'>` drags the methods along. */
function holdsData({ ts }: TypeReader, property: TS.Symbol): boolean {
  const isMethod = property.declarations?.some((node) => ts.isMethodDeclaration(node) && ts.isClassLike(node.parent));
  return !hasSymbolKey(property) && !isMethod;
}

/** `Pick<User, 'name'>` is a plain object, which knows nothing of the decorators on `User.name`. */
function refuseLostAnnotations(reader: TypeReader, type: TS.Type, { name, declarations }: TS.Symbol): void {
  const { ts, checker } = reader;
  const node = declarations?.[0];
  const owner = node && (ts.isParameter(node) ? node.parent.parent : node.parent);
  const property = owner && ts.isClassLike(owner) && propertiesOf(reader, owner).find(({ key }) => key === name);
  if (!property) return;
  const lost =
    property.annotations.find(
      (annotation) => !isOneOf(annotation.name, 'JsonType', 'JsonInclude', 'JsonOrder', 'JsonRequired'),
    ) ?? (hasChosenJson(reader, property) ? named(property.annotations, 'JsonType') : undefined);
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

/** An index signature, with the value types of all that have its key. */
interface Signature {
  readonly key: Form | undefined;
  readonly types: TS.Type[];
}

function signaturesOf(reader: TypeReader, types: readonly TS.Type[]): Signature[] {
  const signatures: Signature[] = [];
  for (const { keyType, type } of types.flatMap((each) => reader.checker.getIndexInfosOfType(each))) {
    const form = reader.readAnew(keyType);
    if (form.kind === 'never') continue;
    const key = form.kind === 'number' || form.kind === 'template' ? form : undefined;
    const known = signatures.find((other) => sameKey(other.key, key));
    if (known) known.types.push(type);
    else signatures.push({ key, types: [type] });
  }
  const ofAll = signatures.find(({ key }) => !key)?.types ?? [];
  return signatures
    .filter(({ key, types }) => !key || types.some((type) => !ofAll.includes(type)))
    .map(({ key, types }) => ({ key, types: key ? [...types, ...ofAll] : types }));
}

function readValue(reader: TypeReader, { types }: Signature): Form {
  if (types.some((type) => hasFlags(type, reader.ts.TypeFlags.Never))) return NEVER;
  return types.length === 1 ? reader.read(types[0]!) : readJoint(reader, types, false);
}

/** In an intersection, a key of one part must also fit the index signatures of the others. */
function indexTypesFor({ ts, checker }: TypeReader, name: string, parts: readonly TS.Type[]): TS.Type[] {
  const applies = ({ keyType }: TS.IndexInfo): boolean =>
    hasFlags(keyType, ts.TypeFlags.Number)
      ? String(Number(name)) === name
      : checker.isTypeAssignableTo(checker.getStringLiteralType(name), keyType);
  return parts
    .filter((part) => !part.getProperty(name))
    .flatMap((part) =>
      checker
        .getIndexInfosOfType(part)
        .filter(applies)
        .map(({ type }) => type),
    );
}

function readKey(reader: TypeReader, properties: readonly TS.Symbol[], parts: readonly TS.Type[]): Form {
  const { ts, checker } = reader;
  const declared = properties.map((property) => checker.getTypeOfSymbol(property));
  const types = [...declared, ...(parts.length > 1 ? indexTypesFor(reader, properties[0]!.name, parts) : [])];
  // No JSON has ever had to hold a brand.
  if (parts.length > 1 && isBrand(reader, properties[0]!)) return readJoint(reader, types, true);
  if (types.length === 1) return reader.read(types[0]!);
  const mayBeAbsent = (type: TS.Type): boolean =>
    casesOf(type).some((part) => hasFlags(part, ts.TypeFlags.Undefined | ts.TypeFlags.Any | ts.TypeFlags.Unknown));
  return readJoint(reader, types, declared.every(mayBeAbsent));
}

/** The values that all of `types` have in common. */
export function readObject(reader: TypeReader, types: readonly TS.Type[]): Form {
  const [type] = types as [TS.Type];
  const name = nameOfType(type);
  const all = types.flatMap((each) => reader.checker.getPropertiesOfType(each));
  const properties = all.filter((property) => holdsData(reader, property));
  const signatures = signaturesOf(reader, types);
  if (properties.length === 0 && signatures.length === 1) {
    const [{ key }] = signatures as [Signature];
    const needsCast = all.length > 0 || key !== undefined || types.length > 1;
    return { kind: 'record', item: readValue(reader, signatures[0]!), key, needsCast };
  }
  // To TypeScript, `{}` is any value but null, and not an object without keys.
  if (all.length + signatures.length === 0) return { kind: 'notNull', needsCast: true };
  const [members, indexes] = [new Map<string, Form>(), [] as Index[]];
  reader.later(type, () => {
    const byName = new Map<string, TS.Symbol[]>();
    for (const property of properties) {
      refuseLostAnnotations(reader, type, property);
      byName.set(property.name, [...(byName.get(property.name) ?? []), property]);
    }
    const parts = partsOfAll(types);
    byName.forEach((own, key) =>
      members.set(
        key,
        readPart(name ? `${name}.${key}` : key, () => readKey(reader, own, parts)),
      ),
    );
    for (const signature of signatures) indexes.push({ key: signature.key, value: readValue(reader, signature) });
    // Without named keys, every key is data, and so none is skipped.
    if (members.size === 0 && indexes.length > 0 && indexes.every(({ key }) => key))
      indexes.push({ key: undefined, value: NEVER });
  });
  const isExact =
    types.length === 1 &&
    signatures.length === 0 &&
    all.every((each) => holdsData(reader, each) && !isBrand(reader, each));
  const needsCast = !isExact || properties.some((property) => keyNeedsCast(reader, property));
  return { kind: 'object', members, indexes, name, needsCast };
}
