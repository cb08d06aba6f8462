// Which configurations `jsonwright check` covers: the one that it is given or finds, and those of a workspace's packages.
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { DENO_CONFIGS } from '../deno-config';
import { ToolingError, type TypeScript, loadTypeScript } from '../typescript';

export interface Found {
  readonly ts: TypeScript;
  readonly folder: string;
  /** A package's comes before the root's, whose settings are often only a base for the others. */
  readonly configPaths: readonly string[];
}

const CONFIGS = ['tsconfig.json', ...DENO_CONFIGS];

function configIn(folder: string): string | undefined {
  return CONFIGS.map((name) => join(folder, name)).find(existsSync);
}

function textOf(folder: string, name: string): string {
  return existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : '';
}

/** The patterns of a workspace of npm, Yarn, Bun, pnpm or Deno. Each is a flat list of strings. */
function patternsIn(folder: string): string[] {
  const json = ['package.json', ...DENO_CONFIGS].map((name) => textOf(folder, name)).join('\n');
  const lists = [...json.matchAll(/"workspaces?"\s*:\s*(?:\{[^[]*?"(?:packages|members)"\s*:\s*)?\[([^\]]*)\]/g)];
  const [, yaml = ''] = /^packages:((?:.*)(?:\r?\n(?:[\s#-].*)?)*)/m.exec(textOf(folder, 'pnpm-workspace.yaml')) ?? [];
  const entries = yaml.replace(/(^|\s)#.*/g, '').split(/[[\],]|^\s*-\s/m);
  return [
    ...lists.flatMap(([, list]) => [...list!.matchAll(/"([^"]*)"/g)].map(([, pattern]) => pattern!)),
    ...entries.map((entry) => entry.trim().replace(/^(['"])(.*)\1$/, '$2')).filter(Boolean),
  ];
}

function packageConfigs(ts: TypeScript, folder: string, patterns: readonly string[]): string[] {
  const wanted = patterns.filter((pattern) => !pattern.startsWith('!'));
  const unwanted = patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => pattern.slice(1));
  const includes = wanted.flatMap((pattern) => CONFIGS.map((name) => `${pattern}/${name}`));
  const files = wanted.length > 0 ? ts.sys.readDirectory(folder, undefined, unwanted, includes) : [];
  return [...new Set(files.map((file) => configIn(dirname(file))!))];
}

function nearestRoot(folder: string): string | undefined {
  if (configIn(folder) || patternsIn(folder).length > 0) return folder;
  return dirname(folder) === folder ? undefined : nearestRoot(dirname(folder));
}

/** pnpm gives a workspace's root none of its packages' tools, and Deno needs no TypeScript at all. */
function typeScriptNear(folder: string, patterns: readonly string[], home: string | undefined): TypeScript {
  const packages = patterns.flatMap((pattern) => {
    const base = resolve(folder, pattern.replace(/\*.*/, ''));
    return pattern.includes('*') && existsSync(base) ? readdirSync(base).map((name) => join(base, name)) : [base];
  });
  for (const other of [folder, ...packages, ...(home ? [home] : [])]) {
    try {
      return loadTypeScript(other);
    } catch {
      // The error that counts is the one about `folder`, below.
    }
  }
  return loadTypeScript(folder);
}

/** `home` is the folder of the command itself. */
export function findProjects(cwd: string, project: string | undefined, home?: string): Found {
  const given = project === undefined ? nearestRoot(cwd) : resolve(cwd, project);
  if (!given) throw new ToolingError(`There is no tsconfig.json in ${cwd} or above it. Name one with -p.`);
  const isFolder = existsSync(given) && statSync(given).isDirectory();
  const [folder, own] = isFolder ? [given, configIn(given)] : [dirname(given), given];
  const patterns = isFolder ? patternsIn(folder) : [];
  if (patterns.length === 0 && !(own && existsSync(own)))
    throw new ToolingError(`${own ?? join(folder, 'tsconfig.json')} does not exist.`);
  const ts = typeScriptNear(folder, patterns, home);
  const configPaths = [...packageConfigs(ts, folder, patterns), ...(own ? [own] : [])];
  if (configPaths.length === 0) throw new ToolingError(`No package of the workspace ${folder} has a tsconfig.json.`);
  return { ts, folder, configPaths };
}
