// Whether a class of a built package is strict. Its declaration file has lost the decorators, so this looks at the code.
import { posix } from 'node:path';
import type * as TS from 'typescript';
import { type Compiler, perProgram } from './compiler';

function manifestFolderOf(compiler: Compiler, folder: string): string | undefined {
  if (compiler.ts.sys.readFile(posix.join(folder, 'package.json'))?.includes('"name"')) return folder;
  return posix.dirname(folder) === folder ? undefined : manifestFolderOf(compiler, posix.dirname(folder));
}

/** Each compiler keeps a class and its decorators in one statement, or names the class in the one that applies them. */
const OWNER = /\b(?:class|let|var|const)\s+([\w$]+)|([\w$]+)\s*=[^=>]|annotate\)?\(\s*([\w$]+)/g;
/** The plug-in gives a name only to a strict class, and that name outlasts a minifier. */
const DESCRIBED = /\((?:this|[\w$]+),\s*\{\s*name:\s*["'`]([\w$]+)["'`],\s*(?:members|decorators|construct):/g;

const strictNamesIn = perProgram(({ ts }, path: string): string[] => {
  const text = ts.sys.readFile(path) ?? '';
  if (!text.includes('jsonwright')) return [];
  const marking = ts
    .createSourceFile(path, text, ts.ScriptTarget.Latest)
    .statements.map(({ pos, end }) => text.slice(pos, end))
    .filter((statement) => /JsonSerializable\)?\(/.test(statement));
  const owners = marking.flatMap((statement) =>
    [...statement.matchAll(OWNER)].slice(0, 3).map((match) => match[1] ?? match[2] ?? match[3]!),
  );
  // Bundlers add `$1` to a name that is taken, and esbuild keeps decorators in `_User_decorators`.
  const names = owners.map((name) => name.replace(/^_(.+)_decorators$/, '$1').replace(/\$\d+$/, ''));
  return [...names, ...[...text.matchAll(DESCRIBED)].map(([, name]) => name!)];
});

/** Nothing for a package that does not use jsonwright, which is nearly every one. */
const scriptsOf = perProgram((compiler, folder: string): string[] => {
  const { sys } = compiler.ts;
  if (!/"jsonwright"\s*:/.test(sys.readFile(posix.join(folder, 'package.json')) ?? '')) return [];
  return sys.readDirectory(folder, ['.js', '.mjs', '.cjs'], ['node_modules']);
});

export const isBuiltStrict = perProgram((compiler, node: TS.ClassLikeDeclaration): boolean => {
  const { fileName, isDeclarationFile } = node.getSourceFile();
  if (!isDeclarationFile || !node.name) return false;
  const has = (path: string): boolean => strictNamesIn(compiler, path).includes(node.name!.text);
  const beside = fileName.replace(/\.d\.([cm]?)ts$/, '.$1js');
  if (has(beside)) return true;
  // A bundler may have put the class into a shared chunk.
  const isBeside = new RegExp(`\\bclass ${node.name.text.replaceAll('$', '\\$')}\\b`).test(
    compiler.ts.sys.readFile(beside) ?? '',
  );
  const folder = isBeside ? undefined : manifestFolderOf(compiler, posix.dirname(fileName));
  return folder !== undefined && scriptsOf(compiler, folder).some(has);
});
