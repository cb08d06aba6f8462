// Finds jsonwright's decorators on a class, whether they stand on it or in a call of `annotate` in the same file.
import type * as TS from 'typescript';
import { type Compiler, findAll, isFromJsonwright, perProgram, soleResult, valueOf } from './compiler';
import { ANGULAR, CORE, MAIN } from './entry-points';

export interface Annotation {
  /** The name under which jsonwright exports the decorator, such as `JsonType`. */
  readonly name: string;
  readonly call: TS.CallExpression;
  /** The decorator, or the item in a call of `annotate`. `call` lies elsewhere if a constant or function stands between. */
  readonly node: TS.Node;
}

export interface ClassAnnotations {
  readonly onClass: readonly Annotation[];
  /** By key. Those of methods are here too. */
  readonly onMembers: ReadonlyMap<string, readonly Annotation[]>;
}

/** How many constants and functions of the user's may stand between a decorator and jsonwright's. */
const DEEPEST_WRAPPING = 4;

function importedName({ ts, checker }: Compiler, callee: TS.Expression): string | undefined {
  const isQualified = ts.isPropertyAccessExpression(callee);
  const declaration = checker.getSymbolAtLocation(isQualified ? callee.expression : callee)?.declarations?.[0];
  const from = declaration && ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  if (!from || ![MAIN, CORE, ANGULAR].includes((from as TS.StringLiteral).text)) return undefined;
  if (isQualified) return ts.isNamespaceImport(declaration) ? callee.name.text : undefined;
  return ts.isImportSpecifier(declaration) ? (declaration.propertyName ?? declaration.name).text : undefined;
}

/** The function of jsonwright's that an expression stands for. Its type survives every kind of renaming. */
export function libraryFunctionOf(compiler: Compiler, callee: TS.Expression): string | undefined {
  const imported = importedName(compiler, callee);
  if (imported) return imported;
  const symbol = compiler.checker.getTypeAtLocation(callee).getSymbol();
  const isOurs =
    symbol &&
    /^(Json[A-Z]\w+|annotate|partial|pick|omit|(Partial|Pick|Omit|Intersection)Type)$/.test(symbol.name) &&
    isFromJsonwright(compiler, symbol);
  return isOurs ? symbol.name : undefined;
}

function annotationAt(compiler: Compiler, expression: TS.Expression, node: TS.Node, depth = 0): Annotation[] {
  const call = valueOf(compiler, expression);
  if (!compiler.ts.isCallExpression(call) || depth > DEEPEST_WRAPPING) return [];
  const name = libraryFunctionOf(compiler, call.expression);
  if (name) return [{ name, call, node }];
  const wrapper = compiler.checker.getTypeAtLocation(call.expression).getSymbol()?.valueDeclaration;
  const result = soleResult(compiler, wrapper);
  if (result) return annotationAt(compiler, result, node, depth + 1);
  // Such as Nest's applyDecorators(JsonIgnore(), ...).
  return call.arguments.flatMap((argument) => annotationAt(compiler, argument, node, depth + 1));
}

/** The jsonwright decorators that stand on a class or a member. */
export function decoratorsOn(compiler: Compiler, node: TS.Node): Annotation[] {
  const decorators = compiler.ts.canHaveDecorators(node) ? compiler.ts.getDecorators(node) : undefined;
  return (decorators ?? []).flatMap((decorator) => annotationAt(compiler, decorator.expression, decorator));
}

/** A property's key at run time. A symbol has none that JSON could hold. */
export function keyOf({ ts, checker }: Compiler, name: TS.PropertyName | TS.BindingName): string | undefined {
  if (!ts.isComputedPropertyName(name)) return 'text' in name ? name.text : undefined;
  const type = checker.getTypeAtLocation(name.expression);
  return type.isStringLiteral() || type.isNumberLiteral() ? String(type.value) : undefined;
}

/** The class that an expression stands for. */
export function classAt({ ts, checker }: Compiler, expression: TS.Expression): TS.ClassLikeDeclaration | undefined {
  const type = checker.getTypeAtLocation(expression);
  const parts = type.isIntersection() ? type.types : [type];
  return parts.flatMap((part) => part.getSymbol()?.declarations ?? []).find(ts.isClassLike);
}

