import assert from 'node:assert/strict';
import { join } from 'node:path';
import { IMPORT, NAMES_THE_REMEDY, lineFor } from './setups.mjs';
import { AFTER, BEFORE, Starter, freePort, until } from './starter.mjs';

const NEXT = 'node_modules/next/dist/bin/next';
const TYPES = ['@types/node', '@types/react', '@types/react-dom'];

/** The model runs in a server component and in a client component. */
function nextStarter(setting) {
  const starter = new Starter({ template: 'create-next-app/dist/templates/app-empty/ts', source: 'model', ending: '' });
  // Turbopack follows no link that leaves the project.
  starter.copyPackages(['next', 'react', 'react-dom', 'typescript', 'unplugin', 'magic-string', ...TYPES]);
  starter.env.NODE_OPTIONS = `--require ${JSON.stringify(join(import.meta.dirname, 'loopback-only.cjs'))}`;
  starter.write('package.json', { name: 'app', private: true });
  starter.edit('model/user.ts', "'./address'", "'@/model/address'");
  if (setting?.includes('jsonwright.')) starter.edit('next.config.ts', /^/, IMPORT);
  if (setting)
    starter.edit('next.config.ts', '/* config options here */', `${setting},\nproductionBrowserSourceMaps: true,`);
  const imports = "import { report } from '@/model/report';\n";
  starter.write('app/client.tsx', `'use client';\n${imports}export const Client = () => <i>{report()}</i>;\n`);
  starter.write(
    'app/page.tsx',
    `${imports}import { Client } from './client';\nexport default function Home() { return <><b>{report()}</b><Client /></>; }\n`,
  );
  return starter;
}

const shows = (html, text) => html.includes(`<b>${text}</b><i>${text}</i>`);

async function buildAndServe(row, flags) {
  const starter = nextStarter(lineFor(row));
  starter.node(NEXT, 'build', ...flags);
  assert.ok(shows(starter.read('.next/server/app/index.html'), BEFORE));
  starter.expectMapped('.next/static');

  starter.widenLevel();
  starter.node(NEXT, 'build', ...flags);
  assert.ok(shows(starter.read('.next/server/app/index.html'), AFTER), 'The build cache kept the old type.');

  const port = await freePort();
  const served = (text) => until(async () => shows(await (await fetch(`http://127.0.0.1:${port}`)).text(), text), text);
  await starter.running([NEXT, 'dev', ...flags, '-H', '127.0.0.1', '-p', port], async (printed) => {
    await printed('Ready');
    await served(AFTER);
    starter.setLevel("'low'");
    await served(BEFORE);
  });
}

export const nextChecks = {
  'Next, Turbopack: build, source maps, cache and dev server': () => buildAndServe('Next 16, Turbopack', []),
  'Next, webpack: build, source maps, cache and dev server': () => buildAndServe('Next 16, webpack', ['--webpack']),

  'Next, Turbopack: with experimentalDecorators'() {
    const starter = nextStarter(lineFor('Next 16, Turbopack'));
    starter.edit('tsconfig.json', '"strict"', '"experimentalDecorators": true, "strict"');
    starter.node(NEXT, 'build');
    assert.ok(shows(starter.read('.next/server/app/index.html'), BEFORE));
  },

  'Next: without the plug-in'() {
    const starter = nextStarter();
    assert.throws(() => starter.node(NEXT, 'build'), /jsonwright\/loader/);
    assert.throws(() => starter.node(NEXT, 'build', '--webpack'), /Syntax Error/);
    starter.edit('tsconfig.json', '"strict"', '"experimentalDecorators": true, "strict"');
    assert.throws(() => starter.node(NEXT, 'build'), NAMES_THE_REMEDY);
  },
};
