// Runs inside TypeScript's own emitter. Types come from our program, since the tool's may hold a single file, or have
// erased `| null`.
import type * as TS from 'typescript';
import { editTree } from '../transform/edit-tree';
import { changesFile } from '../transform/plan';
import { Planner, failureOf, mayNeedPlan } from '../transform/planner';
import type { TypeScript } from '../typescript';

export class Emitter {
  private readonly planner: Planner;
  /** For each file that was emitted, the texts that its dependencies had then. */
  private readonly sources = new Map<string, Map<string, string | undefined>>();
  private program: TS.Program | undefined;
  private isWatching = false;

  constructor(private readonly ts: TypeScript) {
    this.planner = new Planner(ts);
  }

  readonly transformer: TS.TransformerFactory<TS.SourceFile> = (context) => (file) => {
    const plan = this.planner.plan(file.fileName, file.text, !!context.getCompilerOptions().experimentalDecorators);
    if (!plan) return file;
    this.sources.set(file.fileName, new Map(plan.dependencies.map((path) => [path, this.textOf(path)])));
    const failure = failureOf(plan);
    if (!failure) return changesFile(plan) ? editTree(this.ts, context, file, plan) : file;
    if (!this.isWatching) throw failure;
    // Throwing would end the watcher. The module fails instead, until the fault is mended.
    console.error(failure.message);
    return this.failingWith(file, failure.message);
  };

  /**
   * A watcher emits only the files that changed, as it takes each file's JavaScript to depend on that file alone. It
   * offers no way to name more, so the users of a changed type are emitted along with the first file that it does emit.
   */
  follow(program: TS.Program): void {
    if (program === this.program) return;
    this.program = program;
    this.isWatching = process.argv.some((argument) => /^(--watch|-w)$/.test(argument));
    this.planner.refresh();
    const outdated = program.getSourceFiles().filter((file) => this.isOutdated(file));
    const emit = program.emit.bind(program);
    program.emit = (target, ...rest) => {
      const [, , isOnlyDeclarations] = rest;
      if (target && !isOnlyDeclarations) for (const file of outdated.splice(0)) emit(file, ...rest);
      return emit(target, ...rest);
    };
  }

  private textOf(path: string): string | undefined {
    return this.program?.getSourceFile(path)?.text;
  }

  /** A file that we have not seen may have output from an earlier run, which an incremental build would keep. */
  private isOutdated({ fileName, text }: TS.SourceFile): boolean {
    const texts = this.sources.get(fileName);
    return texts
      ? [...texts].some(([path, old]) => this.textOf(path) !== old)
      : mayNeedPlan(fileName, text, () => this.ts);
  }

  private failingWith(file: TS.SourceFile, message: string): TS.SourceFile {
    const { factory } = this.ts;
    const error = factory.createNewExpression(factory.createIdentifier('Error'), undefined, [
      factory.createStringLiteral(message),
    ]);
    return factory.updateSourceFile(file, [factory.createThrowStatement(error), ...file.statements]);
  }
}
