// Finds the decorators of class-validator and class-transformer, also inside the user's own shorthands for them.
import type * as TS from 'typescript';
import { keyOf } from './annotations';
import { type ClassNode, lineageOf } from './classes';
import { type Compiler, findAll, isProjectSource, packageOf, perProgram, symbolAt } from './compiler';

export interface ForeignDecorator {
  readonly library: 'class-validator' | 'class-transformer';
  readonly name: string;
  readonly call: TS.CallExpression;
  /** It stands there itself. One inside a shorthand may depend on that shorthand's arguments. */
  readonly isDirect: boolean;
}

/** How many functions of the user's may stand between a decorator and the library's. */
const DEEPEST_WRAPPING = 4;

const hasEitherLibrary = perProgram((_compiler, program: TS.Program): boolean =>
  program.getSourceFiles().some(({ fileName }) => /class-(validator|transformer)\//.test(fileName)),
);

function calledIn(compiler: Compiler, root: TS.Node, depth: number): ForeignDecorator[] {
  return findAll(root, compiler.ts.isCallExpression).flatMap((call): ForeignDecorator[] => {
    const symbol = symbolAt(compiler, call.expression);
    const declaration = symbol?.valueDeclaration;
    if (!symbol || !declaration) return [];
    const file = declaration.getSourceFile();
    const library = /^(?:@nestjs\/)?(class-validator|class-transformer)$/.exec(packageOf(compiler, file) ?? '')?.[1];
    if (library)
      return [{ library, name: symbol.name, call, isDirect: depth === 0 && call === root } as ForeignDecorator];
    return isProjectSource(file) && depth < DEEPEST_WRAPPING ? insideOf[depth]!(compiler, declaration) : [];
  });
}

const insideOf = Array.from({ length: DEEPEST_WRAPPING }, (_, depth) =>
  perProgram((compiler, declaration: TS.Node): ForeignDecorator[] => calledIn(compiler, declaration, depth + 1)),
);

export const foreignDecoratorsOn = perProgram((compiler, node: TS.Node): ForeignDecorator[] => {
  const { ts, program } = compiler;
  const decorators = ts.canHaveDecorators(node) && hasEitherLibrary(compiler, program) ? ts.getDecorators(node) : [];
  return (decorators ?? []).flatMap(({ expression }) => calledIn(compiler, expression, 0));
});

/** Those of a property in a class and its ancestors, nearest first. */
export function foreignDecoratorsOf(compiler: Compiler, node: ClassNode, key: string): ForeignDecorator[] {
  if (!hasEitherLibrary(compiler, compiler.program)) return [];
  return lineageOf(compiler, node).flatMap(({ members }) =>
    members.flatMap((member) =>
      member.name && keyOf(compiler, member.name) === key ? foreignDecoratorsOn(compiler, member) : [],
    ),
  );
}

/** Those on a class itself and on all its own members. */
export function allForeignDecorators(compiler: Compiler, node: ClassNode): ForeignDecorator[] {
  return [node, ...node.members].flatMap((each) => foreignDecoratorsOn(compiler, each));
}

/** Whether class-validator may let the property be missing or `null`, whatever its type says. */
export function isExcused(compiler: Compiler, node: ClassNode, key: string): boolean {
  return foreignDecoratorsOf(compiler, node, key).some(({ name }) => name === 'IsOptional' || name === 'ValidateIf');
}
