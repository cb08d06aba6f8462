// Which members a constructor takes.
import type * as TS from 'typescript';
import { annotationsOf, named } from './annotations';
import { type ClassNode, hasConverter, hasMemberWith, instanceTypeOf, isStrict, lineageOf } from './classes';
import { type Compiler, isProjectSource } from './compiler';
import { membersOf, typeIn } from './members';

export function constructorOf({ ts }: Compiler, node: ClassNode): TS.ConstructorDeclaration | undefined {
  return node.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
}

/** The property that the constructor stores a parameter in as it is, as `this.shippedOn = when` does. */
function assignedKeyOf({ ts }: Compiler, parameter: TS.ParameterDeclaration): string | undefined {
  const statements = ts.isConstructorDeclaration(parameter.parent) ? parameter.parent.body?.statements : undefined;
  const keys = (statements ?? []).flatMap((statement) => {
    const assignment = ts.isExpressionStatement(statement) && statement.expression;
    if (!assignment || !ts.isBinaryExpression(assignment)) return [];
    const { left, operatorToken, right } = assignment;
    const isOfParameter =
      operatorToken.kind === ts.SyntaxKind.EqualsToken &&
      ts.isIdentifier(right) &&
      right.text === parameter.name.getText();
    const isToThis = ts.isPropertyAccessExpression(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword;
    return isOfParameter && isToThis ? [left.name.text] : [];
  });
  return keys.length === 1 ? keys[0] : undefined;
}

function keyOfParameter(compiler: Compiler, node: ClassNode, parameter: TS.ParameterDeclaration): string | undefined {
  const { ts, checker } = compiler;
  const { name } = parameter;
  if (!ts.isIdentifier(name) || parameter.dotDotDotToken) return undefined;
  const members = membersOf(compiler, node);
  const assigned = assignedKeyOf(compiler, parameter);
  const member =
    members.find(({ key }) => key === name.text || key === `#${name.text}`) ??
    members.find(({ key }) => key === assigned);
  if (!member || member.node === parameter || node.typeParameters || member.owner.typeParameters) return member?.key;
  // `constructor(at: string)` beside `at: Date` shares only its name with the member.
  const held = checker.getNonNullableType(typeIn(compiler, instanceTypeOf(compiler, node), member));
  return checker.isTypeAssignableTo(held, checker.getTypeAtLocation(name)) ? member.key : undefined;
}

/** The member of `node` for each parameter, if each has one. */
export function keysOfParameters(
  compiler: Compiler,
  node: ClassNode,
  { parameters }: TS.ConstructorDeclaration,
): string[] | undefined {
  const keys = parameters.flatMap((parameter) => keyOfParameter(compiler, node, parameter) ?? []);
  return keys.length > 0 && new Set(keys).size === parameters.length ? keys : undefined;
}

/** The list that a class needs in place of a `@JsonConstructor`. A strict ancestor's is inherited. */
export function constructorMembers(compiler: Compiler, node: ClassNode): string[] | undefined {
  if (hasMemberWith(compiler, node, 'JsonConstructor') || hasConverter(compiler, node)) return undefined;
  for (const owner of lineageOf(compiler, node)) {
    if (named(annotationsOf(compiler, owner).onClass, 'JsonConstructor')) return undefined;
    if (owner !== node && (isStrict(compiler, owner) || !isProjectSource(owner.getSourceFile()))) return undefined;
    const own = constructorOf(compiler, owner);
    if (own) return keysOfParameters(compiler, node, own);
  }
  return undefined;
}
