// The places where an expression needs a TypeScript type at run time: `t.of<T>()`, and `Page<Item>` given as a type.
import type * as TS from 'typescript';
import { keyOf } from './annotations';
import {
  type Compiler,
  Unreadable,
  findAll,
  isFromJsonwright,
  isProjectSource,
  perProgram,
  soleResult,
  symbolAt,
  valueOf,
  withoutCasts,
} from './compiler';
import { formOfType } from './declared-class';
import type { Form } from './form';
import { descriptorFunctionOf } from './plain-descriptor';
import { type Problem, problemAt } from './result';

export type TypeSite =
  | { readonly kind: 'of'; readonly node: TS.CallExpression }
  /** `node` is `Page<Item>`, or names a constant that holds it. */
  | { readonly kind: 'instantiation'; readonly node: TS.Expression };

function isInstantiation({ ts }: Pick<Compiler, 'ts'>, node: TS.Node): node is TS.ExpressionWithTypeArguments {
  return ts.isExpressionWithTypeArguments(node) && !ts.isHeritageClause(node.parent);
}

/** Whether a file's syntax alone shows that it may have a site. */
export function showsSite(ts: Compiler['ts'], file: TS.SourceFile): boolean {
  const isOf = (node: TS.Node): boolean =>
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    node.expression.name.text === 'of' &&
    !!node.typeArguments;
  const visit = (node: TS.Node): boolean | undefined =>
    isOf(node) || isInstantiation({ ts }, node) || node.forEachChild(visit);
  return visit(file) === true;
}

