// A `deno.json`, as the `tsconfig.json` that means the same.
import { dirname, resolve } from 'node:path';
import { ToolingError, type TypeScript } from './typescript';

export const DENO_CONFIGS: readonly string[] = ['deno.json', 'deno.jsonc'];

interface DenoConfig {
  readonly compilerOptions?: object;
  readonly imports?: Readonly<Record<string, string>>;
  readonly exclude?: readonly string[];
}

export function isDenoConfig(path: string): boolean {
  return /(^|[\\/])deno\.jsonc?$/.test(path);
}

/** Of an import map, only the entries that lead to the project's own files. Packages are found in `node_modules`. */
function pathsOf(imports: Readonly<Record<string, string>>, folder: string): Record<string, string[]> {
  const local = Object.entries(imports).filter(([, target]) => target.startsWith('.'));
  return Object.fromEntries(
    local.map(([name, target]) =>
      name.endsWith('/') ? [`${name}*`, [resolve(folder, target, '*')]] : [name, [resolve(folder, target)]],
    ),
  );
}

export function denoAsTsconfig(ts: TypeScript, path: string): object {
  const { config, error } = ts.readConfigFile(path, (name) => ts.sys.readFile(name));
  if (error) throw new ToolingError(`${path}: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`);
  const { compilerOptions, imports = {}, exclude = [] } = config as DenoConfig;
  const defaults = { strict: true, target: 'esnext', module: 'esnext', moduleResolution: 'bundler', jsx: 'preserve' };
  return {
    compilerOptions: {
      ...defaults,
      ...compilerOptions,
      // Deno's own libraries, such as `deno.ns`, are unknown to TypeScript.
      lib: ['esnext', 'dom'],
      types: [],
      noEmit: true,
      allowImportingTsExtensions: true,
      paths: pathsOf(imports, dirname(path)),
    },
    exclude: ['node_modules', ...exclude],
  };
}
