import { relative } from 'node:path';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = {
  index: 'src/index.ts',
  schema: 'src/schema/index.ts',
  events: 'src/events/index.ts',
  forms: 'src/forms/index.ts',
  temporal: 'src/integrations/temporal.ts',
  'date-fns': 'src/integrations/date-fns.ts',
  'class-transformer': 'src/integrations/class-transformer.ts',
  nestjs: 'src/integrations/nestjs.ts',
  compiled: 'src/compiled/index.ts',
};

/** These run at build time, in Node. They are bundled apart, so that they can share no chunk with the core. */
const fronts = {
  plugin: 'src/tooling/plugin.ts',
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
});

/**
 * `model` is what declaring a class needs. It is among package.json's `sideEffects`, since reflect-metadata
 * and `Symbol.metadata` must be there before any class is defined. A bundler can leave `engine` out.
 */
function manualChunks(id) {
  const file = relative(import.meta.dirname, id).replaceAll('\\', '/');
  if (file === 'src/metadata/earlier-polyfill.ts') return 'earlier-polyfill';
  if (/^src\/(errors|types|metadata|decorators)\/|^src\/json\/(value|limits)\.ts$/.test(file)) return 'model';
  return /^src\/(json|contracts|runtime|converters|compiler|serializer)\//.test(file) ? 'engine' : undefined;
}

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

export default [
  {
    input,
    external,
    // Fields that are only assigned, and not defined first, make the per-call objects cheaper to build.
    plugins: [
      typescript({
        tsconfig: 'src/integrations/tsconfig.json',
        useDefineForClassFields: false,
        noEmit: false,
        rootDir: `${import.meta.dirname}/src`,
        outDir: `${import.meta.dirname}/dist`,
        noEmitOnError: true,
      }),
    ],
    output: [output('es', '.js'), output('cjs', '.cjs')].map((options) => ({ ...options, manualChunks })),
  },
  {
    input,
    // The Standard Schema package holds only types, so they are built in and users need not install it.
    external: (id) => external(id) && id !== '@standard-schema/spec',
    plugins: [dts({ respectExternal: true, tsconfig: 'src/integrations/tsconfig.json' })],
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
