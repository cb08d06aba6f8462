import type * as TS from 'typescript';
import { type Compiler, findAll } from './compiler';
import type { Quote } from './spelling';

/** The habits of a file, which text that is added to it follows. */
export interface Layout {
  readonly quote: Quote;
  /** One level of it. */
  readonly indent: string;
  readonly semicolon: ';' | '';
  readonly newline: string;
}

export function layoutOf({ ts }: Compiler, file: TS.SourceFile): Layout {
  const firstImport = file.statements.find(ts.isImportDeclaration);
  const quoted = firstImport?.moduleSpecifier ?? findAll(file, ts.isStringLiteral)[0];
  return {
    quote: quoted?.getText().startsWith('"') ? '"' : "'",
    indent: /^(\t| +)(?=[^\s*])/m.exec(file.text)?.[1] ?? '  ',
    semicolon: !firstImport || firstImport.getText().endsWith(';') ? ';' : '',
    newline: /\r?\n/.exec(file.text)?.[0] ?? '\n',
  };
}
