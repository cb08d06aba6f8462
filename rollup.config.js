import { relative } from 'node:path';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = {
  index: 'src/index.ts',
  schema: 'src/schema/index.ts',
  events: 'src/events/index.ts',
  temporal: 'src/integrations/temporal.ts',
  'date-fns': 'src/integrations/date-fns.ts',
  nestjs: 'src/integrations/nestjs.ts',
};

const external = (id) => !/^[./]|^src\//.test(id) && !id.startsWith(import.meta.dirname);

const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name]${extension}`,
  chunkFileNames: `internal/[name]${extension}`,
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

export default [
  {
    input,
    external,
    // Fields that are only assigned, and not defined first, make the per-call objects cheaper to build.
    plugins: [
      typescript({
        useDefineForClassFields: false,
        noEmit: false,
        rootDir: 'src',
        outDir: 'dist',
        noEmitOnError: true,
      }),
    ],
    output: [output('es', '.js'), output('cjs', '.cjs')].map((options) => ({ ...options, manualChunks })),
  },
  {
    input,
    // The Standard Schema package holds only types, so they are built in and users need not install it.
    external: (id) => external(id) && id !== '@standard-schema/spec',
    plugins: [dts({ respectExternal: true })],
    output: [output('es', '.d.ts'), output('es', '.d.cts')],
  },
];
