// Whether an annotation can be written as a decorator. Where it cannot, it goes into a call of `annotate`.
import type * as TS from 'typescript';
import { annotationsOf } from '../reader/annotations';
import type { ClassNode } from '../reader/classes';
import { type Compiler, findAll, hasModifier, withoutAlias } from '../reader/compiler';
import type { DeclaredMember } from '../reader/declared-class';
import { fileAt, leadsTo } from '../reader/module-graph';
import { isTypeOnly } from '../reader/modules';

function hasDecorators({ ts }: Compiler, node: TS.Node): boolean {
  return ts.canHaveDecorators(node) && ts.getDecorators(node) !== undefined;
}

/** Someone who uses only `annotate` may have a compiler without decorators. The legacy ones need a class declaration. */
function takesDecorators(compiler: Compiler, node: ClassNode): boolean {
  const { ts, program } = compiler;
  if (ts.isClassExpression(node) && program.getCompilerOptions().experimentalDecorators) return false;
  const { onClass, onMembers } = annotationsOf(compiler, node);
  const own = [onClass, ...onMembers.values()].flat();
  return own.length === 0 || own.some((annotation) => ts.isDecorator(annotation.node));
}

/** With `emitDecoratorMetadata`, a first decorator makes the compiler read the member's type as a value, at once. */
function isUnsafeAsMetadata(compiler: Compiler, name: TS.EntityName): boolean {
  const { ts, checker, program } = compiler;
  if (ts.isQualifiedName(name)) return isUnsafeAsMetadata(compiler, name.left);
  const symbol = checker.getSymbolAtLocation(name);
  const declaration = symbol?.declarations?.[0];
  if (!symbol || !declaration) return false;
  const from = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  const file = name.getSourceFile();
  if (!from) return ts.isClassLike(declaration) && declaration.getSourceFile() === file && declaration.pos > name.pos;
  if (isTypeOnly(compiler, symbol)) return false;
  const { isolatedModules, verbatimModuleSyntax } = program.getCompilerOptions();
  if (!(withoutAlias(compiler, symbol).flags & ts.SymbolFlags.Value))
    return Boolean(isolatedModules || verbatimModuleSyntax);
  const home = fileAt(compiler, from);
  return home !== undefined && leadsTo(compiler, home, file);
}

function wouldEmitUnsafeMetadata(
  compiler: Compiler,
  member: TS.Node,
  types: readonly (TS.TypeNode | undefined)[],
): boolean {
  const { ts, program } = compiler;
  if (!program.getCompilerOptions().emitDecoratorMetadata || hasDecorators(compiler, member)) return false;
  const isOutermost = (reference: TS.Node, type: TS.TypeNode): boolean =>
    reference === type ||
    (!ts.isArrayTypeNode(reference.parent) &&
      !ts.isTypeReferenceNode(reference.parent) &&
      isOutermost(reference.parent, type));
  return types.some(
    (type) =>
      type &&
      findAll(type, ts.isTypeReferenceNode).some(
        (reference) => isOutermost(reference, type) && isUnsafeAsMetadata(compiler, reference.typeName),
      ),
  );
}

export function canDecorateMember(
  compiler: Compiler,
  owner: ClassNode,
  { node, isInherited }: DeclaredMember,
): boolean {
  const { ts } = compiler;
  if (isInherited || ts.isParameter(node)) return false;
  if (hasDecorators(compiler, node)) return true;
  const isErased = hasModifier(compiler, node, ts.ModifierFlags.Ambient | ts.ModifierFlags.Abstract);
  if (isErased || ts.isComputedPropertyName(node.name) || !takesDecorators(compiler, owner)) return false;
  return !wouldEmitUnsafeMetadata(compiler, node, [ts.isSetAccessor(node) ? node.parameters[0]?.type : node.type]);
}

export function canDecorateClass(compiler: Compiler, node: ClassNode): boolean {
  const { ts } = compiler;
  if (hasDecorators(compiler, node)) return true;
  const types = node.members
    .filter(ts.isConstructorDeclaration)
    .flatMap((own) => own.parameters.map(({ type }) => type));
  return (
    ts.isClassDeclaration(node) && takesDecorators(compiler, node) && !wouldEmitUnsafeMetadata(compiler, node, types)
  );
}
