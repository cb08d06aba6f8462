import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdirSync, readFileSync, readdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { launchChromium } from '../browser.mjs';
import { checkout, run, tool } from '../consumer.mjs';
import { app, appStarter } from './apps.mjs';
import { plainStarter } from './bundlers.mjs';
import { lineFor } from './setups.mjs';
import { GROWN, until } from './starter.mjs';

const OUT = 'dist/app/browser';
const ORDER = '{"id":9007199254740993,"placedAt":"2024-01-10T00:00:00.000Z"}';

const examplesOf = (page) =>
  [...readFileSync(join(checkout, page), 'utf8').matchAll(/```ts\n([^]*?)```/g)].map(([, code]) => code);
const throughCore = (code) => code.replace("'jsonwright'", "'jsonwright/core'");

const USING = `import { Component, effect, inject } from '@angular/core';
import { report } from '../model/report';
import { Orders } from './orders';
import './signals';

@Component({ selector: 'app-root', template: '' })
export class App {
  constructor() {
    const orders = inject(Orders);
    console.log(report());
    effect(() => {
      const order = orders.chosen.value();
      if (!order) return;
      orders.draft.set(order);
      orders.save(order).subscribe(({ id }) => console.log('saved ' + id));
    });
    effect(() => console.log('previewed ' + orders.preview.value()?.id));
  }
}`;

function build(starter) {
  const output = run('sh', ['-c', 'npm run build 2>&1'], starter.folder, starter.env);
  assert.doesNotMatch(output, /WARNING/);
  const scripts = readdirSync(starter.path(OUT)).filter((name) => name.endsWith('.js'));
  return scripts.reduce((sum, name) => sum + Buffer.byteLength(starter.read(`${OUT}/${name}`)), 0);
}

/** Serves the app, and an API that answers with what it was sent. */
async function expectLogged(starter, wanted) {
  const [browser, lines] = [await launchChromium(), []];
  const server = createServer(async (request, response) => {
    if (request.url.startsWith('/api/')) return response.end((await text(request)) || ORDER);
    response.setHeader('Content-Type', request.url.endsWith('.js') ? 'text/javascript' : 'text/html');
    response.end(starter.read(OUT + (/\.(js|css)$/.test(request.url) ? request.url : '/index.html')));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const page = await browser.newPage();
    page.on('console', (message) => lines.push(message.text()));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    for (const line of wanted) await until(() => lines.includes(line), line);
  } catch (error) {
    throw new Error(`${error.message}\n${lines.join('\n')}`, { cause: error });
  } finally {
    await browser.close();
    server.close();
  }
}

export const angularChecks = {
  'Angular: signals, with the plug-in and with --fix'() {
    const starter = plainStarter();
    mkdirSync(starter.path('node_modules/@angular'));
    symlinkSync(app('@angular/core'), starter.path('node_modules/@angular/core'));
    starter.edit('tsconfig.json', '"target": "esnext"', '"target": "es2022"');
    starter.write('src/main.ts', readFileSync(join(import.meta.dirname, '../fixtures/signals.ts'), 'utf8'));
    const register = () => starter.node('--import', 'jsonwright/register', 'src/main.ts');
    assert.throws(register, /Cart\.isOpen: it is a writable signal/);
    starter.edit('src/main.ts', 'isOpen', '@JsonIgnore() isOpen');
    assert.equal(register(), 'ok');
    starter.edit('src/main.ts', '@JsonIgnore() isOpen', 'isOpen');
    const fix = () => starter.node('node_modules/.bin/jsonwright', 'check', '--fix');
    assert.throws(fix, /Cart\.isOpen: it is a writable signal[^]*: 1 finding\./);
    starter.node(tool('typescript/bin/tsc'));
    assert.equal(starter.node('src/main.js'), 'ok');
  },

  async 'Angular CLI: size, no warning, a new field, signals and HTTP'() {
    const options = ['--directory', '.', '--defaults', '--skip-install', '--skip-git', '--skip-tests'];
    const starter = appStarter({
      source: 'model',
      ending: '',
      create: (own) => own.node('node_modules/@angular/cli/bin/ng.js', 'new', 'app', ...options),
    });
    const bare = build(starter);
    starter.addScript(lineFor('Angular CLI'));
    starter.write('src/app/readme.ts', throughCore(examplesOf('README.md')[0]));
    starter.edit('src/main.ts', /^/, "import './app/readme';\n");
    const growth = build(starter) - bare;
    console.log(`        The README's model adds ${(growth / 1000).toFixed(1)} kB to a new Angular app.`);

    const [signals, orders] = examplesOf('docs/integrations/angular.md');
    starter.write('src/app/signals.ts', signals);
    starter.write('src/app/orders.ts', orders);
    starter.write('src/app/app.ts', USING);
    starter.grow();
    for (const name of readdirSync(starter.path('model')))
      starter.write(`src/model/${name}`, throughCore(starter.read(`model/${name}`)));
    build(starter);
    await expectLogged(starter, [GROWN, '10 {"count":2}', 'saved 9007199254740993', 'previewed 9007199254740993']);
  },
};
