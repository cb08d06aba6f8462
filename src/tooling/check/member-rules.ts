// The rules about a member's run-time type.
import { isKind } from '../../types/kinds';
import { type Annotation, annotationsOf, named } from '../reader/annotations';
import { baseTypesOf, isExtended } from '../reader/classes';
import { type Compiler, Unreadable } from '../reader/compiler';
import { constructorOf } from '../reader/construction';
import { type DeclaredClass, type DeclaredMember, formOf, memberProblem } from '../reader/declared-class';
import { usesCore } from '../reader/entry-points';
import { ANY, type Form, formsUnder, withAbsence, withoutAbsence } from '../reader/form';
import { listedArguments, takesObject } from '../reader/members';
import { isPlainDescriptor } from '../reader/plain-descriptor';
import { agreementOf } from './agreement';
import type { Finding, Remedy, Rule } from './finding';
import { mustNotOptIn, obstacleTo } from './keeping';
import { statedTypeOf } from './stated-type';

type MemberRule = (compiler: Compiler, owner: DeclaredClass, member: DeclaredMember) => Finding | undefined;

function forEachMember(rule: MemberRule): Rule {
  return (context, owner) => owner.members.flatMap((member) => rule(context, owner, member) ?? []);
}

function declaredText({ checker }: Compiler, { type }: DeclaredMember): string {
  return checker.typeToString(type);
}

/** The member's form, if it has one. What the user stated may be right where the reader gives up. */
function formIfAny(compiler: Compiler, owner: DeclaredClass, member: DeclaredMember): Form | undefined {
  try {
    return formOf(compiler, { ...owner, isStrict: false }, member);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

/**
 * A strict class enforces the type that `retries = 3` shows, on an instance that it builds without arguments. In a family
 * of classes, another's constructor or descriptor could get in the way.
 */
function isShownByInitializer(compiler: Compiler, owner: DeclaredClass, { node, type }: DeclaredMember): boolean {
  const { ts } = compiler;
  const isPrimitive = type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.Boolean);
  if (!owner.isStrict || !isPrimitive || !ts.isPropertyDeclaration(node) || !node.initializer) return false;
  const hasRelatives = baseTypesOf(compiler, owner.node).length > 0 || isExtended(compiler, owner.node);
  if (hasRelatives || takesObject(compiler, owner.node) || constructorOf(compiler, owner.node)?.parameters.length)
    return false;
  return (
    /^(['"`]|-?\d|true$|false$)/.test(node.initializer.getText()) && listedArguments(compiler, owner.node).length === 0
  );
}

/** A getter is written without a type, but `jsonwright/core` has maps and bytes only where a descriptor brings them. */
function needsFeature(compiler: Compiler, owner: DeclaredClass, member: DeclaredMember): boolean {
  if (member.canSet || !usesCore(compiler, owner.node.getSourceFile())) return false;
  const form = formIfAny(compiler, owner, member);
  return form !== undefined && [form, ...formsUnder(form)].some(({ kind }) => kind === 'map' || kind === 'bytes');
}

export const missingType = forEachMember((compiler, owner, member) => {
  const needsType = member.needsType || needsFeature(compiler, owner, member);
  if (member.explicit || !needsType || (!member.isExcused && isShownByInitializer(compiler, owner, member)))
    return undefined;
  try {
    const form = formOf(compiler, owner, member);
    const obstacle = obstacleTo(compiler, owner, member, form);
    if (obstacle) return memberProblem(owner, member, obstacle);
    const remedy: Remedy = { kind: 'addType', member, form, optsIn: !mustNotOptIn(compiler, owner, member) };
    const message = `its type, ${declaredText(compiler, member)}, is not declared for run time. Add a @JsonType.`;
    return { ...memberProblem(owner, member, message), remedy };
  } catch (error) {
    if (error instanceof Unreadable) return memberProblem(owner, member, error.message);
    throw error;
  }
});

function wrapperFor({ optional, nullable }: DeclaredMember): 'optional' | 'nullable' | 'nullish' {
  return optional ? (nullable ? 'nullish' : 'optional') : 'nullable';
}

function ownAnnotations(compiler: Compiler, owner: DeclaredClass, { key }: DeclaredMember): readonly Annotation[] {
  return annotationsOf(compiler, owner.node).onMembers.get(key) ?? [];
}

/** A converter knows nothing of its member's `?` and `| null`. */
export const converterWithoutAbsence = forEachMember((compiler, owner, member) => {
  if (!(member.optional || member.nullable) || named(member.annotations, 'JsonType')) return undefined;
  if (!named(ownAnnotations(compiler, owner, member), 'JsonConverter')) return undefined;
  const present = withoutAbsence(formIfAny(compiler, owner, member) ?? ANY);
  // A converter may leave one direction to the built-in one, which then needs to know the type.
  const isSimple = isKind(present, 'string', 'number', 'boolean', 'bigint', 'date', 'url', 'bytes', 'class');
  const form = withAbsence(isSimple ? present : ANY, member.optional, member.nullable);
  const message = `it is declared as ${declaredText(compiler, member)}, but has only a converter. Add a @JsonType with t.${wrapperFor(member)}.`;
  return { ...memberProblem(owner, member, message), remedy: { kind: 'addType', member, form, optsIn: true } };
});

export const disagreeingType = forEachMember((compiler, owner, member) => {
  const annotation = named(ownAnnotations(compiler, owner, member), 'JsonType');
  const old = annotation?.call.arguments[0];
  if (!old || named(member.annotations, 'JsonExtensionData')) return undefined;
  const stated = statedTypeOf(compiler, old);
  const hasConverter = named(member.annotations, 'JsonConverter') !== undefined;
  const form = hasConverter ? undefined : formIfAny(compiler, owner, member);
  if (stated.kind === 'any' || (form && withoutAbsence(form).kind === 'any')) return undefined;
  // A descriptor behind a constant or a function of the user's may serve other members too.
  const isOwn = compiler.ts.findAncestor(old, (node) => node === annotation.node) !== undefined;
  const report = (fault: string, remedy: Remedy | false | undefined): Finding => ({
    ...memberProblem(owner, member, `it is declared as ${declaredText(compiler, member)}, but its @JsonType ${fault}`),
    remedy: (isOwn && remedy) || undefined,
  });
  const hasExtra =
    !member.isExcused && ((stated.optional && !member.optional) || (stated.nullable && !member.nullable));
  const agrees = !form || agreementOf(compiler, false).holdsWhenPresent(stated, withoutAbsence(form));
  if (!agrees || (hasExtra && !stated.settlesAbsence && stated.kind !== 'opaque')) {
    const canReplace = form && isPlainDescriptor(compiler, old);
    return report(
      'describes another type. Change one of the two.',
      canReplace && { kind: 'replaceType', member, form, old },
    );
  }
  const refused = [
    member.optional && !stated.optional && 'a missing key',
    member.nullable && !stated.nullable && 'null',
  ];
  if (stated.settlesAbsence || !refused.some(Boolean)) return undefined;
  const wrapper = wrapperFor(member);
  return report(`refuses ${refused.filter(Boolean).join(' and ')}. Use t.${wrapper}.`, {
    kind: 'wrapType',
    wrapper,
    old,
  });
});
