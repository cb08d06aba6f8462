import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import replace from '@rollup/plugin-replace';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';
import { PluginPure as pure } from 'rollup-plugin-pure';
import { chunkChooser } from './scripts/build/chunks.mjs';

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
function releaseStamp() {
  const hash = createHash('sha256');
  for (const file of readdirSync('src', { recursive: true }).sort())
    if (file.endsWith('.ts')) hash.update(readFileSync(`src/${file}`));
  return `jsonwright.${hash.digest('base64url').slice(0, 7)}`;
}

/**
 * A bundler keeps an unused constant if a call makes it, and with it all that the constant names. A call of one of these
 * matters only if its result is used, so each gets a comment that says so. That lets an app leave out a feature.
 */
const PURE_FUNCTIONS = [
  'checkedString',
  'defineFeature',
  'flatteningMembers',
  'refusing',
  'rootConfiguration',
  'shared',
];

/** In CommonJS, a default export that stands alone is the module itself. rollup-plugin-dts cannot declare that. */
const exportAssignment = {
  name: 'export-assignment',
  renderChunk: (code) => code.replace(/^export \{ (\w+) as default \};$/m, 'export = $1;'),
};

const shebang = ({ fileName }) => (fileName === 'command.js' ? '#!/usr/bin/env node' : '');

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
        noEmit: false,
        rootDir: `${import.meta.dirname}/src`,
        outDir: `${import.meta.dirname}/dist`,
        noEmitOnError: true,
      }),
      replace({ include: 'src/shared.ts', values: { 'jsonwright.release': releaseStamp() }, preventAssignment: true }),
      pure({ functions: PURE_FUNCTIONS, sourcemap: true }),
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
    ],
    output: [
      { ...output('es', '.js', 'tooling'), banner: shebang },
      { ...output('cjs', '.cjs', 'tooling'), interop: 'auto' },
    ],
  },
  {
    input: fronts,
    external,
    plugins: [dts({ tsconfig: 'src/tooling/tsconfig.json' })],
    output: [output('es', '.d.ts'), { ...output('es', '.d.cts'), plugins: [exportAssignment] }],
  },
];
