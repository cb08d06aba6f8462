import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import type * as TS from 'typescript';
import { resolvingToSources } from './neighbours';
import { type Config, defaultConfig, findConfig, loadConfig, loadConfigs, normalize } from './tsconfig-file';
import { ToolingError, type TypeScript } from './typescript';

/** A file, and the program whose checker knows it. */
export interface OpenFile {
  readonly program: TS.Program;
  readonly sourceFile: TS.SourceFile;
  /** The path of its `tsconfig.json`; empty if it has none. */
  readonly configPath: string;
}

interface Parsed {
  readonly sourceFile: TS.SourceFile;
  readonly stamp: string | undefined;
}

/** Looking for changes takes at most about one part in this many of a build's time. */
const SCAN_SHARE = 20;

function stampOf(file: string): string | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats && `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`;
}

/** Without `strictNullChecks` the checker erases `?` and `| null`. `erasesNull` keeps what the user's own compiler does. */
function readingOptions(ts: TypeScript, options: TS.CompilerOptions): TS.CompilerOptions {
  const checksNull = options.strictNullChecks ?? options.strict ?? !ts.version.startsWith('5.');
  return { ...options, strictNullChecks: true, noEmit: true, erasesNull: !checksNull };
}

/** The program of one `tsconfig.json`. It lives as long as a build or a watch, and parses again only what changed. */
export class Project {
  private readonly parsed = new Map<string, Parsed>();
  /** Texts that a build tool gave. Each stands in for its file until that changes on disk. */
  private readonly given = new Map<string, string>();
  private readonly extraRoots = new Set<string>();
  private readonly askedSinceScan = new Set<string>();
  private nextScan = 0;
  private current: TS.Program | undefined;
  private reusable: TS.Program | undefined;

  constructor(
    private readonly ts: TypeScript,
    private config: Config,
    /** The other projects that are checked with it. Those under its `references` need not be given. */
    private readonly others: readonly Config[] = [],
  ) {}

  get program(): TS.Program {
    if (!this.current) {
      const options = readingOptions(this.ts, this.config.options);
      // With `projectReferences`, TypeScript would read what those projects have built. See `neighbours.ts`.
      this.reusable = this.current = this.ts.createProgram({
        rootNames: [...new Set([...this.config.fileNames, ...this.extraRoots])],
        options,
        host: this.createHost(options),
        ...(this.reusable && { oldProgram: this.reusable }),
      });
      this.nextScan ||= performance.now() + 50;
    }
    return this.current;
  }

  /** `text` is the file's current text, where that may differ from the disk's. Positions are those of that text. */
  open(path: string, text?: string): OpenFile {
    const file = normalize(path);
    // A file that is asked for again is being rebuilt, so something has changed.
    if (this.current && (this.askedSinceScan.has(file) || performance.now() > this.nextScan)) this.refresh();
    this.askedSinceScan.add(file);
    if (text !== undefined && text !== this.parsed.get(file)?.sourceFile.text) {
      this.forget(file);
      this.given.set(file, text);
    }
    if (!this.program.getSourceFile(file)) {
      this.extraRoots.add(file);
      this.current = undefined;
    }
    const sourceFile = this.program.getSourceFile(file);
    if (!sourceFile) throw new ToolingError(`${file} cannot be read as TypeScript.`);
    return { program: this.program, sourceFile, configPath: this.config.path };
  }

  /** Notices files that were changed, added or removed, and changed options. */
  refresh(): void {
    const start = performance.now();
    if (this.config.path) this.adopt(loadConfig(this.ts, this.config.path));
    for (const [file, { stamp }] of this.parsed) {
      if (file.includes('/node_modules/')) continue;
      const now = stampOf(file);
      if (now !== stamp) this.forget(file);
      if (now !== stamp && !now) this.reusable = undefined;
    }
    this.askedSinceScan.clear();
    this.nextScan = performance.now() + (performance.now() - start) * SCAN_SHARE;
  }

  private adopt(config: Config): void {
    const differs = (part: 'options' | 'fileNames'): boolean =>
      JSON.stringify(config[part]) !== JSON.stringify(this.config[part]);
    if (differs('options')) this.parsed.clear();
    // An old program would also keep its failed look-ups of a file that now exists.
    if (differs('options') || differs('fileNames')) this.current = this.reusable = undefined;
    this.config = config;
  }

  private forget(file: string): void {
    this.parsed.delete(file);
    this.given.delete(file);
    this.current = undefined;
  }

  private createHost(options: TS.CompilerOptions): TS.CompilerHost {
    const { ts, parsed, given } = this;
    const referenced = this.config.references.flatMap((path) => loadConfigs(ts, path));
    const neighbours = [...referenced, ...this.others].filter(({ path }) => path !== this.config.path);
    return {
      ...ts.createCompilerHost(options, true),
      ...(neighbours.length > 0 && { resolveModuleNameLiterals: resolvingToSources(ts, neighbours, options) }),
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
      getSourceFile(file, version) {
        const known = parsed.get(file);
        if (known) return known.sourceFile;
        const stamp = stampOf(file);
        const text = given.get(file) ?? ts.sys.readFile(file);
        if (text === undefined) return undefined;
        const sourceFile = ts.createSourceFile(file, text, version, !file.includes('/node_modules/'));
        parsed.set(file, { sourceFile, stamp });
        return sourceFile;
      },
    };
  }
}

/** Gives each file the project that it belongs to. Keep one for a whole build or watch. */
export class Projects {
  private readonly solutions = new Map<string, Config[]>();
  private readonly byConfig = new Map<string, Project>();
  private readonly byFile = new Map<string, Project>();

  /** Without `configPath`, a file is read by the nearest `tsconfig.json` above it, or by one that this refers to. */
  constructor(
    private readonly ts: TypeScript,
    private readonly configPath?: string,
  ) {}

  /** See `Project.open`. */
  open(path: string, text?: string): OpenFile {
    const file = normalize(path);
    let project = this.byFile.get(file);
    if (!project) {
      const config = this.configOf(file);
      project = this.byConfig.get(config.path) ?? new Project(this.ts, config);
      this.byConfig.set(config.path, project);
      this.byFile.set(file, project);
    }
    return project.open(file, text);
  }

  /** `open` notices changes by itself. Call this where a watcher has just reported one. */
  refresh(): void {
    for (const project of this.byConfig.values()) project.refresh();
  }

  private configOf(file: string): Config {
    const root = this.configPath ?? findConfig(this.ts, dirname(file));
    if (!root) return defaultConfig(this.ts, file);
    const owner = (): Config | undefined => this.solutions.get(root)?.find(({ fileNames }) => fileNames.includes(file));
    // The file may be newer than the lists.
    if (!owner()) this.solutions.set(root, loadConfigs(this.ts, root));
    const configs = this.solutions.get(root)!;
    return owner() ?? configs.find(({ fileNames }) => fileNames.length > 0) ?? configs[0]!;
  }
}
