// jsonwright/babel
import { followTypes, withFreshTypes } from './babel/metro';
import { restorePositions } from './babel/positions';
import { projectStamp, workspaceOf } from './emitters/project-stamp';
import { RUNTIME } from './reader/entry-points';
import { configFinder } from './transform/compile';
import { editText } from './transform/edit-text';
import { type FilePlan, changesFile } from './transform/plan';
import { Planner, failureOf, isSource, typeScriptFor } from './transform/planner';

/** The types name nothing of Babel's, so that a project needs no declarations for it. */
type BabelPlugin = {
  (babel: { caller<T>(ask: (caller: { readonly name?: string } | undefined) => T): T }): object;
  /**
   * Keeps Metro from serving a class with the types that it had earlier.
   * @example
   * module.exports = require('jsonwright/babel').metro(getDefaultConfig(__dirname));
   */
  metro<Config extends object>(config: Config): Config;
};

interface ParserOptions {
  readonly sourceFileName?: string;
  readonly plugins: readonly (string | readonly [string, unknown])[];
}

const planner = new Planner();
let configOf: ReturnType<typeof configFinder> | undefined;

/** Our decorators become plain calls in either dialect, unless another plug-in records `design:type` where they stand. */
function planOf(path: string, text: string): FilePlan | undefined {
  if (!isSource(path)) return undefined;
  const recordsTypes =
    text.includes('@') && (configOf ??= configFinder(typeScriptFor(path)))(path).options.emitDecoratorMetadata;
  return planner.plan(path, text, recordsTypes === true);
}

function withDecorators(options: ParserOptions): ParserOptions {
  const hasThem = options.plugins.some((plugin) => /^decorators(-legacy)?$/.test([plugin].flat()[0] as string));
  return hasThem ? options : { ...options, plugins: [...options.plugins, 'decorators', 'decoratorAutoAccessors'] };
}

function plugin(babel: Parameters<BabelPlugin>[0]): object {
  const isMetro = babel.caller((caller) => caller?.name === 'metro');
  return {
    name: 'jsonwright',
    parserOverride(text: string, options: ParserOptions, parse: (text: string, options: ParserOptions) => object) {
      const plan = planOf(options.sourceFileName ?? '', text);
      if (!plan) return undefined;
      // A class that is not strict today becomes so when its parent does.
      const hasTypes = plan.dependencies.some(isSource) || changesFile(plan);
      if (isMetro && hasTypes) followTypes(plan);
      const failure = failureOf(plan);
      if (failure) throw failure;
      const mark = isMetro && hasTypes ? `\nimport ${JSON.stringify(RUNTIME)};` : '';
      if (!changesFile(plan)) return parse(text + mark, withDecorators(options));
      const edited = editText(plan, true);
      const tree = parse(edited.code + mark, withDecorators(options));
      restorePositions(tree, text, edited);
      return tree;
    },
  };
}

const STAMP_LIFE_MS = 200;
let stamp = { text: '', until: 0 };

/** babel-jest's cache key holds its plug-ins as JSON. It asks for each file, so one look at the disk serves a while. */
function toJSON(): string {
  if (Date.now() > stamp.until)
    stamp = { text: projectStamp(workspaceOf(process.cwd())), until: Date.now() + STAMP_LIFE_MS };
  return stamp.text;
}

/**
 * Supplies the types of strict classes under Babel, and turns jsonwright's decorators into plain calls.
 * @example
 * module.exports = { presets: ['babel-preset-expo'], plugins: ['jsonwright/babel'] };
 */
const jsonwright: BabelPlugin = Object.assign(plugin, { metro: withFreshTypes, toJSON });

export default jsonwright;
