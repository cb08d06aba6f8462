// A project outside the checkout that has installed the packed library, as a user's would.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const checkout = dirname(import.meta.dirname);
export const tool = (path) => join(import.meta.dirname, 'node_modules', path);
export const scratch = mkdtempSync(join(tmpdir(), 'jsonwright-compat-'));
export const project = join(scratch, 'project');

export const environment = {
  ...process.env,
  NO_COLOR: '1',
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
};

export function run(command, args, cwd = project, env = environment) {
  try {
    return execFileSync(command, args, {
      cwd,
      encoding: 'utf8',
      stdio: 'pipe',
      env,
    });
  } catch (error) {
    throw new Error(`${error.stdout ?? ''}${error.stderr ?? error.message}`.slice(0, 3000), { cause: error });
  }
}

/** Every fixture prints "ok" as its last act, so one that stops early cannot pass. */
export function expectOk(command, args, cwd) {
  const output = run(command, args, cwd);
  if (output.trim() !== 'ok') throw new Error(`Printed ${JSON.stringify(output)}`);
}

export function install(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run('npm', ['install', '--no-audit', '--no-fund', source], folder);
}

/** Gives the tarball's path, and the packages that installing it brought. */
export function setUp() {
  run('npm', ['pack', '--pack-destination', scratch], checkout);
  const tarball = join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
  install(project, tarball);
  const installed = readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'));
  cpSync(join(import.meta.dirname, 'fixtures'), project, { recursive: true });
  for (const peer of ['date-fns', '@date-fns', '@nestjs', 'rxjs'])
    symlinkSync(tool(peer), join(project, 'node_modules', peer));
  return { tarball, installed };
}
