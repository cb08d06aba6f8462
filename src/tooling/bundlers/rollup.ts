// @rollup/plugin-typescript compiles from the disk, so it would never see our edits. Beside it, we load and compile
// the files that we change.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type * as TS from 'typescript';
import type { UnpluginOptions } from 'unplugin';
import { compile, configFinder } from '../transform/compile';
import { changesFile } from '../transform/plan';
import { type Planner, failureOf, isSource, typeScriptFor } from '../transform/planner';

interface RollupHooks {
  readonly hooks: UnpluginOptions['rollup'];
  /** Whether the transform hook is given JavaScript. */
  hasCompiled(): boolean;
}

export function rollupHooks(planner: Planner): RollupHooks {
  let loadsFiles = false;
  let configOf: ReturnType<typeof configFinder> | undefined;
  const hooks: RollupHooks['hooks'] = {
    buildStart({ plugins }) {
      loadsFiles = plugins.some(({ name }) => name === 'typescript');
      configOf = undefined;
    },
    load: {
      order: 'pre',
      handler(path) {
        if (!loadsFiles || !isSource(path) || !existsSync(path)) return null;
        const text = readFileSync(path, 'utf8');
        const plan = planner.plan(path, text);
        for (const dependency of plan ? [path, ...plan.dependencies] : []) this.addWatchFile(resolve(dependency));
        const failure = plan && failureOf(plan);
        if (failure) this.error(failure.message);
        // We may compile a file alone, and then cannot inline a `const enum`. Its own file must keep it.
        if (!changesFile(plan) && !/\bconst\s+enum\b/.test(text)) return null;
        const ts = typeScriptFor(path);
        configOf ??= configFinder(ts);
        const program = (): TS.Program => planner.programOf(path, text);
        const { code, map } = compile(ts, { path, text, plan, program, options: configOf(path).options }, 'module');
        return { code, map: { ...map, sources: [path], sourcesContent: [text] } };
      },
    },
  };
  return { hooks, hasCompiled: () => loadsFiles };
}
