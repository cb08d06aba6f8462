import { buildSync } from 'esbuild';

/** Compiles the models in each decorator dialect, against the built library. */
export function buildModels() {
  for (const dialect of ['legacy', 'standard']) {
    buildSync({
      entryPoints: [`${import.meta.dirname}/models.ts`],
      outfile: `${import.meta.dirname}/dist/${dialect}.mjs`,
      bundle: true,
      format: 'esm',
      target: 'es2022',
      alias: { jsonwright: '../../dist/index.js' },
      external: ['../../dist/index.js'],
      tsconfigRaw: { compilerOptions: { experimentalDecorators: dialect === 'legacy', useDefineForClassFields: true } },
    });
  }
}
