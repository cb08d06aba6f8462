import { posix } from 'node:path';
import type * as TS from 'typescript';
import { Project } from '../project';
import { compilerOf, isProjectSource } from '../reader/compiler';
import { type Config, loadConfigs } from '../tsconfig-file';
import { ToolingError, type TypeScript } from '../typescript';
import { type FileReport, checkFile } from './check-file';
import { caseUsesIn } from './union-cases';

/** A `tsconfig.json` and those that it refers to. Each file is checked once, by the first that lists it. */
export class Checker {
  private readonly configs: readonly Config[];
  private readonly projects: readonly Project[];

  constructor(
    private readonly ts: TypeScript,
    configPath: string,
  ) {
    this.configs = loadConfigs(ts, configPath).filter(({ fileNames }) => fileNames.length > 0);
    if (this.configs.length === 0)
      throw new ToolingError(`${configPath} includes no files. Check its "include" and "files".`);
    this.projects = this.configs.map((config) => new Project(ts, config));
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

  /** The configurations under which tsc would emit this file's standard decorators as they are. */
  keepingDecorators(file: TS.SourceFile): string[] {
    const keeps = ({ options }: Config): boolean =>
      options.target === this.ts.ScriptTarget.ESNext &&
      options.useDefineForClassFields !== false &&
      !(options.experimentalDecorators || options.noEmit || options.emitDeclarationOnly);
    return this.configs.filter((config) => keeps(config) && this.owns(config, file)).map(({ path }) => path);
  }

  /** A file that is only imported counts too, unless it lies outside the project's folder. */
  private owns(config: Config, { fileName }: TS.SourceFile): boolean {
    if (!/\.[cm]?tsx?$/.test(fileName)) return false;
    const lister = this.configs.find(({ fileNames }) => fileNames.includes(fileName));
    return lister ? lister === config : fileName.startsWith(`${posix.dirname(config.path)}/`);
  }
}
