import type * as TS from 'typescript';
import { Unreadable, findAll, topStatementOf } from '../reader/compiler';
import { type DeclaredClass, declareClass, declaredClassesIn, memberProblem } from '../reader/declared-class';
import { Printer } from '../reader/print';
import { problemAt } from '../reader/result';
import { Scope } from '../reader/scope';
import { constantsOnlyOf, declaredConstants } from './constants';
import { Edits } from './edits';
import type { Finding, RuleContext } from './finding';
import { nestMappedTypesIn } from './nest-mapped-types';
import { RULES } from './rules';
import { ClassWriter } from './write-class';
import { writeImports } from './write-imports';

export interface FileReport {
  readonly file: TS.SourceFile;
  readonly classCount: number;
  readonly findings: readonly Finding[];
  /** The file's text with every remedy applied. */
  readonly fixed: string;
}

type Found = readonly (readonly [DeclaredClass, readonly Finding[]])[];

/** A union's case counts without a decorator of its own, since naming it gives it one. */
function classesIn(context: RuleContext, file: TS.SourceFile): DeclaredClass[] {
  const declared = declaredClassesIn(context, file);
  return findAll(file, context.ts.isClassLike).flatMap(
    (node) =>
      declared.find((item) => item.node === node) ?? (context.caseUses.has(node) ? declareClass(context, node) : []),
  );
}

/** Some faults show only when the descriptor is spelt, such as a class that cannot be imported. */
function attempt(writer: ClassWriter, owner: DeclaredClass, finding: Finding): Finding {
  const { remedy } = finding;
  try {
    if (remedy) writer.write(remedy);
    return finding;
  } catch (error) {
    if (error instanceof Unreadable && remedy && 'member' in remedy)
      return memberProblem(owner, remedy.member, error.message);
    throw error;
  }
}

function applyRemedies(
  context: RuleContext,
  file: TS.SourceFile,
  found: Found,
): Pick<FileReport, 'findings' | 'fixed'> {
  const all = found.flatMap(([, findings]) => findings);
  const replaced = all.flatMap(({ remedy }) => (remedy?.kind === 'replaceType' ? remedy.old : []));
  const going = constantsOnlyOf(context, file, replaced);
  const scope = new Scope(
    context,
    file,
    'fix',
    going.map(({ name }) => name.getText()),
  );
  const printer = new Printer(context, scope, declaredConstants(context, file, going));
  const edits = new Edits(context, file, printer.layout);
  const writers = found.map(([{ node }]) => new ClassWriter(context, printer, edits, node));
  const tried = found.map(
    ([owner, findings], i) => [owner, findings.map((item) => attempt(writers[i]!, owner, item))] as const,
  );
  const findings = tried.flatMap(([, items]) => items);
  // What was planned for a remedy that failed, such as the removal of its constants, must not happen.
  if (findings.some((finding, index) => finding !== all[index])) return applyRemedies(context, file, tried);

  for (const writer of writers) writer.finish();
  for (const constant of going) edits.remove(topStatementOf(constant));
  const words = new Set(
    [edits.added, ...printer.helpers.map(({ text }) => text)].join('\n').split(/[^\p{ID_Continue}$]+/u),
  );
  const imports = scope.imports.filter(({ local }) => words.has(local));
  // Where these share a place with a new decorator, the imports must come first, and then the constants.
  const head = edits.ahead();
  writeImports(context, head, imports, scope.promoted);
  for (const { text, before } of printer.helpers) head.insertAbove(before, text);
  return { findings, fixed: edits.apply() };
}

export function checkFile(context: RuleContext, file: TS.SourceFile): FileReport {
  const classes = classesIn(context, file);
  const mapped = nestMappedTypesIn(context, file);
  const unchanged = { file, classCount: classes.length, findings: mapped, fixed: file.text };
  const [fault] = classes.length > 0 ? context.program.getSyntacticDiagnostics(file) : [];
  if (fault) {
    const { line, character } = file.getLineAndCharacterOfPosition(fault.start);
    const reason = context.ts.flattenDiagnosticMessageText(fault.messageText, ' ');
    const problem = problemAt(file, `The file has a syntax error, so its classes were not checked: ${reason}`);
    return { ...unchanged, findings: [{ ...problem, line: line + 1, column: character + 1 }] };
  }
  const found = classes.map((owner) => [owner, RULES.flatMap((rule) => rule(context, owner))] as const);
  if (found.every(([, findings]) => findings.length === 0)) return unchanged;
  const { findings, fixed } = applyRemedies(context, file, found);
  return {
    ...unchanged,
    fixed,
    findings: [...findings, ...mapped].sort((a, b) => a.line - b.line || a.column - b.column),
  };
}
