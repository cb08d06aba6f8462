// What a class's source declares: the members that it must describe, their forms, and what its constructor takes.
import type * as TS from 'typescript';
import { type Annotation, annotationsOf, named } from './annotations';
import {
  type ClassNode,
  hasConverter,
  hasOwnAnnotations,
  instanceTypeOf,
  isStrict,
  lineageOf,
  nameOf,
} from './classes';
import { type Compiler, Unreadable, findAll, hasModifier, perProgram } from './compiler';
import { constructorMembers } from './construction';
import { derivedConstantsIn } from './derived';
import { isExcused } from './foreign-decorators';
import { type Form, isNullable, isOptional, withAbsence, withoutAbsence } from './form';
import { type Property, hasChosenJson, listedArguments, membersOf, takesObject, typeIn } from './members';
import { prune } from './prune';
import { createTypeReader } from './read-type';
import { type Problem, problemAt } from './result';

export interface DeclaredMember extends Property {
  readonly type: TS.Type;
  readonly isInherited: boolean;
  readonly optional: boolean;
  readonly nullable: boolean;
  /** `@IsOptional` or `@ValidateIf` lets it be missing or `null`. */
  readonly isExcused: boolean;
  /** The `@JsonType` or `@JsonConverter` that holds for it. */
  readonly explicit: Annotation | undefined;
  /** A missing type is a fault. A getter alone can be written without one. */
  readonly needsType: boolean;
}

export interface DeclaredClass {
  readonly node: ClassNode;
  readonly name: string;
  readonly isStrict: boolean;
  readonly members: readonly DeclaredMember[];
  readonly construct: readonly string[] | undefined;
}

export const typeReaderOf = perProgram((compiler, strict: boolean) => createTypeReader(compiler, strict));

/** The nearest ancestor that describes the member. Only a strict class is sure to be described. */
function describerOf(compiler: Compiler, node: ClassNode, { key }: Property): ClassNode | undefined {
  return lineageOf(compiler, node)
    .slice(1)
    .filter((owner) => isStrict(compiler, owner) || (!isStrict(compiler, node) && hasOwnAnnotations(compiler, owner)))
    .find((owner) => membersOf(compiler, owner).some((member) => member.key === key));
}

/** An inherited descriptor gives way if this class has another type for the member, unless the user chose its JSON. */
function explicitOf(compiler: Compiler, node: ClassNode, member: Property, type: TS.Type): Annotation | undefined {
  const stated = named(member.annotations, 'JsonType', 'JsonConverter');
  const holder = lineageOf(compiler, node).find((owner) =>
    annotationsOf(compiler, owner).onMembers.get(member.key)?.includes(stated!),
  );
  if (!holder || holder === node || hasChosenJson(compiler, member)) return stated;
  return typeIn(compiler, instanceTypeOf(compiler, holder), member) === type ? stated : undefined;
}

function declareMember(compiler: Compiler, node: ClassNode, member: Property, isArgument: boolean): DeclaredMember[] {
  const { ts } = compiler;
  const type = typeIn(compiler, instanceTypeOf(compiler, node), member);
  const isInherited = member.owner !== node;
  if (isInherited) {
    const describer = describerOf(compiler, node, member);
    const isDescribed = describer && typeIn(compiler, instanceTypeOf(compiler, describer), member) === type;
    if (isDescribed || ts.isPrivateIdentifier(member.node.name)) return [];
  }
  const has = (flags: TS.TypeFlags): boolean =>
    (type.isUnion() ? type.types : [type]).some((part) => part.flags & flags);
  const isOwnJson = hasConverter(compiler, node) || named(member.annotations, 'JsonExtensionData') !== undefined;
  const declared: DeclaredMember = {
    ...member,
    type,
    isInherited,
    optional: has(ts.TypeFlags.VoidLike) || member.node.questionToken !== undefined,
    nullable: has(ts.TypeFlags.Null),
    isExcused: isExcused(compiler, node, member.key),
    explicit: explicitOf(compiler, node, member, type),
    needsType: !isOwnJson && (member.canSet || isArgument),
  };
  return [declared];
}

export function declareClass(compiler: Compiler, node: ClassNode): DeclaredClass {
  const construct = constructorMembers(compiler, node);
  const taken = construct ?? listedArguments(compiler, node);
  const members = membersOf(compiler, node).flatMap((member) =>
    declareMember(compiler, node, member, taken.includes(member.key) || takesObject(compiler, node)),
  );
  return { node, name: nameOf(compiler, node), isStrict: isStrict(compiler, node), members, construct };
}

/** The classes of a file that have a jsonwright decorator or a strict ancestor. */
export function declaredClassesIn(compiler: Compiler, file: TS.SourceFile): DeclaredClass[] {
  const { ts } = compiler;
  const isAmbient = (node: TS.Node): boolean => hasModifier(compiler, node as TS.Declaration, ts.ModifierFlags.Ambient);
  return findAll(file, ts.isClassLike)
    .filter((node) => !file.isDeclarationFile && !ts.findAncestor(node, isAmbient))
    .filter((node) => hasOwnAnnotations(compiler, node) || isStrict(compiler, node))
    .map((node) => declareClass(compiler, node));
}

/** `items = []` and `owner = null` show nothing of what they will hold. */
function refuseUndeclared({ ts, checker }: Compiler, { node, type }: DeclaredMember): void {
  if (node.type || ts.isAccessor(node)) return;
  const says = /^(any|null|undefined|(any|never|undefined)\[\])$/.test(checker.typeToString(type));
  if (says) throw new Unreadable('it has no declared type. Declare one; unknown allows any JSON value.');
}

/** The form of a type for use in `file`. `node` is where the source spells the type, if it does. Throws `Unreadable`. */
export function formOfType(
  compiler: Compiler,
  file: TS.SourceFile,
  type: TS.Type,
  node: TS.TypeNode | undefined,
  strict: boolean,
): Form {
  // To the checker, such a constant's instance is the same type as `Partial<User>`, so its form must not be shared.
  const derived = derivedConstantsIn(compiler, node);
  const reader = derived.size > 0 ? createTypeReader(compiler, strict, derived) : typeReaderOf(compiler, strict);
  return prune(compiler, file, reader.read(type));
}

/** With the member's `?` and `| null`. Throws `Unreadable`. */
export function formOf(compiler: Compiler, owner: DeclaredClass, member: DeclaredMember): Form {
  refuseUndeclared(compiler, member);
  const form = formOfType(compiler, owner.node.getSourceFile(), member.type, member.node.type, owner.isStrict);
  if (member.isExcused && form.kind !== 'any' && !(isOptional(form) && isNullable(form)))
    return { ...withAbsence(withoutAbsence(form), true, true), needsCast: true };
  // `unknown` swallows the `undefined` of a `?`.
  return form.kind === 'any' && !form.needsCast ? withAbsence(form, member.optional || member.isExcused, false) : form;
}

/** Where a finding about a member is shown: at its name, or at the class's if an ancestor declares it. */
export function placeOf({ node }: DeclaredClass, member?: DeclaredMember): TS.Node {
  return member && !member.isInherited ? member.node.name : (node.name ?? node);
}

export function memberProblem(owner: DeclaredClass, member: DeclaredMember, message: string): Problem {
  return problemAt(placeOf(owner, member), `${owner.name || 'An anonymous class'}.${member.key}: ${message}`);
}