const annotateCallsIn = perProgram((compiler, file: TS.SourceFile): TS.CallExpression[] => {
  if (file.isDeclarationFile || !file.text.includes('annotate')) return [];
  return findAll(file, compiler.ts.isCallExpression).filter(
    (call) => call.arguments.length >= 2 && libraryFunctionOf(compiler, call.expression) === 'annotate',
  );
});

function listed(compiler: Compiler, list: TS.Expression | undefined): Annotation[] {
  const array = list && valueOf(compiler, list);
  if (!array || !compiler.ts.isArrayLiteralExpression(array)) return [];
  return array.elements.flatMap((item) => annotationAt(compiler, item, item));
}

/** A class's own annotations, without those that it inherits. */
export const annotationsOf = perProgram((compiler, node: TS.ClassLikeDeclaration): ClassAnnotations => {
  const { ts } = compiler;
  const onClass = decoratorsOn(compiler, node);
  const onMembers = new Map<string, Annotation[]>();
  const add = (name: TS.PropertyName | undefined, annotations: Annotation[]): void => {
    const key = name && annotations.length > 0 ? keyOf(compiler, name) : undefined;
    if (key !== undefined) onMembers.set(key, [...(onMembers.get(key) ?? []), ...annotations]);
  };
  for (const member of node.members) add(member.name, decoratorsOn(compiler, member));
  for (const call of annotateCallsIn(compiler, node.getSourceFile())) {
    if (classAt(compiler, call.arguments[0]!) !== node) continue;
    const members = valueOf(compiler, call.arguments[1]!);
    for (const entry of ts.isObjectLiteralExpression(members) ? members.properties : []) {
      if (ts.isPropertyAssignment(entry)) add(entry.name, listed(compiler, entry.initializer));
    }
    onClass.push(...listed(compiler, call.arguments[2]));
  }
  return { onClass, onMembers };
});

export function named(annotations: readonly Annotation[] | undefined, ...names: string[]): Annotation | undefined {
  return annotations?.find(({ name }) => names.includes(name));
}

/** To give an argument's type, the checker infers that of the whole call. The source often shows enough. */
function lacksOption(compiler: Compiler, options: TS.Expression, name: string): boolean {
  const given = valueOf(compiler, options);
  return (
    compiler.ts.isObjectLiteralExpression(given) &&
    given.properties.every((own) => own.name && (keyOf(compiler, own.name) ?? name) !== name)
  );
}

/** The type of one option in an options argument, if it is given. */
export function optionType(compiler: Compiler, options: TS.Expression | undefined, name: string): TS.Type | undefined {
  const { checker } = compiler;
  if (!options || lacksOption(compiler, options, name)) return undefined;
  const option = checker.getTypeAtLocation(valueOf(compiler, options)).getProperty(name);
  return option && checker.getTypeOfSymbol(option);
}

/** The text of one option, if the source shows it. The type of `{ tag: 'kind' }` has only `string` there. */
export function stringOption(compiler: Compiler, options: TS.Expression | undefined, name: string): string | undefined {
  const { ts, checker } = compiler;
  const given = options && !lacksOption(compiler, options, name) && valueOf(compiler, options);
  const literal =
    given &&
    ts.isObjectLiteralExpression(given) &&
    given.properties.every(ts.isPropertyAssignment) &&
    given.properties.filter(ts.isPropertyAssignment).find((own) => keyOf(compiler, own.name) === name)?.initializer;
  if (literal && ts.isStringLiteral(literal)) return literal.text;
  const entry = given && checker.getTypeAtLocation(given).getProperty(name)?.valueDeclaration;
  const value = entry && (ts.isPropertyAssignment(entry) ? entry.initializer : ts.getNameOfDeclaration(entry));
  const type = value ? checker.getTypeAtLocation(value) : undefined;
  return type?.isStringLiteral() ? type.value : undefined;
}
