// The descriptor constants that a file has already, mostly from an earlier `--fix`.
import type * as TS from 'typescript';
import { type Compiler, constantAt, findAll, hasModifier, topStatementOf } from '../reader/compiler';
import type { Form } from '../reader/form';
import { isPlainDescriptor } from '../reader/plain-descriptor';
import { Agreement } from './agreement';

function constantsIn({ ts }: Compiler, file: TS.SourceFile): TS.VariableDeclaration[] {
  return file.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList: { declarations } }) => (declarations.length === 1 ? [...declarations] : []));
}

/** The constants that nothing uses but the descriptors in `replaced`, so that they go with them. */
export function constantsOnlyOf(
  compiler: Compiler,
  file: TS.SourceFile,
  replaced: readonly TS.Node[],
): TS.VariableDeclaration[] {
  const { ts } = compiler;
  const own = constantsIn(compiler, file).filter((node) => !hasModifier(compiler, node, ts.ModifierFlags.Export));
  const reached = new Set(replaced);
  for (const node of reached) {
    for (const name of findAll(node, ts.isIdentifier)) {
      const constant = constantAt(compiler, name);
      if (constant && own.includes(constant) && isPlainDescriptor(compiler, constant.initializer!))
        reached.add(constant);
    }
  }
  const names = replaced.length > 0 ? findAll(file, ts.isIdentifier) : [];
  const isUsedElsewhere = (constant: TS.VariableDeclaration): boolean =>
    names.some((name) => name.text === constant.name.getText() && !ts.findAncestor(name, (node) => reached.has(node)));
  for (;;) {
    const going = own.filter((constant) => reached.has(constant) && !ts.isClassExpression(constant.initializer!));
    const staying = going.find(isUsedElsewhere);
    if (!staying) return going;
    reached.delete(staying);
  }
}

/** Tells the printer whether a constant that stays describes a form already. */
export function declaredConstants(
  compiler: Compiler,
  file: TS.SourceFile,
  going: readonly TS.VariableDeclaration[],
): (name: string, form: Form, site: TS.Node) => boolean {
  const staying = constantsIn(compiler, file).filter((constant) => !going.includes(constant));
  return (name, form, site) => {
    const descriptor = staying.find((constant) => constant.name.getText() === name)?.initializer;
    if (!descriptor || descriptor.end > topStatementOf(site).pos) return false;
    return isPlainDescriptor(compiler, descriptor) && new Agreement(compiler).holds(descriptor, form);
  };
}
