import { posix } from 'node:path';
import type * as TS from 'typescript';
import { Project } from '../project';
import { compilerOf, isProjectSource } from '../reader/compiler';
import { type Config, loadConfigs, normalize } from '../tsconfig-file';
import { ToolingError, type TypeScript } from '../typescript';
import { type FileReport, checkFile } from './check-file';
import { caseUsesIn } from './union-cases';

/** Some `tsconfig.json`s and those that they refer to. Each file is checked once, by the first that lists it. */
export class Checker {
  readonly configs: readonly Config[];
  private readonly projects: readonly Project[];

  constructor(
    readonly ts: TypeScript,
    configPaths: readonly string[],
  ) {
    const all = configPaths.flatMap((path) => loadConfigs(ts, path)).filter(({ fileNames }) => fileNames.length > 0);
    this.configs = [...new Map(all.map((config) => [config.path, config])).values()];
    if (this.configs.length === 0)
      throw new ToolingError(`${configPaths.join(', ')} includes no files. Check its "include" and "files".`);
    this.projects = this.configs.map((config) => new Project(ts, config, this.configs));
  }

  /** Looks at the files as they are now. */
  check(): FileReport[] {
    const done = new Set<string>();
    return this.projects.flatMap((project, index) => {
      project.refresh();
      const compiler = compilerOf(this.ts, project.program);
      const sources = project.program.getSourceFiles().filter(isProjectSource);
      const files = sources.filter((file) => this.owns(this.configs[index]!, file) && !done.has(file.fileName));
      for (const { fileName } of files) done.add(fileName);
      const context = {
        ...compiler,
        caseUses: caseUsesIn(
          compiler,
          sources.filter((file) => done.has(file.fileName)),
        ),
      };
      return files.map((file) => checkFile(context, file));
    });
  }

  /** The folders of the files that the projects take from outside `folder`, such as another package's types. */
  outerFolders(folder: string): string[] {
    const names = this.projects.flatMap(({ program }) => program.getSourceFiles().map(({ fileName }) => fileName));
    const outer = names.filter((name) => !name.includes('/node_modules/') && !name.startsWith(`${normalize(folder)}/`));
    return [...new Set(outer.map((name) => posix.dirname(name)))];
  }

  /** A file that is only imported counts too, unless it lies outside the project's folder. */
  owns(config: Config, { fileName }: TS.SourceFile): boolean {
    if (!/\.[cm]?tsx?$/.test(fileName)) return false;
    const lister = this.configs.find(({ fileNames }) => fileNames.includes(fileName));
    return lister ? lister === config : fileName.startsWith(`${posix.dirname(config.path)}/`);
  }
}
