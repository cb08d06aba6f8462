// A project made from a tool's own template, with the packed library, the strict model and only the packages named.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { createServer } from 'node:net';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { newestNode } from '../../scripts/newest-node.mjs';
import { environment, project, run, scratch, tool } from '../consumer.mjs';

export const NODE = newestNode();
export const [BEFORE, AFTER] = ['checked, high is refused', 'checked, high is read'];
export const GROWN = `${AFTER}, and born is a date`;

const MODEL = join(import.meta.dirname, '../fixtures/strict');
const MARK = 'thrown by User';
export const THROW_LINE = readFileSync(join(MODEL, 'user.ts'), 'utf8').split(MARK)[0].split('\n').length;

let count = 0;

export class Starter {
  folder = join(scratch, `starter-${count++}`);
  // What a tool starts must run on the same Node as the tool.
  env = { ...environment, PATH: `${dirname(NODE)}${delimiter}${process.env.PATH}` };

  /** A package is a name, or `[name, the name that it has in compat]`. `ending` is what the template's imports have. */
  constructor({ template, packages = [], source = 'src', ending = '.js', prepare }) {
    if (template) cpSync(tool(template), this.folder, { recursive: true });
    prepare?.(this);
    for (const name of ['jsonwright', 'reflect-metadata']) {
      cpSync(join(project, 'node_modules', name), this.path(`node_modules/${name}`), { recursive: true });
    }
    const command = this.path('node_modules/jsonwright/dist/command.js');
    mkdirSync(this.path('node_modules/.bin'), { recursive: true });
    rmSync(this.path('node_modules/.bin/jsonwright'), { force: true });
    symlinkSync(command, this.path('node_modules/.bin/jsonwright'));
    for (const [name, installed = name] of packages.map((entry) => [entry].flat())) {
      mkdirSync(dirname(this.path(`node_modules/${name}`)), { recursive: true });
      symlinkSync(tool(installed), this.path(`node_modules/${name}`));
    }
    this.source = source;
    for (const name of readdirSync(MODEL)) {
      this.write(`${source}/${name}`, readFileSync(join(MODEL, name), 'utf8').replaceAll(".js'", `${ending}'`));
    }
  }

  /** Installs packages as real folders, with all that they depend on. */
  copyPackages(names) {
    const all = new Set(names);
    for (const name of all) {
      if (!existsSync(tool(name))) continue;
      cpSync(tool(name), this.path(`node_modules/${name}`), {
        recursive: true,
        filter: (path) => !path.endsWith('.map'),
      });
      const { dependencies, optionalDependencies } = JSON.parse(readFileSync(tool(`${name}/package.json`)));
      for (const needed of Object.keys({ ...dependencies, ...optionalDependencies })) all.add(needed);
    }
  }

  path(name) {
    return join(this.folder, name);
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  write(name, content) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), typeof content === 'string' ? content : JSON.stringify(content));
  }

  edit(name, old, replacement) {
    const text = this.read(name).replace(old, replacement);
    assert.notEqual(text, this.read(name), `${name} has no ${old}`);
    this.write(name, text);
  }

  /** Changes a type that the model reaches only through an alias in another file. */
  setLevel(type) {
    this.write(`${this.source}/level.ts`, `export type Level = ${type};\n`);
  }

  widenLevel() {
    this.setLevel("'low' | 'high'");
  }

  /** Widens a type in one file, and adds a field in another. */
  grow() {
    this.widenLevel();
    this.edit(`${this.source}/user.ts`, '  found()', '  born?: Date; found()');
  }

  /** Runs a script of package.json, with the ones before it. */
  npm(script) {
    return run('npm', ['run', '--silent', script], this.folder, this.env).trim();
  }

  /** Adds a line to the scripts of package.json. */
  addScript(line) {
    const manifest = JSON.parse(this.read('package.json'));
    this.write('package.json', { ...manifest, scripts: { ...manifest.scripts, ...JSON.parse(`{ ${line} }`) } });
  }

  node(...args) {
    return run(NODE, args, this.folder, this.env).trim();
  }

  /** Runs a server or a watcher while `action` does. That is given a function which waits for a text in the output. */
  async running(args, action, node = NODE) {
    const child = spawn(node, args, { cwd: this.folder, env: this.env, detached: true });
    const exited = once(child, 'exit');
    let [output, seen] = ['', 0];
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
    const printed = async (text) => {
      await until(() => output.includes(text, seen), text);
      seen = output.indexOf(text, seen) + text.length;
    };
    try {
      await action(printed);
    } catch (error) {
      throw new Error(`${error.message}\n${output.slice(-3000)}`, { cause: error });
    } finally {
      // The group holds the workers that the tool started.
      if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
      await exited;
    }
  }

  /** Expects the built file in `folder` that holds the model to lead back to the user's line. */
  expectMapped(folder) {
    const path = readdirSync(this.path(folder), { recursive: true })
      .map((name) => join(folder, name))
      .find((name) => /\.m?js$/.test(name) && this.read(name).includes(MARK));
    expectMapped(this.read(path), (url) => this.read(join(dirname(path), decodeURIComponent(url))));
  }
}

export function expectMapped(code, readMap) {
  const [, url] = [...code.matchAll(/^\/\/# sourceMappingURL=(.*)/gm)].at(-1);
  const json = url.startsWith('data:') ? Buffer.from(url.split(',')[1], 'base64').toString() : readMap(url);
  const lines = code.split(MARK)[0].split('\n');
  const entry = new SourceMap(JSON.parse(json)).findEntry(lines.length - 1, lines.at(-1).length);
  assert.equal(
    `${/\w+\.ts/.exec(entry.originalSource.split('/').at(-1))}:${entry.originalLine + 1}`,
    `user.ts:${THROW_LINE}`,
  );
}

/** The limit only keeps a broken check from hanging. */
export async function until(holds, what) {
  for (const end = Date.now() + 60_000; !(await holds()); await sleep(100)) {
    if (Date.now() > end) throw new Error(`Never saw "${what}".`);
  }
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return String(port);
}

/** Nest's templates are schematics. This takes the choices that `nest new` makes by default. */
export function fillIn(starter, name, choices = {}) {
  const values = {
    spec: true,
    strict: true,
    observe: false,
    specFileSuffix: 'spec',
    name: 'app',
    version: '0.0.1',
    ...choices,
  };
  const text = starter
    .read(name)
    .replace(/<% if \((\w+)\) { %>([^]*?)<% } %>/g, (_, flag, part) => (values[flag] ? part : ''))
    .replace(/<%= (\w+) %>/g, (_, key) => values[key] ?? '');
  starter.write(name.replace('.template', ''), text);
}
