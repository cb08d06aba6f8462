// What `tsc` assumes for the options that a `tsconfig.json` leaves out. TypeScript 5 and 6 differ in these.
import type * as TS from 'typescript';
import type { TypeScript } from './typescript';

const isVersion5 = (ts: TypeScript): boolean => ts.version.startsWith('5.');

function followsNode(ts: TypeScript, { module }: TS.CompilerOptions): boolean {
  return module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

export function targetOf(ts: TypeScript, options: TS.CompilerOptions): TS.ScriptTarget {
  return options.target ?? (isVersion5(ts) && !followsNode(ts, options) ? ts.ScriptTarget.ES5 : ts.ScriptTarget.ES2022);
}

/** Whether a field without an initializer is on each instance all the same. */
export function definesFields(ts: TypeScript, options: TS.CompilerOptions): boolean {
  return options.useDefineForClassFields ?? targetOf(ts, options) >= ts.ScriptTarget.ES2022;
}

/** Whether a file of a package without a `type` becomes CommonJS. */
export function emitsCommonJs(ts: TypeScript, options: TS.CompilerOptions): boolean {
  if (options.module === undefined) return targetOf(ts, options) < ts.ScriptTarget.ES2015;
  return options.module === ts.ModuleKind.CommonJS || followsNode(ts, options);
}

export function hasInterop(ts: TypeScript, options: TS.CompilerOptions): boolean {
  return options.esModuleInterop ?? (!isVersion5(ts) || followsNode(ts, options) || !emitsCommonJs(ts, options));
}
