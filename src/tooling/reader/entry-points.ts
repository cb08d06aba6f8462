// Which of jsonwright's entry points a file uses. Text that is added to it must not bring in the larger one.
import type * as TS from 'typescript';
import { type Compiler, isProjectSource, perProgram } from './compiler';

export const MAIN = 'jsonwright';
export const CORE = 'jsonwright/core';
export const ANGULAR = 'jsonwright/angular';
export const DESCRIPTORS = 'jsonwright/t';
/** What the plug-in's output calls. */
export const RUNTIME = 'jsonwright/compiled';

function importsFrom({ ts }: Compiler, file: TS.SourceFile, specifier: string): boolean {
  return file.statements.some(
    (node) => ts.isImportDeclaration(node) && (node.moduleSpecifier as TS.StringLiteral).text === specifier,
  );
}

const projectUsesCore = perProgram((compiler, program: TS.Program): boolean =>
  program.getSourceFiles().some((file) => isProjectSource(file) && importsFrom(compiler, file, CORE)),
);

/** A file that imports neither, such as one with only a subclass, follows the rest of its project. */
export function usesCore(compiler: Compiler, file: TS.SourceFile): boolean {
  if (importsFrom(compiler, file, CORE)) return true;
  return !importsFrom(compiler, file, MAIN) && projectUsesCore(compiler, compiler.program);
}
