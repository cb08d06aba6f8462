// The descriptor constants that a file has already, mostly from an earlier `--fix`.
import type * as TS from 'typescript';
import { type Compiler, constantAt, findAll, hasModifier, topStatementOf } from '../reader/compiler';
import type { Form } from '../reader/form';
import { isPlainDescriptor } from '../reader/plain-descriptor';
import { agreementOf } from './agreement';

function constantsIn({ ts }: Compiler, file: TS.SourceFile): TS.VariableDeclaration[] {
  return file.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList: { declarations } }) => (declarations.length === 1 ? [...declarations] : []));
}

/** `isPlainDescriptor` for many descriptors that share their parts. */
function plainTester(compiler: Compiler): (descriptor: TS.Expression) => boolean {
  let seen = new Set<TS.Node>();
  return (descriptor) => {
    const isPlain = isPlainDescriptor(compiler, descriptor, seen);
    if (!isPlain) seen = new Set();
    return isPlain;
  };
}

/** The constants that nothing uses but the descriptors in `replaced`, so that they go with them. */
export function constantsOnlyOf(
  compiler: Compiler,
  file: TS.SourceFile,
  replaced: readonly TS.Node[],
): TS.VariableDeclaration[] {
  const { ts } = compiler;
  const own = new Set(
    constantsIn(compiler, file).filter((node) => !hasModifier(compiler, node, ts.ModifierFlags.Export)),
  );
  const isPlain = plainTester(compiler);
  const reached = new Set(replaced);
  for (const node of reached) {
    for (const name of findAll(node, ts.isIdentifier)) {
      const constant = constantAt(compiler, name);
      if (constant && own.has(constant) && !reached.has(constant) && isPlain(constant.initializer!))
        reached.add(constant);
    }
  }
  const going = new Map(
    [...own]
      .filter((node) => reached.has(node) && !ts.isClassExpression(node.initializer!))
      .map((node) => [node.name.getText(), node]),
  );
  const isGoing = (node: TS.Node): boolean => reached.has(node);
  const used = going.size > 0 ? findAll(file, ts.isIdentifier).filter((name) => !ts.findAncestor(name, isGoing)) : [];
  for (const { text } of used) {
    const staying = going.get(text);
    if (staying && going.delete(text)) for (const name of findAll(staying, ts.isIdentifier)) used.push(name);
  }
  return [...going.values()];
}

/** Tells the printer whether a constant that stays describes a form already. */
export function declaredConstants(
  compiler: Compiler,
  file: TS.SourceFile,
  going: readonly TS.VariableDeclaration[],
): (name: string, form: Form, site: TS.Node) => boolean {
  const gone = new Set(going);
  const staying = new Map(
    constantsIn(compiler, file).flatMap((node) => (gone.has(node) ? [] : [[node.name.getText(), node] as const])),
  );
  const isPlain = plainTester(compiler);
  return (name, form, site) => {
    const descriptor = staying.get(name)?.initializer;
    if (!descriptor || descriptor.end > topStatementOf(site).pos) return false;
    return isPlain(descriptor) && agreementOf(compiler, true).holds(descriptor, form);
  };
}
