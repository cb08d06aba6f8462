import { posix } from 'node:path';
import type * as TS from 'typescript';
import type { TypeScript } from '../typescript';

/** What every part of the reader asks its questions of. */
export interface Compiler {
  readonly ts: TypeScript;
  readonly program: TS.Program;
  readonly checker: TS.TypeChecker;
}

/** Says why a type cannot become a descriptor, and what to do about it. */
export class Unreadable extends Error {}

/** The cause lies in a part of the type, which the message names. */
export class UnreadablePart extends Unreadable {
  constructor(part: string, reason: string) {
    super(`in ${part}, ${reason}`);
  }
}

/** The cause is a class or an enum that no import can reach. */
export class Unreachable extends Unreadable {}

export function compilerOf(ts: TypeScript, program: TS.Program): Compiler {
  return { ts, program, checker: program.getTypeChecker() };
}

/** Keeps a function's answers for as long as the program stays the same. */
export function perProgram<K, V>(compute: (compiler: Compiler, key: K) => V): (compiler: Compiler, key: K) => V {
  const caches = new WeakMap<TS.Program, Map<K, V>>();
  return (compiler, key) => {
    const cache = caches.get(compiler.program) ?? new Map<K, V>();
    caches.set(compiler.program, cache);
    if (!cache.has(key)) cache.set(key, compute(compiler, key));
    return cache.get(key) as V;
  };
}

/** Every node under `root` that passes `test`, in the order of the source. */
export function findAll<T extends TS.Node>(root: TS.Node, test: (node: TS.Node) => node is T): T[] {
  const found: T[] = [];
  const visit = (node: TS.Node): void => {
    if (test(node)) found.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return found;
}

export function withoutAlias({ ts, checker }: Compiler, symbol: TS.Symbol): TS.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias
    ? checker.getAliasedSymbol(symbol)
    : checker.getExportSymbolOfSymbol(symbol);
}

/** What a name finally stands for, behind all imports and re-exports. */
export function symbolAt(compiler: Compiler, node: TS.Node): TS.Symbol | undefined {
  const { ts, checker } = compiler;
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  return symbol && withoutAlias(compiler, symbol);
}

/** The type of an expression. A name is looked up as a symbol, which spares the checker the call around it. */
export function typeOfValue(compiler: Compiler, expression: TS.Expression): TS.Type {
  const symbol = compiler.ts.isIdentifier(expression) ? symbolAt(compiler, expression) : undefined;
  return symbol ? compiler.checker.getTypeOfSymbol(symbol) : compiler.checker.getTypeAtLocation(expression);
}

export function withoutCasts({ ts }: Compiler, expression: TS.Expression): TS.Expression {
  let inner = expression;
  while (ts.isParenthesizedExpression(inner) || ts.isAssertionExpression(inner) || ts.isSatisfiesExpression(inner)) {
    inner = inner.expression;
  }
  return inner;
}

/** The constant that an expression names. */
export function constantAt(compiler: Compiler, expression: TS.Node): TS.VariableDeclaration | undefined {
  const { ts } = compiler;
  if (!ts.isIdentifier(expression) && !ts.isPropertyAccessExpression(expression)) return undefined;
  const declaration = symbolAt(compiler, expression)?.valueDeclaration;
  return declaration && ts.isVariableDeclaration(declaration) && declaration.initializer ? declaration : undefined;
}

/** An expression, or the initializer of the constant that it names. */
export function valueOf(compiler: Compiler, expression: TS.Expression, seen: readonly TS.Node[] = []): TS.Expression {
  const inner = withoutCasts(compiler, expression);
  const constant = constantAt(compiler, inner);
  return constant && !seen.includes(constant) ? valueOf(compiler, constant.initializer!, [...seen, constant]) : inner;
}

/** What a function returns, if it does nothing else but declare variables. */
export function soleResult({ ts }: Compiler, node: TS.Node | undefined): TS.Expression | undefined {
  if (!node || !(ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node))) return;
  if (!node.body || !ts.isBlock(node.body)) return node.body;
  const first = node.body.statements.find((statement) => !ts.isVariableStatement(statement));
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}

export function hasModifier({ ts }: Compiler, node: TS.Declaration, flags: TS.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node) & flags) !== 0;
}

const packageOfFolder = perProgram((compiler, folder: string): string | undefined => {
  const manifest = compiler.ts.sys.readFile(posix.join(folder, 'package.json'));
  const name = manifest && /"name"\s*:\s*"([^"]*)"/.exec(manifest)?.[1];
  return name || (posix.dirname(folder) === folder ? undefined : packageOfFolder(compiler, posix.dirname(folder)));
});

/** The name of the package that a file is part of. */
export function packageOf(compiler: Compiler, file: TS.SourceFile): string | undefined {
  return packageOfFolder(compiler, posix.dirname(file.fileName));
}

export function isFromJsonwright(compiler: Compiler, symbol: TS.Symbol | undefined): boolean {
  const declaration = symbol?.declarations?.[0];
  return declaration !== undefined && packageOf(compiler, declaration.getSourceFile()) === 'jsonwright';
}

/** Whether this build compiles the file, rather than taking it ready-made. */
export function isProjectSource(file: TS.SourceFile): boolean {
  return !file.isDeclarationFile && !file.fileName.includes('/node_modules/');
}

/** The statement of the file itself that a node is part of. */
export function topStatementOf(node: TS.Node): TS.Statement {
  return (node.parent.parent ? topStatementOf(node.parent) : node) as TS.Statement;
}
