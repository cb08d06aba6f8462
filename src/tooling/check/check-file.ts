import type * as TS from 'typescript';
import { Unreadable, findAll, topStatementOf } from '../reader/compiler';
import { type DeclaredClass, declareClass, declaredClassesIn, memberProblem } from '../reader/declared-class';
import { decoratedParametersIn } from '../reader/parameter-decorators';
import { Printer } from '../reader/print';
import { problemAt } from '../reader/result';
import { Scope } from '../reader/scope';
import { siteProblem, typeSitesIn } from '../reader/type-sites';
import { constantsOnlyOf, declaredConstants } from './constants';
import { Edits } from './edits';
import type { Finding, RuleContext } from './finding';
import { nestMappedTypesIn } from './nest-mapped-types';
import { erasedFieldsIn, uncheckedParametersIn } from './nest-rules';
import { RULES } from './rules';
import { checkSite, writeSite } from './site-rules';
import { ClassWriter } from './write-class';
import { writeImports } from './write-imports';

export interface FileReport {
  readonly file: TS.SourceFile;
  readonly classCount: number;
  /** The uses of `t.of`. */
  readonly typeCount: number;
  readonly findings: readonly Finding[];
  /** The file's text with every remedy applied. */
  readonly fixed: string;
}

/** By class, in the order of the source. A site's finding stands by itself. */
type Found = readonly (readonly [DeclaredClass | undefined, readonly Finding[]])[];

/** A union's case counts without a decorator of its own, since naming it gives it one. */
function classesIn(context: RuleContext, file: TS.SourceFile): DeclaredClass[] {
  const declared = declaredClassesIn(context, file);
  return findAll(file, context.ts.isClassLike).flatMap(
    (node) =>
      declared.find((item) => item.node === node) ?? (context.caseUses.has(node) ? declareClass(context, node) : []),
  );
}

/** Some faults show only when the descriptor is spelt, such as a class that cannot be imported. */
function attempt(
  write: (remedy: NonNullable<Finding['remedy']>) => void,
  owner: DeclaredClass | undefined,
  finding: Finding,
): Finding {
  const { remedy } = finding;
  try {
    if (remedy) write(remedy);
    return finding;
  } catch (error) {
    if (error instanceof Unreadable && remedy && 'member' in remedy)
      return memberProblem(owner!, remedy.member, error.message);
    if (error instanceof Unreadable && remedy && 'site' in remedy) return siteProblem(remedy.site, error.message);
    throw error;
  }
}

function replacedBy({ remedy }: Finding): TS.Node[] {
  return (remedy?.kind === 'replaceType' || remedy?.kind === 'supplyType') && remedy.old ? [remedy.old] : [];
}

function applyRemedies(
  context: RuleContext,
  file: TS.SourceFile,
  found: Found,
): Pick<FileReport, 'findings' | 'fixed'> {
  const all = found.flatMap(([, findings]) => findings);
  const replaced = all.flatMap(replacedBy);
  const going = constantsOnlyOf(context, file, replaced);
  const scope = new Scope(
    context,
    file,
    'fix',
    going.map(({ name }) => name.getText()),
  );
  const printer = new Printer(context, scope, declaredConstants(context, file, going));
  const edits = new Edits(context, file, printer.layout);
  const writers = found.map(([owner]) => owner && new ClassWriter(context, printer, edits, owner.node));
  const tried = found.map(
    ([owner, findings], i) =>
      [
        owner,
        findings.map((item) =>
          attempt(
            (remedy) =>
              remedy.kind === 'supplyType' ? writeSite(context, printer, edits, remedy) : writers[i]!.write(remedy),
            owner,
            item,
          ),
        ),
      ] as const,
  );
  const findings = tried.flatMap(([, items]) => items);
  // What was planned for a remedy that failed, such as the removal of its constants, must not happen.
  if (findings.some((finding, index) => finding !== all[index])) return applyRemedies(context, file, tried);

  for (const writer of writers) writer?.finish();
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

function byPlace(a: Finding, b: Finding): number {
  return a.line - b.line || a.column - b.column;
}

export function checkFile(context: RuleContext, file: TS.SourceFile): FileReport {
  const classes = classesIn(context, file);
  const ofDialect = context.program.getCompilerOptions().experimentalDecorators ? [] : [decoratedParametersIn];
  const ofFile = [nestMappedTypesIn, uncheckedParametersIn, erasedFieldsIn, ...ofDialect]
    .flatMap((rule) => rule(context, file))
    .sort(byPlace);
  const sites = typeSitesIn(context, file);
  const typeCount = sites.filter(({ kind }) => kind === 'of').length;
  const unchanged = { file, classCount: classes.length, typeCount, findings: ofFile, fixed: file.text };
  const [fault] = classes.length + sites.length > 0 ? context.program.getSyntacticDiagnostics(file) : [];
  if (fault) {
    const { line, character } = file.getLineAndCharacterOfPosition(fault.start);
    const reason = context.ts.flattenDiagnosticMessageText(fault.messageText, ' ');
    const problem = problemAt(file, `The file has a syntax error, so its classes were not checked: ${reason}`);
    return { ...unchanged, findings: [{ ...problem, line: line + 1, column: character + 1 }] };
  }
  const ofClasses = classes.map((owner) => [owner, RULES.flatMap((rule) => rule(context, owner))] as const);
  const replaced = ofClasses.flatMap(([, findings]) => findings.flatMap(replacedBy));
  const ofSites = sites
    .filter(({ node }) => !context.ts.findAncestor(node, (outer) => replaced.includes(outer)))
    .flatMap((site) => checkSite(context, site))
    .map((finding) => [undefined, [finding]] as const);
  // A constant is written above its first use, so that use must come first.
  const startOf = ([owner, [finding]]: Found[number]): number => topStatementOf(owner?.node ?? finding!.node).pos;
  const found: Found = [...ofClasses, ...ofSites].sort((a, b) => startOf(a) - startOf(b));
  if (found.every(([, findings]) => findings.length === 0)) return unchanged;
  const { findings, fixed } = applyRemedies(context, file, found);
  return {
    ...unchanged,
    fixed,
    findings: [...findings, ...ofFile].sort(byPlace),
  };
}
