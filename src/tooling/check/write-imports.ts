import type * as TS from 'typescript';
import type { Compiler } from '../reader/compiler';
import type { Import } from '../reader/result';
import { keyText, literalText } from '../reader/spelling';
import type { Edits } from './edits';

function removeTypeKeyword(edits: Edits, holder: TS.Node): void {
  const start = holder.getStart();
  edits.replace(start, start + /^type\s*/.exec(holder.getText())![0].length, '');
}

/** Makes values of imported names. The others of an `import type { ... }` each get a `type` of their own. */
function promote({ ts }: Compiler, edits: Edits, clause: TS.ImportClause, promoted: ReadonlySet<TS.Node>): boolean {
  const named = clause.namedBindings;
  const elements = named && ts.isNamedImports(named) ? [...named.elements] : [];
  if (![clause, named, ...elements].some((binding) => binding && promoted.has(binding))) return false;
  if (clause.isTypeOnly) removeTypeKeyword(edits, clause);
  for (const element of elements) {
    if (clause.isTypeOnly && !promoted.has(element)) edits.insert(element.getStart(), 'type ');
    else if (element.isTypeOnly && promoted.has(element)) removeTypeKeyword(edits, element);
  }
  return true;
}

function bindingText({ layout }: Edits, { imported, local, isType }: Import): string {
  return `${isType ? 'type ' : ''}${imported === local ? local : `${keyText(imported, layout.quote)} as ${local}`}`;
}

/** In a list with a line for each name, new ones go above the last, which may have a comment or lack a comma. */
function addToList(edits: Edits, list: TS.NamedImports, bindings: readonly string[]): void {
  const last = list.elements.at(-1)!;
  if (edits.startsLine(last.getStart())) edits.insert(last.getStart(), bindings.map((text) => `${text},\n`).join(''));
  else edits.insert(last.end, bindings.map((text) => `, ${text}`).join(''));
}

function statementText(edits: Edits, specifier: string, imports: readonly Import[]): string {
  const { quote, semicolon } = edits.layout;
  const [first] = imports;
  if (first!.imported === '*') return `import * as ${first!.local} from ${literalText(specifier, quote)}${semicolon}`;
  const named = imports.filter(({ imported }) => imported !== 'default').map((item) => bindingText(edits, item));
  const parts = [
    imports.find(({ imported }) => imported === 'default')?.local,
    named.length > 0 && `{ ${named.join(', ')} }`,
  ];
  return `import ${parts.filter(Boolean).join(', ')} from ${literalText(specifier, quote)}${semicolon}`;
}

/** New imports follow those at the top, so that modules load in the order they did before. */
function addStatements({ ts }: Compiler, edits: Edits, statements: readonly string[]): void {
  const all = edits.file.statements;
  const isDirective = (node: TS.Node): boolean => ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const body = all.findIndex((node) => !ts.isImportDeclaration(node) && !isDirective(node));
  if (body === 0) edits.insertAbove(all[0]!, statements.join('\n'));
  else edits.insert(edits.endOf(all[body - 1]!), statements.map((text) => `\n${text}`).join(''));
}

export function writeImports(
  compiler: Compiler,
  edits: Edits,
  imports: readonly Import[],
  promoted: ReadonlySet<TS.Node>,
): void {
  const { ts } = compiler;
  const lists = new Map<string, TS.NamedImports>();
  for (const { importClause: clause, moduleSpecifier } of edits.file.statements.filter(ts.isImportDeclaration)) {
    if (!clause) continue;
    const holdsValues = promote(compiler, edits, clause, promoted) || !clause.isTypeOnly;
    const named = clause.namedBindings;
    if (holdsValues && named && ts.isNamedImports(named) && named.elements.length > 0)
      lists.set((moduleSpecifier as TS.StringLiteral).text, named);
  }
  const statements: string[] = [];
  for (const specifier of new Set(imports.map((item) => item.specifier))) {
    const own = imports.filter((item) => item.specifier === specifier).sort((a, b) => (a.local < b.local ? -1 : 1));
    const list = lists.get(specifier);
    if (!list || own[0]!.imported === '*') statements.push(statementText(edits, specifier, own));
    else
      addToList(
        edits,
        list,
        own.map((item) => bindingText(edits, item)),
      );
  }
  if (statements.length > 0) addStatements(compiler, edits, statements);
}
