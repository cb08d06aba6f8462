// Starters for the tools in compat/apps. Metro and Angular follow no link out of a project, so each gets a real folder.
import { cpSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Starter } from './starter.mjs';

export const app = (path) => join(import.meta.dirname, '../apps/node_modules', path);

/** The one copy of the packages, which moves from each starter to the next. */
let packages;

function takePackages(starter) {
  const place = starter.path('node_modules');
  mkdirSync(starter.folder, { recursive: true });
  if (packages) renameSync(packages, place);
  else cpSync(app(''), place, { recursive: true, verbatimSymlinks: true });
  packages = place;
  rmSync(join(place, '.cache'), { recursive: true, force: true });
}

/** `create` makes the project, once the packages are there. */
export function appStarter({ template, create, ...options }) {
  return new Starter({
    ...options,
    prepare(starter) {
      if (template) cpSync(app(template), starter.folder, { recursive: true });
      takePackages(starter);
      const guard = `--require ${JSON.stringify(join(import.meta.dirname, 'loopback-only.cjs'))}`;
      mkdirSync(starter.path('.tmp'));
      starter.env = {
        ...starter.env,
        // These tools watch no files where this is set.
        CI: undefined,
        NODE_OPTIONS: guard,
        TMPDIR: starter.path('.tmp'),
        EXPO_OFFLINE: '1',
        EXPO_NO_TELEMETRY: '1',
        NG_CLI_ANALYTICS: 'false',
        WRANGLER_SEND_METRICS: 'false',
        npm_config_offline: 'true',
      };
      create?.(starter);
    },
  });
}
