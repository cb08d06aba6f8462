// Applies a plan to a syntax tree, for the tools that run TypeScript's own emitter. The tree is the tool's and the plan
// is about ours. They were parsed from the same text, so a node is recognised by where it ends.
import type * as TS from 'typescript';
import type { TypeScript } from '../typescript';
import type { ClassPlan, FilePlan } from './plan';

/** What each of the generated code's free names stands for. */
type Substitutes = Map<string, () => TS.Expression>;

interface Editor {
  readonly ts: TypeScript;
  readonly context: TS.TransformationContext;
  readonly substitutes: Substitutes;
}

/** Without this, the emitter would look for the node's text and comments in the user's file. */
function markSynthetic(ts: TypeScript, node: TS.Node): void {
  const nowhere = { pos: -1, end: -1 };
  ts.forEachChild(
    node,
    (child) => markSynthetic(ts, child),
    (children) => ts.setTextRange(children, nowhere).forEach((child) => markSynthetic(ts, child)),
  );
  Object.assign(node, nowhere, { flags: node.flags | ts.NodeFlags.Synthesized });
}

function parse({ ts, context, substitutes }: Editor, code: string): TS.Statement[] {
  const substitute = (node: TS.Node): TS.Node =>
    (ts.isIdentifier(node) && substitutes.get(node.text)?.()) || ts.visitEachChild(node, substitute, context);
  return ts.createSourceFile('generated.ts', code, ts.ScriptTarget.Latest).statements.map((statement) => {
    markSynthetic(ts, statement);
    return substitute(statement) as TS.Statement;
  });
}

/** The Nest CLI turns `paths` into relative imports before we run, so ours must be spelt as it left the user's. */
function respelt(ts: TypeScript, file: TS.SourceFile, specifier: string): string {
  const textOf = (node: TS.Node): string => ((node as TS.ImportDeclaration).moduleSpecifier as TS.StringLiteral).text;
  const twin = file.statements
    .filter(ts.isImportDeclaration)
    .find((node) => textOf(ts.getOriginalNode(node)) === specifier);
  return twin ? textOf(twin) : specifier;
}

/** For CommonJS the emitter rewrites only the named imports that the user wrote, so ours go through namespaces. */
function importStatements(editor: Editor, file: TS.SourceFile, { imports, prefix }: FilePlan): TS.Statement[] {
  const { ts, substitutes } = editor;
  const modules = [...new Set(imports.map(({ specifier }) => specifier))];
  const namespaceOf = (specifier: string): string => `${prefix}module${modules.indexOf(specifier)}`;
  for (const { local, imported, specifier } of imports) {
    substitutes.set(local, () => {
      const namespace = ts.factory.createIdentifier(namespaceOf(specifier));
      return imported === '*' ? namespace : ts.factory.createPropertyAccessExpression(namespace, imported);
    });
  }
  const lines = modules.map(
    (name) => `import * as ${namespaceOf(name)} from ${JSON.stringify(respelt(ts, file, name))};`,
  );
  return parse(editor, lines.join(''));
}

function staticBlock(
  editor: Editor,
  { call }: ClassPlan,
  taken: Map<number, TS.Expression>,
  prefix: string,
): TS.ClassElement {
  const { factory } = editor.ts;
  const code = call.map((piece) => {
    if (typeof piece === 'string') return piece;
    const name = `${prefix}decorator${piece.end}`;
    // The tool's own node knows which import it refers to, and its place in the source.
    editor.substitutes.set(name, () => taken.get(piece.end)!);
    return name;
  });
  return factory.createClassStaticBlockDeclaration(factory.createBlock(parse(editor, code.join(''))));
}

function withMembers(ts: TypeScript, node: TS.ClassLikeDeclaration, members: TS.ClassElement[]): TS.Node {
  const { modifiers, name, typeParameters, heritageClauses } = node;
  return ts.isClassDeclaration(node)
    ? ts.factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, members)
    : ts.factory.updateClassExpression(node, modifiers, name, typeParameters, heritageClauses, members);
}

export function editTree(
  ts: TypeScript,
  context: TS.TransformationContext,
  file: TS.SourceFile,
  plan: FilePlan,
): TS.SourceFile {
  const editor: Editor = { ts, context, substitutes: new Map() };
  const preamble = [...importStatements(editor, file, plan), ...parse(editor, plan.constants.join('\n'))];
  const moved = new Set(
    plan.classes.flatMap(({ call }) => call.flatMap((piece) => (typeof piece === 'string' ? [] : piece.end))),
  );
  const taken = new Map<number, TS.Expression>();
  const sites = new Map(plan.sites.map((site) => [site.node.end, site]));
  // Another transformer may have run before this one.
  const endOf = (node: TS.Node): number => ts.getOriginalNode(node).end;
  const indexAfter = (nodes: readonly TS.Node[], end: number): number => nodes.findIndex((node) => endOf(node) > end);

  function visit(original: TS.Node): TS.Node | undefined {
    const node = ts.visitEachChild(original, visit, context);
    if (ts.isDecorator(node) && moved.has(endOf(node))) {
      taken.set(endOf(node), node.expression);
      return undefined;
    }
    const site = sites.get(endOf(node));
    if (site?.node.kind === node.kind && site.node.pos === ts.getOriginalNode(node).pos) {
      const type = (parse(editor, `(${site.text})`)[0] as TS.ExpressionStatement).expression;
      return ts.isCallExpression(node)
        ? ts.factory.updateCallExpression(node, node.expression, node.typeArguments, [...node.arguments, type])
        : type;
    }
    if (!ts.isClassLike(node)) return node;
    const own = plan.classes.find((candidate) => candidate.node.end === endOf(node));
    if (!own) return node;
    const members = [...node.members];
    const index = own.before ? indexAfter(members, own.before.pos) : members.length;
    members.splice(index, 0, staticBlock(editor, own, taken, plan.prefix));
    return withMembers(ts, node, members);
  }

  const edited = ts.visitEachChild(file, visit, context);
  const statements = [...edited.statements];
  statements.splice(indexAfter(statements, plan.after?.end ?? 0), 0, ...preamble);
  return ts.factory.updateSourceFile(edited, ts.setTextRange(ts.factory.createNodeArray(statements), file.statements));
}
