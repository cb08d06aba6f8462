import { relative } from 'node:path';
import { projectStamp } from '../emitters/project-stamp';
import { ToolingError } from '../typescript';
import { HELP, parseArguments } from './arguments';
import type { FileReport } from './check-file';
import { Checker } from './check-project';
import { type Found, findProjects } from './find-projects';
import { notesOn } from './notes';
import { saveAll } from './save';

/** Where the command runs, and where its lines go. */
export interface Terminal {
  readonly cwd: string;
  /** The folder that the command is installed in. */
  readonly home?: string;
  print(line: string): void;
  printError(line: string): void;
}

const WATCH_INTERVAL_MS = 250;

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

function printNotes(checker: Checker, reports: readonly FileReport[], { cwd, print }: Terminal): void {
  const files = reports.flatMap(({ file, classCount }) => (classCount > 0 ? [file] : []));
  const configs = checker.configs.filter((config) => files.some((file) => checker.owns(config, file)));
  for (const config of configs) for (const note of notesOn(checker.ts, config, cwd)) print(note);
  if (reports.some(({ classCount, typeCount, findings }) => classCount + typeCount + findings.length > 0)) return;
  const paths = checker.configs.map(({ path }) => relative(cwd, path)).join(', ');
  print(
    `Note: nothing in the ${count(reports.length, 'file')} of ${paths} has a jsonwright decorator or a t.of. If your classes are elsewhere, name their tsconfig with -p.`,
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

function printFault(error: unknown, terminal: Terminal): number {
  // Anything else is a fault of ours, and its stack belongs in a report.
  terminal.printError(`jsonwright: ${error instanceof ToolingError ? error.message : (error as Error).stack}`);
  return 2;
}

function checkOnce(checker: Checker, fix: boolean, terminal: Terminal): number {
  const reports = checker.check();
  const left = fix ? fixAll(checker, reports, terminal) : reports;
  printNotes(checker, left, terminal);
  return report(left, terminal);
}

/** Looks at the files' times, which works alike on every system and in containers. A fault ends one round only. */
function watch({ folder }: Found, checker: Checker, fix: boolean, terminal: Terminal): void {
  const stampNow = (): string =>
    [folder, ...checker.outerFolders(folder)].map((each) => projectStamp(each, true)).join();
  let seen: string | undefined;
  setInterval(() => {
    // It is taken first, so that a save during the check is not missed. So a fix of ours brings one more round.
    const stamp = stampNow();
    if (stamp === seen) return;
    seen = stamp;
    try {
      checkOnce(checker, fix, terminal);
    } catch (error) {
      printFault(error, terminal);
    }
    terminal.print('Watching for changes.');
  }, WATCH_INTERVAL_MS);
}

/** Runs `jsonwright` with these arguments, and gives its exit code. With `--watch`, the process then lives on. */
export function runCommand(given: readonly string[], terminal: Terminal): number {
  try {
    const { help, fix, project, watches } = parseArguments(given);
    if (help) {
      terminal.print(HELP);
      return 0;
    }
    const found = findProjects(terminal.cwd, project, terminal.home);
    const checker = new Checker(found.ts, found.configPaths);
    if (!watches) return checkOnce(checker, fix, terminal);
    watch(found, checker, fix, terminal);
    return 0;
  } catch (error) {
    return printFault(error, terminal);
  }
}
