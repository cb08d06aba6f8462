// A user's project in a temporary folder, which the real compiler checks and builds.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import * as jsonwright from 'jsonwright';
import * as compiled from 'jsonwright/compiled';
import * as core from 'jsonwright/core';
import * as t from 'jsonwright/t';
import type * as TS from 'typescript';
import { runCommand } from '../../src/tooling/check/command';
import { loadConfig } from '../../src/tooling/tsconfig-file';
import { loadTypeScript } from '../../src/tooling/typescript';

const checkout = process.cwd();
export const ts = loadTypeScript(checkout);
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'jsonwright-types-')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function write(path: string, content: string | Buffer): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Installs the library's declarations, and links the packages that fixtures import. */
function installPackages(): void {
  const home = join(scratch, 'node_modules/jsonwright');
  const { options } = loadConfig(ts, join(checkout, 'tsconfig.json'));
  const emitting = { noEmit: false, declaration: true, emitDeclarationOnly: true, noCheck: true };
  ts.createProgram([join(checkout, 'src/index.ts'), join(checkout, 'src/core.ts')], {
    ...options,
    ...emitting,
    rootDir: join(checkout, 'src'),
    outDir: home,
  }).emit(undefined, write);
  write(join(home, 'package.json'), '{ "name": "jsonwright", "types": "index.d.ts" }');
  for (const name of ['typescript', '@types', 'decimal.js', '@js-temporal'])
    symlinkSync(join(checkout, 'node_modules', name), join(scratch, 'node_modules', name), 'junction');
}
installPackages();

const OPTIONS = {
  target: 'es2022',
  module: 'commonjs',
  moduleResolution: 'bundler',
  lib: ['es2022', 'esnext.decorators'],
  types: [],
  strict: true,
  skipLibCheck: true,
};

const libraries = new Map<string, TS.SourceFile | undefined>();

export class Fixture {
  readonly folder = mkdtempSync(join(scratch, 'project-'));

  constructor(files: Record<string, string | Buffer>, options: object = {}) {
    this.write({ 'tsconfig.json': JSON.stringify({ compilerOptions: { ...OPTIONS, ...options } }), ...files });
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  write(files: Record<string, string | Buffer>): void {
    for (const [name, content] of Object.entries(files)) write(this.path(name), content);
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  /** A package, as the project's own files get it. */
  require(name: string): any {
    return createRequire(this.path('tsconfig.json'))(name);
  }

  run(...words: string[]): { code: number; lines: string[] } {
    const lines: string[] = [];
    const print = (line: string) => lines.push(line);
    return { code: runCommand(words, { cwd: this.folder, print, printError: print }), lines };
  }

  /** Fixes the project, and demands that nothing is left to find. */
  fix(): this {
    const { code, lines } = this.run('check', '--fix');
    if (code !== 0) throw new Error(lines.join('\n'));
    return this;
  }

  /** Compiles the project, which must have no type errors, and gives a function that imports its files. */
  build(transformer?: unknown): (name: string) => any {
    const { fileNames, options } = loadConfig(ts, this.path('tsconfig.json'));
    const host = ts.createCompilerHost(options);
    const parse = host.getSourceFile;
    host.getSourceFile = (path, ...rest) => {
      if (!path.includes('/node_modules/')) return parse(path, ...rest);
      return libraries.get(path) ?? libraries.set(path, parse(path, ...rest)).get(path);
    };
    const program = ts.createProgram(fileNames, options, host);
    const faults = ts.getPreEmitDiagnostics(program);
    if (faults.length > 0) {
      const { file } = faults[0];
      throw new Error(`${ts.formatDiagnostics(faults.slice(0, 5), host)}\n${file?.text.slice(0, 6000)}`);
    }
    const outputs = new Map<string, string>();
    const before = transformer ? [transformer as TS.TransformerFactory<TS.SourceFile>] : [];
    program.emit(undefined, (path, text) => outputs.set(path.slice(0, -3), text), undefined, false, { before });
    return this.loader(outputs);
  }

  private loader(outputs: ReadonlyMap<string, string>): (name: string) => any {
    const packages: Record<string, unknown> = {
      jsonwright,
      'jsonwright/compiled': compiled,
      'jsonwright/core': core,
      'jsonwright/t': t,
    };
    const loaded = new Map<string, object>();
    const load = (name: string): unknown => {
      const path = this.path(name).replace(/\.js$/, '');
      if (!loaded.has(path)) {
        const importFrom = (specifier: string): unknown =>
          specifier.startsWith('.')
            ? load(relative(this.folder, join(dirname(path), specifier)))
            : (packages[specifier] ?? this.require(specifier));
        loaded.set(path, {});
        new Function('exports', 'require', outputs.get(path)!)(loaded.get(path), importFrom);
      }
      return loaded.get(path);
    };
    return load;
  }
}
