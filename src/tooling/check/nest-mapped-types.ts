// Nest's mapped types copy the metadata of the libraries that they know, and leave jsonwright's behind.
import type * as TS from 'typescript';
import { isOneOf } from '../../types/kinds';
import { classAt } from '../reader/annotations';
import { hasOwnAnnotations, lineageOf, sourcesOf } from '../reader/classes';
import { type Compiler, findAll, packageOf, symbolAt } from '../reader/compiler';
import { problemAt } from '../reader/result';
import type { Finding } from './finding';

function nestHelperAt(compiler: Compiler, callee: TS.Expression): string | undefined {
  const symbol = symbolAt(compiler, callee);
  const file = symbol?.declarations?.[0]?.getSourceFile();
  if (!symbol || !file || !isOneOf(symbol.name, 'PartialType', 'PickType', 'OmitType', 'IntersectionType'))
    return undefined;
  return /^@nestjs\/(swagger|mapped-types)$/.test(packageOf(compiler, file) ?? '') ? symbol.name : undefined;
}

export function nestMappedTypesIn(compiler: Compiler, file: TS.SourceFile): Finding[] {
  return findAll(file, compiler.ts.isCallExpression).flatMap((call) => {
    if (!/Type$/.test(call.expression.getText()) && !compiler.ts.isIdentifier(call.expression)) return [];
    const classes = call.arguments.flatMap(
      (given) => (compiler.ts.isIdentifier(given) && classAt(compiler, given)) || [],
    );
    const helper = classes.length > 0 && nestHelperAt(compiler, call.expression);
    if (!helper) return [];
    return classes
      .filter((node) =>
        [...lineageOf(compiler, node), ...sourcesOf(compiler, node)].some((item) => hasOwnAnnotations(compiler, item)),
      )
      .map((node) =>
        problemAt(
          call,
          `${node.name?.text ?? 'A class'}: Nest's ${helper} drops its annotations. Import ${helper} from jsonwright/nestjs.`,
        ),
      );
  });
}
