import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';
import { arrows } from './scripts/build/arrows.mjs';
import { chunkChooser } from './scripts/build/chunks.mjs';
import { fold } from './scripts/build/fold.mjs';
import { pureConstants } from './scripts/build/pure-constants.mjs';
import { shortNames } from './scripts/build/short-names.mjs';

const input = {
  index: 'src/index.ts',
  core: 'src/core.ts',
  t: 'src/t.ts',
  schema: 'src/schema/index.ts',
  events: 'src/events/index.ts',
  forms: 'src/forms/index.ts',
  temporal: 'src/integrations/temporal.ts',
  'date-fns': 'src/integrations/date-fns.ts',
  'class-transformer': 'src/integrations/class-transformer.ts',
  nestjs: 'src/integrations/nestjs.ts',
  'nestjs-compat': 'src/integrations/nestjs/compat.ts',
  angular: 'src/integrations/angular.ts',
  compiled: 'src/compiled/index.ts',
};

/** These run at build time, in Node. They are bundled apart, so that they can share no chunk with the core. */
const fronts = {
  plugin: 'src/tooling/plugin.ts',
  babel: 'src/tooling/babel.ts',
  bun: 'src/tooling/bun.ts',
  loader: 'src/tooling/loader.ts',
  register: 'src/tooling/register.ts',
  transformer: 'src/tooling/transformer.ts',
};
const programs = { hooks: 'src/tooling/node/hooks.ts', command: 'src/tooling/check/main.ts' };

const external = (id) => !/^[./]|^src\//.test(id) && !id.startsWith(import.meta.dirname);

const output = (format, extension, chunks = 'internal') => ({
  dir: 'dist',
  format,
  entryFileNames: `[name]${extension}`,
  chunkFileNames: `${chunks}/[name]${extension}`,
  paths: { 'jsonwright/t': /\.c/.test(extension) ? './t.cjs' : './t.js' },
});

/** The entry points that export `t` must hand on the real module, since a bundler cannot drop parts of a copy of it. */
const descriptors = {
  name: 'descriptors',
  resolveId: (id, importer) =>
    /^\.\.?\/t$/.test(id) && /src.(index|core|compiled.index)\.ts$/.test(importer)
      ? { id: 'jsonwright/t', external: true, moduleSideEffects: false }
      : null,
};

/** Copies of the library share their state only if they were built from the same source. See src/shared.ts. */
const release = {
  name: 'release',
  transform(code, id) {
    if (!id.endsWith('shared.ts')) return null;
    const hash = createHash('sha256');
    for (const file of readdirSync('src', { recursive: true }).sort())
      if (file.endsWith('.ts')) hash.update(readFileSync(`src/${file}`));
    // The same length, so that the source map still holds.
    return {
      code: code.replace('jsonwright.release', `jsonwright.${hash.digest('base64url').slice(0, 7)}`),
      map: null,
    };
  },
};

/** The command is only ever run, so it needs a `#!` line and no CommonJS twin. */
const command = {
  name: 'command',
  generateBundle(_options, bundle) {
    delete bundle['command.cjs'];
    const chunk = bundle['command.js'];
    if (chunk && !chunk.code.startsWith('#!')) chunk.code = `#!/usr/bin/env node\n${chunk.code}`;
  },
};

/** In CommonJS, a default export that stands alone is the module itself. */
const exportAssignment = {
  name: 'export-assignment',
  renderChunk: (code) => code.replace(/^export \{ (\w+) as default \};$/m, 'export = $1;'),
};

const shortening = shortNames('src/integrations/tsconfig.json');

export default [
  {
    input,
    external,
    // Fields that are only assigned, and not defined first, make the per-call objects cheaper to build.
    plugins: [
      descriptors,
      typescript({
        tsconfig: 'src/integrations/tsconfig.json',
        useDefineForClassFields: false,
        sourceMap: true,
        inlineSources: true,
        transformers: { before: [shortening.api.transformer] },
        noEmit: false,
        rootDir: `${import.meta.dirname}/src`,
        outDir: `${import.meta.dirname}/dist`,
        noEmitOnError: true,
      }),
      release,
      shortening,
      arrows,
      pureConstants,
      fold,
    ],
    output: [output('es', '.js'), output('cjs', '.cjs')].map((options) => ({
      ...options,
      sourcemap: true,
      manualChunks: chunkChooser(),
    })),
  },
  {
    input,
    // The Standard Schema package holds only types, so they are built in and users need not install it.
    external: (id) => external(id) && id !== '@standard-schema/spec',
    plugins: [descriptors, dts({ respectExternal: true, tsconfig: 'src/integrations/tsconfig.json' })],
    output: [output('es', '.d.ts'), output('es', '.d.cts')],
  },
  {
    input: { ...fronts, ...programs },
    external,
    plugins: [
      typescript({
        tsconfig: 'src/tooling/tsconfig.json',
        noEmit: false,
        rootDir: `${import.meta.dirname}/src`,
        outDir: `${import.meta.dirname}/dist`,
        noEmitOnError: true,
      }),
      command,
    ],
    output: [output('es', '.js', 'tooling'), { ...output('cjs', '.cjs', 'tooling'), interop: 'auto' }],
  },
  {
    input: fronts,
    external,
    plugins: [dts({ tsconfig: 'src/tooling/tsconfig.json' })],
    output: [output('es', '.d.ts'), { ...output('es', '.d.cts'), plugins: [exportAssignment] }],
  },
];
