// The plug-in's hooks, in the form that unplugin adapts to each bundler.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { UnpluginOptions } from 'unplugin';
import { editText } from '../transform/edit-text';
import { changesFile } from '../transform/plan';
import { Planner, failureOf } from '../transform/planner';
import { rollupHooks } from './rollup';
import { DevServer } from './vite';

/** Vite puts a query after the path. With `raw` or `url`, the module is not the file's code. */
const SOURCE_ID = /^[^?\0]*\.([cm]?ts|tsx)(\?(?!(.*&)?(raw|url)\b).*)?$/;

/** Next makes a plug-in for each of its three compilers, and they can share one program. */
const planner = new Planner();

export function createHooks(bundler: string): UnpluginOptions {
  const devServer = new DevServer();
  const rollup = rollupHooks(planner);
  return {
    name: 'jsonwright',
    enforce: 'pre',
    // esbuild does not say what changed, only that it builds again.
    ...(bundler === 'esbuild' && { buildStart: () => planner.refresh() }),
    watchChange(path) {
      planner.refresh();
      devServer.invalidateUsersOf(path);
    },
    transform: {
      filter: { id: { include: SOURCE_ID, exclude: /[\\/]node_modules[\\/]/ }, code: /\bclass\b|jsonwright|</ },
      handler(text, id) {
        const path = id.replace(/\?.*/, '');
        const plan = rollup.hasCompiled() || !existsSync(path) ? undefined : planner.plan(path, text);
        if (!plan) return undefined;
        // These come first, so that mending a type in another file ends the error.
        for (const dependency of plan.dependencies) this.addWatchFile(resolve(dependency));
        devServer.note(plan);
        const failure = failureOf(plan);
        if (failure) return void this.error(failure.message);
        return changesFile(plan) ? editText(plan) : undefined;
      },
    },
    vite: devServer.hooks,
    rollup: rollup.hooks,
  };
}