const hasInstantiatedConstants = perProgram((compiler, program: TS.Program): boolean => {
  const holdsOne = ({ initializer }: TS.VariableDeclaration): boolean =>
    initializer !== undefined && isInstantiation(compiler, withoutCasts(compiler, initializer));
  return program
    .getSourceFiles()
    .filter((file) => isProjectSource(file) && /=[\s(]*[\w$.]+</.test(file.text))
    .some((file) => findAll(file, compiler.ts.isVariableDeclaration).some(holdsOne));
});

/** An instantiation inside an argument, and the key of the argument that it stands under. */
type Found = readonly [node: TS.Expression, key: string | undefined];

function instantiationsIn(
  compiler: Compiler,
  given: TS.Expression,
  key: string | undefined,
  seen: Set<TS.Node>,
): Found[] {
  const { ts } = compiler;
  const node = withoutCasts(compiler, given);
  if (seen.has(node)) return [];
  seen.add(node);
  const inside = (part: TS.Expression, under = key): Found[] => instantiationsIn(compiler, part, under, seen);
  if (isInstantiation(compiler, node)) return [[node, key]];
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap((item) => inside(item));
  if (ts.isConditionalExpression(node)) return [...inside(node.whenTrue), ...inside(node.whenFalse)];
  if (ts.isObjectLiteralExpression(node))
    return node.properties
      .filter(ts.isPropertyAssignment)
      .flatMap(({ name, initializer }) => inside(initializer, key ?? keyOf(compiler, name)));
  const result = soleResult(compiler, node);
  if (result) return inside(result);
  const hasConstants =
    hasInstantiatedConstants(compiler, compiler.program) || fileShowsSite(compiler, node.getSourceFile());
  const value = hasConstants ? valueOf(compiler, node) : node;
  if (isInstantiation(compiler, value)) return [[node, key]];
  return value !== node && value.getSourceFile() === node.getSourceFile() ? inside(value) : [];
}

const fileShowsSite = perProgram(({ ts }, file: TS.SourceFile): boolean => showsSite(ts, file));

/** Whether a parameter is declared with jsonwright's `Type`, be it the library's own or one of a function around it. */
function takesType(compiler: Compiler, declared: TS.TypeNode | undefined, key: string | undefined): boolean {
  const { ts, checker } = compiler;
  const reached = new Set<TS.Node | undefined>([declared]);
  for (const node of reached) {
    for (const { typeName } of node ? findAll(node, ts.isTypeReferenceNode) : []) {
      const symbol = symbolAt(compiler, typeName);
      const declaration = symbol?.declarations?.[0];
      if (!symbol || !declaration) continue;
      if (symbol.name === 'Type' && isFromJsonwright(compiler, symbol)) return true;
      if (ts.isTypeParameterDeclaration(declaration)) reached.add(declaration.constraint);
      else if (symbol.name === 'Members' && ts.isTypeAliasDeclaration(declaration)) reached.add(declaration.type);
      else if (key !== undefined && node === declared) {
        const option = checker.getDeclaredTypeOfSymbol(symbol).getProperty(key)?.valueDeclaration;
        if (option && ts.isPropertySignature(option)) reached.add(option.type);
      }
    }
  }
  return false;
}

function instantiationsOf(compiler: Compiler, call: TS.CallExpression | TS.NewExpression): TypeSite[] {
  return (call.arguments ?? []).flatMap((argument, index) =>
    instantiationsIn(compiler, argument, undefined, new Set()).flatMap(([node, key]): TypeSite[] => {
      const parameters = compiler.checker.getResolvedSignature(call)?.declaration?.parameters ?? [];
      const parameter = (parameters[index] ?? parameters.at(-1)) as TS.ParameterDeclaration | undefined;
      return takesType(compiler, parameter?.type, key) ? [{ kind: 'instantiation', node }] : [];
    }),
  );
}

export function typeSitesIn(compiler: Compiler, file: TS.SourceFile): TypeSite[] {
  const { ts } = compiler;
  const isCall = (node: TS.Node): node is TS.CallExpression | TS.NewExpression =>
    ts.isCallExpression(node) || ts.isNewExpression(node);
  const sites = findAll(file, isCall).flatMap((call): TypeSite[] => {
    const mayBeOf =
      ts.isCallExpression(call) && (call.typeArguments || /\bof$/.test(call.expression.getText().slice(-3)));
    return mayBeOf && descriptorFunctionOf(compiler, call) === 'of'
      ? [{ kind: 'of', node: call }]
      : instantiationsOf(compiler, call);
  });
  return [...new Map(sites.map((site) => [site.node, site])).values()].sort((a, b) => a.node.pos - b.node.pos);
}

function formOfCall(compiler: Compiler, call: TS.CallExpression): Form {
  const { ts, checker } = compiler;
  const [node] = call.typeArguments ?? [];
  if (!node) throw new Unreadable('it needs a type argument, as in t.of<Order>().');
  const isOuterParameter = ({ typeName }: TS.TypeReferenceNode): boolean => {
    const declaration = checker.getSymbolAtLocation(typeName)?.declarations?.[0];
    return (
      !!declaration &&
      ts.isTypeParameterDeclaration(declaration) &&
      !ts.findAncestor(declaration, (outer) => outer === node)
    );
  };
  const parameter = findAll(node, ts.isTypeReferenceNode).find(isOuterParameter);
  if (parameter)
    throw new Unreadable(
      `${parameter.getText()} is a type parameter, which no build can know. Let the caller pass the descriptor.`,
    );
  return formOfType(compiler, call.getSourceFile(), checker.getTypeFromTypeNode(node), node, true);
}

/** Nothing for a class whose type arguments change none of its members. Throws `Unreadable`. */
export function formOfSite(compiler: Compiler, { kind, node }: TypeSite): Form | undefined {
  if (kind === 'of') return formOfCall(compiler, node);
  const instance = compiler.checker.getTypeAtLocation(node).getConstructSignatures()[0]?.getReturnType();
  const form = instance && formOfType(compiler, node.getSourceFile(), instance, undefined, false);
  return form?.kind === 'class' && form.members.size > 0 ? form : undefined;
}

export function siteProblem({ kind, node }: TypeSite, message: string): Problem {
  const spelt = kind === 'of' ? `t.of<${node.typeArguments?.[0]?.getText() ?? ''}>()` : node.getText();
  const oneLine = spelt.replace(/\s+/g, ' ');
  return problemAt(node, `${oneLine.length > 60 ? `${oneLine.slice(0, 60)}…` : oneLine}: ${message}`);
}
