// jsonwright/loader
import { resolve } from 'node:path';
import { editText } from './transform/edit-text';
import { changesFile } from './transform/plan';
import { Planner, failureOf } from './transform/planner';

/** The part of webpack's loader interface that Turbopack also offers. */
type LoaderContext = {
  readonly resourcePath: string;
  addDependency(path: string): void;
  callback(error: Error | null, code?: string, map?: unknown): void;
};

const planner = new Planner();

/**
 * Supplies the types of strict classes under Turbopack. It takes TypeScript and gives TypeScript.
 * @example
 * turbopack: { rules: { '*.{ts,tsx,mts}': { loaders: ['jsonwright/loader'] } } }
 */
export default function loader(this: LoaderContext, text: string, inputMap?: unknown): void {
  const plan = planner.plan(this.resourcePath, text);
  for (const path of plan?.dependencies ?? []) this.addDependency(resolve(path));
  const failure = plan && failureOf(plan);
  if (failure) return this.callback(failure);
  if (!changesFile(plan)) return this.callback(null, text, inputMap);
  const { code, map } = editText(plan);
  this.callback(null, code, map);
}
