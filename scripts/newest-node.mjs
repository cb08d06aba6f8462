// The newest Node, for the checks and the benchmark that run on it as well as on the oldest that is supported.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const VERSION = '26.10';

/** Gives the path in NEWEST_NODE, or else installs conda-forge's build into .scratch. */
export function newestNode() {
  if (process.env.NEWEST_NODE) return process.env.NEWEST_NODE;
  const folder = join(import.meta.dirname, `../.scratch/node-${VERSION}`);
  const node = join(folder, 'bin/node');
  if (existsSync(node)) return node;
  if (spawnSync('micromamba', ['--version']).error) {
    throw new Error(`This needs Node ${VERSION} or later. Put its path in NEWEST_NODE, or install micromamba.`);
  }
  const args = ['create', '--yes', '--quiet', '--prefix', folder, '--channel', 'conda-forge', `nodejs=${VERSION}`];
  execFileSync('micromamba', args, { stdio: 'inherit' });
  return node;
}
