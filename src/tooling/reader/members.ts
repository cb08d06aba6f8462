// Which properties of a class are members. This mirrors what the run time decides in contracts/class-members.ts.
import type * as TS from 'typescript';
import { type Annotation, annotationsOf, keyOf, named, optionType } from './annotations';
import { type ClassNode, baseTypesOf, classOption, instanceTypeOf, isStrict, lineageOf, sourcesOf } from './classes';
import { type Compiler, hasModifier, isProjectSource, perProgram } from './compiler';
import { sourceOfBase } from './derived';
import { isPlainDescriptor } from './plain-descriptor';

export type MemberNode = TS.PropertyDeclaration | TS.AccessorDeclaration | TS.ParameterDeclaration;

export interface Property {
  readonly key: string;
  /** Of a getter and a setter, the one with decorators, or else the first. */
  readonly node: MemberNode;
  /** The class that declares it last. */
  readonly owner: ClassNode;
  /** Its own and those that it inherits, nearest first. */
  readonly annotations: readonly Annotation[];
  readonly isAccessor: boolean;
  readonly canGet: boolean;
  readonly canSet: boolean;
}

function declarationsIn(compiler: Compiler, owner: ClassNode): MemberNode[] {
  const { ts } = compiler;
  return owner.members.flatMap((member): MemberNode[] => {
    if (ts.isConstructorDeclaration(member))
      return member.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, member));
    const isProperty = ts.isPropertyDeclaration(member) || ts.isAccessor(member);
    return isProperty && !hasModifier(compiler, member, ts.ModifierFlags.Static) ? [member] : [];
  });
}

/** The class whose property reaches `node` through `partial`, `pick` or `omit`. */
function sourceOfKey(compiler: Compiler, node: ClassNode, key: string): ClassNode | undefined {
  const derived = lineageOf(compiler, node).find((owner) => sourceOfBase(compiler, owner));
  const isKept = derived && baseTypesOf(compiler, derived).some((base) => base.getProperty(key));
  return isKept ? sourceOfBase(compiler, derived) : undefined;
}

/** Those that a member keeps from such a class. A descriptor that only repeats the type there gives way to its own. */
function keptAnnotations(compiler: Compiler, node: ClassNode, key: string): Annotation[] {
  const source = sourceOfKey(compiler, node, key);
  if (!source) return [];
  const own = lineageOf(compiler, source).flatMap((item) => annotationsOf(compiler, item).onMembers.get(key) ?? []);
  return [...own, ...keptAnnotations(compiler, source, key)].filter(
    ({
      name,
      call: {
        arguments: [given],
      },
    }) => name !== 'JsonType' || !given || !isPlainDescriptor(compiler, given),
  );
}

function propertyOf(compiler: Compiler, node: ClassNode, owner: ClassNode, key: string, nodes: MemberNode[]): Property {
  const { ts } = compiler;
  const annotated = key.startsWith('#') ? [owner] : lineageOf(compiler, node);
  return {
    key,
    node: nodes.find((item) => ts.getDecorators(item)) ?? nodes[0]!,
    owner,
    annotations: [
      ...annotated.flatMap((item) => annotationsOf(compiler, item).onMembers.get(key) ?? []),
      ...keptAnnotations(compiler, node, key),
    ],
    isAccessor: ts.isAccessor(nodes[0]!) || ts.isAutoAccessorPropertyDeclaration(nodes[0]!),
    canGet: !nodes.every(ts.isSetAccessor),
    canSet: !nodes.every(ts.isGetAccessor),
  };
}

/** The properties that the project's sources declare for a class, parents' first. */
export const propertiesOf = perProgram((compiler, node: ClassNode): Property[] => {
  const properties = new Map<string, Property>();
  for (const owner of [...lineageOf(compiler, node)].reverse()) {
    if (owner !== node && !isProjectSource(owner.getSourceFile())) continue;
    const own = new Map<string, MemberNode[]>();
    for (const declaration of declarationsIn(compiler, owner)) {
      const key = keyOf(compiler, declaration.name);
      if (key !== undefined) own.set(key, [...(own.get(key) ?? []), declaration]);
    }
    own.forEach((nodes, key) => properties.set(key, propertyOf(compiler, node, owner, key, nodes)));
  }
  return [...properties.values()];
});

/** A property's type in `holder`, which may be a subclass or a generic class with its arguments. Of a signal, its value's. */
export function typeIn(compiler: Compiler, holder: TS.Type, property: Property): TS.Type {
  const type = fieldTypeIn(compiler, holder, property);
  const [getter] = named(property.annotations, 'JsonSignal')
    ? compiler.checker.getNonNullableType(type).getCallSignatures()
    : [];
  if (!getter) return type;
  const mayBeAbsent = compiler.checker.getNonNullableType(type) !== type;
  return mayBeAbsent
    ? compiler.checker.getNullableType(getter.getReturnType(), compiler.ts.TypeFlags.Undefined)
    : getter.getReturnType();
}

