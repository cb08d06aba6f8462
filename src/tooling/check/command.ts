import { existsSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { ToolingError, loadTypeScript } from '../typescript';
import { HELP, parseArguments } from './arguments';
import type { FileReport } from './check-file';
import { Checker } from './check-project';
import { saveAll } from './save';

/** Where the command runs, and where its lines go. */
export interface Terminal {
  readonly cwd: string;
  print(line: string): void;
  printError(line: string): void;
}

function nearestConfig(folder: string): string | undefined {
  const path = join(folder, 'tsconfig.json');
  return existsSync(path) ? path : dirname(folder) === folder ? undefined : nearestConfig(dirname(folder));
}

function configPathOf(cwd: string, project: string | undefined): string {
  if (project === undefined) {
    const nearest = nearestConfig(cwd);
    if (nearest) return nearest;
    throw new ToolingError(`There is no tsconfig.json in ${cwd} or above it. Name one with -p.`);
  }
  const given = resolve(cwd, project);
  const path = existsSync(given) && statSync(given).isDirectory() ? join(given, 'tsconfig.json') : given;
  if (!existsSync(path)) throw new ToolingError(`${path} does not exist.`);
  return path;
}

function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount} ${amount === 1 ? one : many}`;
}

/** Gives the reports of the files as they are afterwards, so that what is left has its new place. */
function fixAll(checker: Checker, reports: FileReport[], { cwd, print }: Terminal): FileReport[] {
  const changed = reports.filter(({ file, fixed }) => fixed !== file.text);
  saveAll(changed.map(({ file, fixed }) => ({ path: file.fileName, before: file.text, after: fixed })));
  for (const { file, findings } of changed)
    print(
      `Fixed ${count(findings.filter(({ remedy }) => remedy).length, 'finding')} in ${relative(cwd, file.fileName)}`,
    );
  return changed.length > 0 ? checker.check() : reports;
}

/** This is no finding, since a bundler may compile the decorators whatever the target. */
function noteKeptDecorators(checker: Checker, reports: readonly FileReport[], { cwd, print }: Terminal): void {
  const paths = reports.flatMap(({ file, classCount }) => (classCount > 0 ? checker.keepingDecorators(file) : []));
  for (const path of new Set(paths))
    print(
      `Note: the target of ${relative(cwd, path)} is esnext, so tsc leaves decorators as they are, and Node stops at them with a SyntaxError. If you run what tsc emits, set "target" to "es2022".`,
    );
}

function report(reports: readonly FileReport[], { cwd, print }: Terminal): number {
  const findings = reports.flatMap((item) => item.findings);
  for (const { file, line, column, message } of findings) print(`${relative(cwd, file)}:${line}:${column} ${message}`);
  const classCount = reports.reduce((sum, item) => sum + item.classCount, 0);
  const fixable = findings.filter(({ remedy }) => remedy).length;
  const outcome = findings.length > 0 ? count(findings.length, 'finding') : 'no findings';
  const hint = fixable > 0 ? ` "jsonwright check --fix" mends ${fixable}.` : '';
  const typeCount = reports.reduce((sum, item) => sum + item.typeCount, 0);
  const types = typeCount > 0 ? ` and ${count(typeCount, 'type')}` : '';
  print(`Checked ${count(classCount, 'class', 'classes')}${types}: ${outcome}.${hint}`);
  return findings.length > 0 ? 1 : 0;
}

/** Runs `jsonwright` with these arguments, and gives its exit code. */
export function runCommand(given: readonly string[], terminal: Terminal): number {
  try {
    const { help, fix, project } = parseArguments(given);
    if (help) {
      terminal.print(HELP);
      return 0;
    }
    const configPath = configPathOf(terminal.cwd, project);
    const checker = new Checker(loadTypeScript(dirname(configPath)), configPath);
    const reports = checker.check();
    const left = fix ? fixAll(checker, reports, terminal) : reports;
    noteKeptDecorators(checker, left, terminal);
    return report(left, terminal);
  } catch (error) {
    // Anything else is a fault of ours, and its stack belongs in a report.
    terminal.printError(`jsonwright: ${error instanceof ToolingError ? error.message : (error as Error).stack}`);
    return 2;
  }
}
