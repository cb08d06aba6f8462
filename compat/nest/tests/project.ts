// A project of its own beside the tests, for what needs the compiler.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

const require = createRequire(import.meta.url);
const COMMAND = join(dirname(require.resolve('jsonwright/package.json')), 'dist/command.js');

export class Project {
  readonly folder: string;

  constructor(name: string, files: Record<string, string>, target = 'ES2021') {
    this.folder = resolve('projects', name);
    rmSync(this.folder, { recursive: true, force: true });
    mkdirSync(this.folder, { recursive: true });
    const config = { extends: resolve('tsconfig.json'), compilerOptions: { target }, include: ['*.ts'] };
    for (const [file, text] of Object.entries({ ...files, 'tsconfig.json': JSON.stringify(config) }))
      writeFileSync(join(this.folder, file), text);
  }

  read(file: string): string {
    return readFileSync(join(this.folder, file), 'utf8');
  }

  /** The lines that `jsonwright check` prints about places in the source. */
  check(...options: string[]): string[] {
    const { stdout, stderr } = spawnSync(process.execPath, [COMMAND, 'check', ...options], {
      cwd: this.folder,
      encoding: 'utf8',
    });
    if (stderr) throw new Error(stderr);
    return stdout.split('\n').filter((line) => /^\S+:\d+:\d+ /.test(line));
  }

  /** Compiles into a new folder, and gives the function that loads a file from there. */
  build(outDir: string, hasPlugin = false): (name: string) => Promise<any> {
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
    const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(join(this.folder, 'tsconfig.json'), {}, host)!;
    const program = ts.createProgram(fileNames, {
      ...options,
      outDir: join(this.folder, outDir),
      rootDir: this.folder,
    });
    const faults = ts.getPreEmitDiagnostics(program);
    if (faults.length > 0) throw new Error(ts.formatDiagnostics(faults, ts.createCompilerHost(options)));
    const before = hasPlugin ? [require('jsonwright/transformer').before({}, program)] : [];
    program.emit(undefined, undefined, undefined, false, { before });
    return (name) => import(pathToFileURL(join(this.folder, outDir, `${name}.js`)).href);
  }
}
