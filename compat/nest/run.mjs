// Runs tests/ against each major version of NestJS, with the built package installed beside it.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const here = import.meta.dirname;
const root = join(here, '../..');

for (const version of process.argv.length > 2 ? process.argv.slice(2) : ['v11', 'v12']) {
  const folder = join(here, version);
  const [installed, built] = [join(folder, 'node_modules/jsonwright'), join(folder, 'dist')];
  for (const stale of [installed, built]) rmSync(stale, { recursive: true, force: true });
  for (const part of ['package.json', 'dist']) cpSync(join(root, part), join(installed, part), { recursive: true });
  cpSync(join(here, 'tests'), built, { recursive: true });
  writeFileSync(join(built, 'tsconfig.json'), JSON.stringify({ extends: join(here, 'tsconfig.json') }));
  const node = (...args) => execFileSync(process.execPath, args, { cwd: built, stdio: 'inherit' });
  node(join(root, 'node_modules/typescript/bin/tsc'));
  node('--test', '--test-reporter=spec', ...readdirSync(built).filter((name) => name.endsWith('.test.js')));
}
