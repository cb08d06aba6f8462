// A class does not know that it is a case, so the unions of the whole project are collected first.
import type * as TS from 'typescript';
import { annotationsOf, classAt, named, optionType } from '../reader/annotations';
import { type ClassNode, listedClasses } from '../reader/classes';
import { type Compiler, findAll, soleResult, valueOf } from '../reader/compiler';
import { descriptorFunctionOf } from '../reader/plain-descriptor';

export interface CaseUse {
  /** A `tagNaming` may apply, so the tag may differ from the class's name. */
  readonly mayBeRenamed: boolean;
}

/** The calls of `@JsonUnion` and `t.union`. Both take the cases, and then the options. */
function unionsIn(compiler: Compiler, file: TS.SourceFile): TS.CallExpression[] {
  const { ts } = compiler;
  const onBases = findAll(file, ts.isClassLike).flatMap(
    (node) => named(annotationsOf(compiler, node).onClass, 'JsonUnion')?.call ?? [],
  );
  const calls = file.text.includes('.union') ? findAll(file, ts.isCallExpression) : [];
  return [...onBases, ...calls.filter((call) => descriptorFunctionOf(compiler, call) === 'union')];
}

function writesTags(compiler: Compiler, options: TS.Expression | undefined): boolean {
  const encoding = optionType(compiler, options, 'encoding');
  const isUntagged = encoding?.isStringLiteral() && encoding.value === 'untagged';
  return !isUntagged || optionType(compiler, options, 'unwrapFieldless') !== undefined;
}

function fallbackOf(compiler: Compiler, options: TS.Expression | undefined): ClassNode | undefined {
  const { ts } = compiler;
  const given = options && valueOf(compiler, options);
  const entries = given && ts.isObjectLiteralExpression(given) ? given.properties.filter(ts.isPropertyAssignment) : [];
  const fallback = entries.find(({ name }) => name.getText() === 'fallback')?.initializer;
  return fallback && classAt(compiler, soleResult(compiler, fallback) ?? fallback);
}

export function caseUsesIn(compiler: Compiler, files: readonly TS.SourceFile[]): Map<ClassNode, CaseUse[]> {
  const unions = files.flatMap((file) => unionsIn(compiler, file));
  // Outside a union's own options, tagNaming may be a call's option, which reaches every union.
  const isOwnOption = (name: TS.Node): boolean => unions.some((call) => call.arguments[1] === name.parent.parent);
  const isGeneral = files
    .filter(({ text }) => text.includes('tagNaming'))
    .flatMap((file) => findAll(file, compiler.ts.isIdentifier))
    .some((name) => name.text === 'tagNaming' && !isOwnOption(name));
  const uses = new Map<ClassNode, CaseUse[]>();
  for (const call of unions) {
    const [cases, options] = call.arguments;
    if (!writesTags(compiler, options)) continue;
    const use = { mayBeRenamed: isGeneral || optionType(compiler, options, 'tagNaming') !== undefined };
    for (const node of listedClasses(compiler, cases)) {
      const unionOnCase = named(annotationsOf(compiler, node).onClass, 'JsonUnion');
      const standsForItsCases = unionOnCase && unionOnCase.call !== call;
      if (!standsForItsCases && node !== fallbackOf(compiler, options))
        uses.set(node, [...(uses.get(node) ?? []), use]);
    }
  }
  return uses;
}
