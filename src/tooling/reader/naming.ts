// Which forms are used by a name, and which are spelt out where they are needed.
import type * as TS from 'typescript';
import { type Compiler, Unreadable, hasModifier } from './compiler';
import { type EnumForm, type Form, formsUnder } from './form';
import type { Style } from './result';
import type { Scope } from './scope';

const onCycle = new WeakMap<Form, boolean>();

/** Every cycle passes through a form with a constant, and a type with a name is spelt only once. */
export function hasConstant(form: Form, style: Style): boolean {
  if (form.kind === 'absent') return false;
  if (form.kind === 'object' && (form.name || style === 'plugin')) return true;
  if (form.kind === 'union' && form.name && form.items.some((item) => item.kind === 'object')) return true;
  const isNamed = (part: Form): boolean => part.name !== undefined;
  if (!onCycle.has(form)) onCycle.set(form, formsUnder(form, isNamed(form) ? undefined : isNamed).has(form));
  return onCycle.get(form)!;
}

/** `addressType` for `Address`, and `urlPartsType` for `URLParts`. */
export function constantNameOf({ name, kind }: Form): string {
  const stem = name?.replace(/[^\p{ID_Continue}$]/gu, '') || kind;
  return `${stem.replace(/^[A-Z]+(?![a-z])|^./, (start) => start.toLowerCase())}Type`;
}

/** Whether the file declares a value inside a function, a block or a namespace. */
export function isLocalTo({ ts }: Compiler, file: TS.SourceFile, { valueDeclaration: node }: TS.Symbol): boolean {
  const isScope = (outer: TS.Node): boolean => ts.isBlock(outer) || ts.isModuleBlock(outer) || ts.isFunctionLike(outer);
  return node?.getSourceFile() === file && ts.findAncestor(node.parent, isScope) !== undefined;
}

/**
 * A `const` or `declare` enum has no object at run time, and one that is not exported cannot be reached. The plug-in
 * spells out every enum that it can, which saves an import.
 */
export function canNameEnum(compiler: Compiler, scope: Scope, { symbol, values }: EnumForm, site: TS.Node): boolean {
  const { ModifierFlags } = compiler.ts;
  if (!values || !symbol || scope.style === 'plugin') return !values;
  const node = symbol.valueDeclaration!;
  if (hasModifier(compiler, node, ModifierFlags.Const)) return false;
  const file = node.getSourceFile();
  const isAmbient = file.isDeclarationFile || hasModifier(compiler, node, ModifierFlags.Ambient);
  if (isAmbient && !file.fileName.includes('/node_modules/')) return false;
  try {
    scope.reference(symbol, site);
    return true;
  } catch (error) {
    if (error instanceof Unreadable) return false;
    throw error;
  }
}
