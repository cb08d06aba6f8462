// The checker spells a union out flat: `boolean` as `true | false`, an enum as its members. This gathers them again.
import type * as TS from 'typescript';
import { type ClassNode, classOfType, familyOf, instanceTypeOf, lineageOf } from './classes';
import { isFromJsonwright } from './compiler';
import { type Form, type Literal, NEVER, withAbsence } from './form';
import { addsNothing, isImpossible } from './sorts';
import type { TypeReader } from './type-reader';

/** Makes forms of the parts that it knows, and removes those from the set. */
type Gatherer = (reader: TypeReader, parts: Set<TS.Type>) => Form[];

function take(parts: Set<TS.Type>, test: (part: TS.Type) => unknown): TS.Type[] {
  return [...parts].filter((part) => test(part) && parts.delete(part));
}

function enumOf({ ts, checker }: TypeReader, { flags, symbol }: TS.Type): TS.Symbol | undefined {
  const declaration = flags & ts.TypeFlags.EnumLike ? symbol.valueDeclaration : undefined;
  if (!declaration) return undefined;
  return ts.isEnumMember(declaration) ? checker.getSymbolAtLocation(declaration.parent.name) : symbol;
}

function readEnum({ ts, checker }: TypeReader, symbol: TS.Symbol, parts: readonly TS.Type[]): Form {
  const declared = checker.getDeclaredTypeOfSymbol(symbol);
  const isWhole = parts.length >= (declared.isUnion() ? declared.types.length : 1);
  const members = symbol.declarations!.filter(ts.isEnumDeclaration).flatMap((declaration) => [...declaration.members]);
  const values = new Map<string, string | number>();
  for (const member of members) {
    const value = checker.getConstantValue(member);
    if (value === undefined) return { kind: 'enum', symbol, values: undefined, needsCast: !isWhole };
    if (isWhole || parts.some((part) => (part as TS.LiteralType).value === value))
      values.set(checker.getSymbolAtLocation(member.name)!.name, value);
  }
  if (isWhole) return { kind: 'enum', symbol, values };
  // A string enum is written by value, and as a literal its member can be a union's tag.
  const isText = members.every((member) => typeof checker.getConstantValue(member) === 'string');
  return isText
    ? { kind: 'literal', values: [...new Set(values.values())], needsCast: true }
    : { kind: 'enum', symbol: undefined, values };
}

const gatherEnums: Gatherer = (reader, parts) => {
  const symbols = new Set([...parts].flatMap((part) => enumOf(reader, part) ?? []));
  return [...symbols].map((symbol) =>
    readEnum(
      reader,
      symbol,
      take(parts, (part) => enumOf(reader, part) === symbol),
    ),
  );
};

const gatherLiterals: Gatherer = ({ ts, checker }, parts) => {
  const flags = take(parts, (part) => part.flags & ts.TypeFlags.BooleanLiteral);
  const others = take(parts, (part) => part.isStringLiteral() || part.isNumberLiteral());
  const values = others.map((part) => (part as TS.LiteralType).value as Literal);
  if (flags.length === 1) values.push(checker.typeToString(flags[0]!) === 'true');
  // The checker's order depends on which literal it happened to meet first, anywhere in the program.
  values.sort((a, b) => (typeof a === typeof b ? (a! < b! ? -1 : 1) : typeof a < typeof b ? -1 : 1));
  const forms: Form[] = values.length > 0 ? [{ kind: 'literal', values }] : [];
  return flags.length > 1 ? [...forms, { kind: 'boolean' }] : forms;
};

const gatherOptions: Gatherer = (reader, parts) => {
  const isOption = ({ symbol }: TS.Type): boolean => {
    const alias = reader.ts.findAncestor(symbol?.declarations?.[0], reader.ts.isTypeAliasDeclaration);
    return alias?.name.text === 'Option' && isFromJsonwright(reader, symbol);
  };
  if (![...parts].some((part) => isOption(part) && part.getProperty('value'))) return [];
  return take(parts, isOption).flatMap((part): Form[] => {
    const value = part.getProperty('value');
    return value ? [{ kind: 'option', item: reader.read(reader.checker.getTypeOfSymbol(value)) }] : [];
  });
};

/** All the cases of a `@JsonUnion` are its base. Only some of them are not, as the base would read the others too. */
const gatherFamilies: Gatherer = (reader, parts) => {
  const classes = (): (ClassNode | undefined)[] => [...parts].map((part) => classOfType(reader, part));
  // The outermost base comes first, as it stands for the cases of the unions inside it too.
  const bases = classes().flatMap((node) => (node ? [...lineageOf(reader, node)].reverse() : []));
  return bases.flatMap((node) => {
    const family = familyOf(reader, node);
    if (!family || family.cases.length < 2 || family.base.typeParameters) return [];
    if (!family.cases.every((item) => !item.typeParameters && classes().includes(item))) return [];
    take(parts, (part) => family.cases.includes(classOfType(reader, part)!));
    return [{ ...reader.readAnew(instanceTypeOf(reader, family.base)), needsCast: true }];
  });
};

const gatherBigints: Gatherer = ({ ts }, parts) => {
  const literals = take(parts, (part) => part.flags & ts.TypeFlags.BigIntLiteral) as TS.BigIntLiteralType[];
  const values = literals.map(({ value }) => `${value.negative ? '-' : ''}${value.base10Value}`).sort();
  return values.length > 0 ? [{ kind: 'bigint', values, needsCast: true }] : [];
};

const GATHERERS = [gatherEnums, gatherLiterals, gatherBigints, gatherOptions, gatherFamilies];

/** `more` are further cases, which have been read already. */
export function readUnion(
  reader: TypeReader,
  types: readonly TS.Type[],
  name: string | undefined,
  more: readonly Form[] = [],
): Form {
  const { TypeFlags } = reader.ts;
  const parts = new Set(types.filter((type) => !isImpossible(reader, type)));
  // All empty interfaces are the same type.
  const [empty] = take(
    parts,
    (part) => part.flags & TypeFlags.Object && addsNothing(reader, part) && part.getProperties().length === 0,
  );
  if (empty) parts.add(empty);
  const optional = take(parts, ({ flags }) => flags & TypeFlags.VoidLike).length > 0;
  const nullable = take(parts, ({ flags }) => flags & TypeFlags.Null).length > 0;
  if (parts.size + more.length === 0)
    return withAbsence(nullable ? { kind: 'literal', values: [null] } : NEVER, optional, false);
  const gathered = GATHERERS.flatMap((gather) => gather(reader, parts));
  const items = [...gathered, ...[...parts].map((part) => reader.read(part)), ...more];
  // The caller copies the result, which a form that is still empty would not survive.
  const isBare = items.length === 1 && (optional || nullable || gathered.length === 1);
  return withAbsence(isBare ? items[0]! : { kind: 'union', items, name }, optional, nullable);
}