function fieldTypeIn({ ts, checker }: Compiler, holder: TS.Type, { key, node }: Property): TS.Type {
  const symbol = ts.isPrivateIdentifier(node.name)
    ? holder.getProperties().find(({ declarations }) => declarations?.includes(node))
    : checker.getPropertyOfType(holder, key);
  return symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(node);
}

/** `@JsonInclude` in a subclass lifts a parent's `@JsonIgnore`. */
export function isIgnored({ ts, checker }: Compiler, { annotations }: Property): boolean {
  const holderOf = ({ node }: Annotation): TS.Node | undefined => ts.findAncestor(node, ts.isClassLike) ?? node.parent;
  const always = annotations.find(({ name, call: { arguments: given } }) => {
    const when = name === 'JsonIgnore' && given[0] && checker.getTypeAtLocation(given[0]);
    return when === undefined || (when && when.isStringLiteral() && when.value === 'always');
  });
  const included = named(annotations, 'JsonInclude');
  if (!always || !included) return always !== undefined;
  return holderOf(always) === holderOf(included) || annotations.indexOf(always) < annotations.indexOf(included);
}

export function isFunction({ checker }: Compiler, type: TS.Type): boolean {
  const present = checker.getNonNullableType(type);
  return (present.isUnion() ? present.types : [present]).every(
    (part) => part.getCallSignatures().length + part.getConstructSignatures().length > 0 || isFunctionClass(part),
  );
}

function isFunctionClass(type: TS.Type): boolean {
  return type.getSymbol()?.name === 'Function' && type.getProperty('apply') !== undefined;
}

/** In doubt a class counts as opt-in, since a `@JsonType` on a field that was left out would make it leak. */
function isOptIn(compiler: Compiler, node: ClassNode): boolean {
  const members = classOption(compiler, node, 'members');
  return members !== undefined && !(members.isStringLiteral() && members.value === 'all');
}

/** What the nearest `@JsonConstructor` is given, on a class or on a static factory. */
function constructorArguments(compiler: Compiler, node: ClassNode): readonly TS.Expression[] {
  const annotations = lineageOf(compiler, node).flatMap((owner) => {
    const { onClass, onMembers } = annotationsOf(compiler, owner);
    return [onClass, ...onMembers.values()].flat();
  });
  return named(annotations, 'JsonConstructor')?.call.arguments ?? [];
}

/** The keys that it lists. */
export function listedArguments(compiler: Compiler, node: ClassNode): string[] {
  return constructorArguments(compiler, node)
    .filter(compiler.ts.isStringLiteralLike)
    .map(({ text }) => text);
}

/** Whether the constructor or factory takes one object of all the members. */
export function takesObject(compiler: Compiler, node: ClassNode): boolean {
  return optionType(compiler, constructorArguments(compiler, node)[0], 'object') !== undefined;
}

function takesPart(compiler: Compiler, node: ClassNode, property: Property): boolean {
  const { ts } = compiler;
  if (isIgnored(compiler, property)) return false;
  if (property.annotations.some(({ name }) => name !== 'JsonIgnore')) return true;
  if (listedArguments(compiler, node).includes(property.key)) return true;
  if (isOptIn(compiler, node) || ts.isPrivateIdentifier(property.node.name)) return false;
  if (hasModifier(compiler, property.node, ts.ModifierFlags.Abstract)) return false;
  if (isFunction(compiler, typeIn(compiler, instanceTypeOf(compiler, node), property))) return false;
  return !property.isAccessor || (property.canGet && property.canSet && isStrict(compiler, node));
}

/** The properties that are read or written. A sole value pushes all others out. */
export const membersOf = perProgram((compiler, node: ClassNode): Property[] => {
  const members = propertiesOf(compiler, node).filter((property) => takesPart(compiler, node, property));
  const soleValues = members.filter(({ annotations }) => named(annotations, 'JsonValue'));
  return soleValues.length > 0 ? soleValues : members;
});

/** The members that come from `partial`, `pick` or `omit`. The class that declares them describes them. */
export function keptMembersOf(compiler: Compiler, node: ClassNode): Property[] {
  const seen = new Set(propertiesOf(compiler, node).map(({ key }) => key));
  return sourcesOf(compiler, node)
    .flatMap((source) => membersOf(compiler, source))
    .filter(({ key }) => !seen.has(key) && seen.add(key) && sourceOfKey(compiler, node, key));
}

/** Whether the user chose the member's JSON, with a converter or with a descriptor that says more than a type can. */
export function hasChosenJson(compiler: Compiler, { annotations }: Property): boolean {
  const stated = named(annotations, 'JsonType', 'JsonConverter');
  if (!stated) return false;
  const [argument] = stated.call.arguments;
  return stated.name === 'JsonConverter' || !argument || !isPlainDescriptor(compiler, argument);
}
