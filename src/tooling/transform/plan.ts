// What the build adds to one file. Each front applies it to what its tool hands over: text, or a syntax tree.
import type * as TS from 'typescript';
import type { OpenFile } from '../project';
import { type ClassReading, type Import, type Problem, type SiteReading, readFile } from '../reader';
import { type Compiler, compilerOf, findAll } from '../reader/compiler';
import { RUNTIME } from '../reader/entry-points';
import { decoratedParametersIn } from '../reader/parameter-decorators';
import type { TypeScript } from '../typescript';
import { type Accessor, accessorsOf, takeDecorators } from './decorators';
import { type Piece, describingCall } from './description';

export interface ClassPlan {
  readonly node: TS.ClassLikeDeclaration;
  /** The call of `describeClass`, for a static block. The decorators in it leave the places where they stood. */
  readonly call: readonly Piece[];
  /** The first member that runs code while the class is defined. It may use the class, so the block goes before it. */
  readonly before: TS.ClassElement | undefined;
  readonly accessors: readonly Accessor[];
}

export interface FilePlan {
  readonly file: TS.SourceFile;
  readonly classes: readonly ClassPlan[];
  readonly sites: readonly SiteReading[];
  readonly imports: readonly Import[];
  readonly constants: readonly string[];
  /** The statement that the imports and constants follow. */
  readonly after: TS.Statement | undefined;
  /** No name in the file starts with it. */
  readonly prefix: string;
  /** The files whose change may change this plan. */
  readonly dependencies: readonly string[];
  readonly problems: readonly Problem[];
}

/** What the plans of one file's classes share. */
interface Planning {
  readonly compiler: Compiler;
  readonly isLegacy: boolean;
  readonly prefix: string;
  readonly problems: Problem[];
}

function unusedPrefix(text: string): string {
  let prefix = '__jw$';
  while (text.includes(prefix)) prefix += '$';
  return prefix;
}

/** Ours come after `'use client'`, and after the file's own imports, which so keep their order of loading. */
function endOfHead(ts: TypeScript, file: TS.SourceFile): TS.Statement | undefined {
  const isHead = (node: TS.Statement): boolean =>
    ts.isImportDeclaration(node) || (ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression));
  return file.statements[file.statements.findIndex((node) => !isHead(node)) - 1];
}

function runsAtDefinition(ts: TypeScript, member: TS.ClassElement): boolean {
  if (ts.isClassStaticBlockDeclaration(member)) return true;
  const isStatic = (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) !== 0;
  return isStatic && ts.isPropertyDeclaration(member) && member.initializer !== undefined;
}

function planClass(planning: Planning, node: TS.ClassLikeDeclaration, reading: ClassReading | undefined): ClassPlan[] {
  const { compiler, isLegacy, prefix, problems } = planning;
  const { ts } = compiler;
  // Every tool compiles legacy decorators, and emitDecoratorMetadata records types only where one stands.
  const taken = isLegacy ? { onClass: [], onMembers: [] } : takeDecorators(compiler, node, problems);
  const strict = reading?.isStrict ? reading : undefined;
  if (!strict && taken.onClass.length + taken.onMembers.length === 0) return [];
  // For older targets, TypeScript turns `this` into `undefined` in a class with a legacy decorator.
  const self = (isLegacy && node.name?.text) || 'this';
  return [
    {
      node,
      call: describingCall(ts, `(${prefix}describeClass as any)`, self, strict, taken),
      before: node.members.find((member) => runsAtDefinition(ts, member)),
      accessors: accessorsOf(ts, node, taken),
    },
  ];
}

export function changesFile(plan: FilePlan | undefined): plan is FilePlan {
  return plan !== undefined && plan.classes.length + plan.sites.length > 0;
}

/** `isLegacy` is the tool's `experimentalDecorators`, where it has settings of its own. */
export function planFile(ts: TypeScript, { program, sourceFile, configPath }: OpenFile, isLegacy?: boolean): FilePlan {
  const reading = readFile(ts, program, sourceFile, 'plugin');
  const planning: Planning = {
    compiler: compilerOf(ts, program),
    isLegacy: isLegacy ?? program.getCompilerOptions().experimentalDecorators ?? false,
    prefix: unusedPrefix(sourceFile.text),
    problems: [...reading.classes.flatMap(({ problems }) => problems), ...reading.problems],
  };
  const { prefix, problems } = planning;
  if (!planning.isLegacy) problems.push(...decoratedParametersIn(planning.compiler, sourceFile));
  const readings = new Map(reading.classes.map((item) => [item.node, item]));
  const describer = { specifier: RUNTIME, imported: 'describeClass', local: `${prefix}describeClass`, isType: false };
  const classes = findAll(sourceFile, ts.isClassLike).flatMap((node) => planClass(planning, node, readings.get(node)));
  return {
    file: sourceFile,
    classes,
    sites: reading.sites,
    imports: classes.length > 0 ? [describer, ...reading.imports] : reading.imports,
    constants: reading.helpers.map(({ text }) => text),
    after: endOfHead(ts, sourceFile),
    prefix,
    dependencies: configPath ? [...reading.dependencies, configPath] : reading.dependencies,
    problems,
  };
}
