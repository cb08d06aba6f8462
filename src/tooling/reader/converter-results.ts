// A member's converter must give what the member holds. Only a result that can never be right counts as a fault.
import type * as TS from 'typescript';
import { type Annotation, annotationsOf, named } from './annotations';
import { inheritedAnnotations } from './classes';
import type { Compiler } from './compiler';
import { constructorOf } from './construction';
import { type DeclaredClass, type DeclaredMember, memberProblem } from './declared-class';
import type { Problem } from './result';

/** With these, the member need not hold the result itself: `@JsonType(t.option(…))` wraps it, for instance. */
const INDIRECT = ['JsonType', 'JsonSignal', 'JsonExtensionData', 'JsonIgnore'];

function resultOf({ checker }: Compiler, { call }: Annotation): TS.Type | undefined {
  const given = call.arguments[0] && checker.getTypeAtLocation(call.arguments[0]);
  const converter = given?.getConstructSignatures()[0]?.getReturnType() ?? given;
  const read = converter?.getProperty('read');
  const signatures = read ? checker.getNonNullableType(checker.getTypeOfSymbol(read)).getCallSignatures() : [];
  return signatures.length === 1 ? signatures[0]!.getReturnType() : undefined;
}

/** The cases of a type, without those that stand for no value. */
function casesOf({ ts }: Compiler, type: TS.Type): TS.Type[] {
  const absent = ts.TypeFlags.Null | ts.TypeFlags.VoidLike | ts.TypeFlags.Never;
  return (type.isUnion() ? type.types : [type]).filter(({ flags }) => !(flags & absent));
}

function has(type: TS.Type, flags: TS.TypeFlags): boolean {
  return (type.isIntersection() ? type.types : [type]).some((part) => part.flags & flags);
}

function requiresMore({ ts, checker }: Compiler, type: TS.Type, other: TS.Type): boolean {
  return checker
    .getPropertiesOfType(type)
    .some(
      ({ flags, escapedName }) =>
        !(flags & ts.SymbolFlags.Optional) && !other.getProperties().some((own) => own.escapedName === escapedName),
    );
}

function mayOverlap(compiler: Compiler, a: TS.Type, b: TS.Type): boolean {
  const { ts, checker } = compiler;
  const { Any, Unknown, Instantiable, StringLike, NumberLike, BigIntLike, BooleanLike } = ts.TypeFlags;
  if (has(a, Any | Unknown | Instantiable) || has(b, Any | Unknown | Instantiable)) return true;
  if (checker.isTypeAssignableTo(a, b) || checker.isTypeAssignableTo(b, a)) return true;
  // A brand or a literal narrows a primitive, and the converter may well give the right one.
  const [first, second] = [a, b].map((type) =>
    [StringLike, NumberLike, BigIntLike, BooleanLike].find((kind) => has(type, kind)),
  );
  if (first !== undefined || second !== undefined) return first === second;
  return !requiresMore(compiler, a, b) || !requiresMore(compiler, b, a);
}

/** A setter or a constructor may take another type than the member shows. */
function isAssigned(compiler: Compiler, { node }: DeclaredClass, member: DeclaredMember): boolean {
  if (!member.canSet || compiler.ts.isAccessor(member.node) || named(member.annotations, ...INDIRECT)) return false;
  const isParameter = constructorOf(compiler, node)?.parameters.some(({ name }) => name.getText() === member.key);
  return !isParameter && !named(inheritedAnnotations(compiler, node), 'JsonConstructor');
}

export function misfitConverters(compiler: Compiler, owner: DeclaredClass): Problem[] {
  const { checker } = compiler;
  const { onMembers } = annotationsOf(compiler, owner.node);
  return owner.members.flatMap((member) => {
    // Of several, the one at the bottom reads last.
    const last = onMembers
      .get(member.key)
      ?.filter(({ name }) => name === 'JsonConverter')
      .at(-1);
    const result = last && isAssigned(compiler, owner, member) && resultOf(compiler, last);
    if (!result) return [];
    const [given, held] = [casesOf(compiler, result), casesOf(compiler, member.type)];
    const mayFit = given.some((a) => held.some((b) => mayOverlap(compiler, a, b)));
    if (mayFit || given.length === 0 || held.length === 0) return [];
    const fault = `its @JsonConverter gives ${checker.typeToString(result)}, but it holds ${checker.typeToString(member.type)}`;
    const remedy = 'Change one of the two. For the items of a list, use @JsonType([converter])';
    return memberProblem(owner, member, `${fault}. ${remedy}.`);
  });
}
