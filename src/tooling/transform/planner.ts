// Plans the files of a build. TypeScript is loaded, and a program made, only when a file may need them.
import { dirname } from 'node:path';
import type * as TS from 'typescript';
import { type OpenFile, Projects } from '../project';
import { showsSite } from '../reader/type-sites';
import { ToolingError, type TypeScript, loadTypeScript } from '../typescript';
import { type FilePlan, planFile } from './plan';

export const TYPESCRIPT_FILE = /\.([cm]?ts|tsx)$/;
const NOT_OURS = /[\\/]node_modules[\\/]|\.d\.[cm]?ts$/;
const DECORATOR = /(?<![\w$'"`])@[\p{ID_Start}$_(]/u;

export function isSource(path: string): boolean {
  return TYPESCRIPT_FILE.test(path) && !NOT_OURS.test(path);
}

/** The file need not mention jsonwright: a parent can make its class strict, and a decorator can be a shorthand. */
function showsNeed(text: string): boolean {
  return text.includes('jsonwright') || (/\bclass\b/.test(text) && (DECORATOR.test(text) || /\bextends\b/.test(text)));
}

/** What `t.of<T>()` and `Page<Item>` look like. Many a type annotation does too, so only a parser can tell. */
const TYPE_ARGUMENTS = /\.of\s*<|>\s*[,)\]}]/;

export function mayNeedPlan(path: string, text: string, typeScript: () => TypeScript): boolean {
  if (!isSource(path)) return false;
  if (showsNeed(text) || !TYPE_ARGUMENTS.test(text)) return showsNeed(text);
  const ts = typeScript();
  return showsSite(ts, ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
}

/** In a workspace, TypeScript may be installed only for the app, or only for the package that holds the file. */
export function typeScriptFor(path: string): TypeScript {
  try {
    return loadTypeScript(process.cwd());
  } catch {
    return loadTypeScript(dirname(path));
  }
}

/** The build error for a file, if it has one. */
export function failureOf({ problems }: FilePlan): ToolingError | undefined {
  const lines = problems.map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`);
  if (lines.length === 0) return undefined;
  const error = new ToolingError(lines.join('\n'));
  // Tools print the stack, and where we noticed the fault is of no use to the user.
  return Object.assign(error, { stack: `${error.name}: ${error.message}` });
}

export class Planner {
  private last: { readonly path: string; readonly text: string; readonly program: TS.Program } | undefined;
  private projects: Projects | undefined;
  /** Some tools ask for every file on every rebuild. A file is parsed again only if it changed, so its tree tells. */
  private readonly plans = new Map<string, { readonly plan: FilePlan; readonly inputs: readonly unknown[] }>();

  /** A tool that hands over syntax trees also gives the TypeScript that made them. */
  constructor(private ts?: TypeScript) {}

  plan(path: string, text: string, isLegacy?: boolean): FilePlan | undefined {
    if (!mayNeedPlan(path, text, () => (this.ts ??= typeScriptFor(path)))) return undefined;
    const open = this.open(path, text);
    const inputsOf = ({ dependencies }: FilePlan): unknown[] => [
      isLegacy,
      open.sourceFile,
      ...dependencies.map((dependency) => open.program.getSourceFile(dependency)),
    ];
    const last = this.plans.get(path);
    if (last && inputsOf(last.plan).every((input, index) => input === last.inputs[index])) return last.plan;
    const plan = planFile(this.ts!, open, isLegacy);
    // A fault may be mended by a file that does not exist yet, and so is no dependency.
    if (plan.problems.length === 0) this.plans.set(path, { plan, inputs: inputsOf(plan) });
    return plan;
  }

  private open(path: string, text: string): OpenFile {
    this.projects ??= new Projects((this.ts ??= typeScriptFor(path)));
    const open = this.projects.open(path, text);
    this.last = { path, text, program: open.program };
    return open;
  }

  /** The program that holds a file. If the file was just planned, that is not taken for a sign of a rebuild. */
  programOf(path: string, text: string): TS.Program {
    return this.last?.path === path && this.last.text === text ? this.last.program : this.open(path, text).program;
  }

  /** A watcher has seen a change. */
  refresh(): void {
    this.last = undefined;
    this.projects?.refresh();
  }
}
