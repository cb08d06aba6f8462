import assert from 'node:assert/strict';
import { launchChromium } from '../browser.mjs';
import { tool } from '../consumer.mjs';
import { IMPORT, NAMES_THE_REMEDY, lineFor } from './setups.mjs';
import { AFTER, BEFORE, Starter, THROW_LINE, expectMapped, freePort, until } from './starter.mjs';

const [VITE, VITEST] = [tool('vite/bin/vite.js'), tool('vitest/vitest.mjs')];

/** The template has TypeScript 7, which has no compiler API. */
function viteStarter({ plugin = true, template = 'vanilla-ts' } = {}) {
  const packages = [
    'vite',
    'vitest',
    ['typescript', 'typescript-7'],
    '@typescript/typescript6',
    'unplugin',
    'magic-string',
  ];
  const starter = new Starter({ template: `create-vite/template-${template}`, packages, ending: '.ts' });
  if (plugin) starter.write('vite.config.ts', `${IMPORT}export default { ${lineFor('Vite 8, Vitest')} };`);
  starter.write('src/main.ts', "import { report } from './report.ts';\nconsole.log(report());\n");
  starter.write(
    'src/report.test.ts',
    `import { expect, test } from 'vitest';
import { placeOfThrow, report } from './report.ts';
test('the model', () => {
  expect(placeOfThrow()).toBe('user.ts:${THROW_LINE}');
  console.log(report());
});
`,
  );
  return starter;
}

/** Serves the project and opens it. `action` gets a function that waits for a line in the page's console. */
async function inBrowser(starter, command, action) {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  await starter.running([VITE, command, '--host', '127.0.0.1', '--port', port], async (printed) => {
    await printed(origin);
    const browser = await launchChromium();
    const lines = [];
    try {
      const page = await browser.newPage();
      page.on('console', (message) => lines.push(message.text()));
      page.on('pageerror', (error) => lines.push(String(error)));
      await page.goto(origin);
      await action((text) => until(() => lines.some((line) => line.includes(text)), text), origin, printed);
    } catch (error) {
      throw new Error(`${error.message}\n${lines.join('\n')}`, { cause: error });
    } finally {
      await browser.close();
    }
  });
}

export const viteChecks = {
  async 'Vite: build, minified, with source maps'() {
    const starter = viteStarter();
    starter.node(tool('typescript-7/bin/tsc'));
    starter.node(VITE, 'build', '--sourcemap');
    starter.expectMapped('dist');
    await inBrowser(starter, 'preview', (logged) => logged(BEFORE));
  },

  async 'Vite: the dev server follows a changed type, also through a fault'() {
    const starter = viteStarter();
    await inBrowser(starter, 'dev', async (logged, origin, printed) => {
      await logged(BEFORE);
      expectMapped(await (await fetch(`${origin}/src/user.ts`)).text());
      starter.setLevel('number | bigint');
      await printed('User.settings');
      starter.widenLevel();
      await logged(AFTER);
    });
  },

  async 'Vite: a changed alias in a module that is also imported for its values'() {
    const starter = viteStarter();
    await inBrowser(starter, 'dev', async (logged) => {
      await logged(BEFORE);
      starter.edit('src/settings.ts', 'level: Level', "level: Level | 'high'");
      await logged(AFTER);
    });
  },

  async "Vite: Vitest, also watching, with the React template's tsconfig references"() {
    const starter = viteStarter({ template: 'react-ts' });
    await starter.running([VITEST, '--watch', '--reporter=default'], async (printed) => {
      await printed(BEFORE);
      await printed('1 passed');
      await printed('Waiting for file changes');
      starter.widenLevel();
      await printed(AFTER);
    });
  },

  'Vite: with TypeScript 7 alone, the error says what to install'() {
    const packages = ['vite', ['typescript', 'typescript-7'], 'unplugin', 'magic-string'];
    const starter = new Starter({ template: 'create-vite/template-vanilla-ts', packages });
    starter.write('vite.config.ts', `${IMPORT}export default { ${lineFor('Vite 8, Vitest')} };`);
    starter.write('src/main.ts', "import './report.js';");
    assert.throws(() => starter.node(VITE, 'build'), /npm install --save-dev @typescript\/typescript6/);
  },

  async 'Vite: without the plug-in, the decorators are a syntax error'() {
    const starter = viteStarter({ plugin: false });
    starter.node(VITE, 'build');
    await inBrowser(starter, 'preview', (logged) => logged('SyntaxError'));
    assert.throws(() => starter.node(VITEST, 'run'), /SyntaxError/);
    starter.edit('tsconfig.json', '"noEmit"', '"experimentalDecorators": true, "noEmit"');
    assert.throws(() => starter.node(VITEST, 'run'), NAMES_THE_REMEDY);
  },
};
