import { build } from 'esbuild';
import jsonwright from '../dist/plugin.js';

const here = import.meta.dirname;

/** Leaves the built library outside the bundle. */
const library = {
  name: 'library',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^jsonwright/ }, ({ path }) => ({
      path: `../../dist/${path.split('/')[1] ?? 'index'}.js`,
      external: true,
    })),
};

/** Compiles the models in each decorator dialect, and with the plug-in. */
export async function buildModels() {
  for (const [name, source, isLegacy, usesPlugin] of [
    ['legacy', 'models', true, false],
    ['standard', 'models', false, false],
    ['plug-in', 'models', false, true],
    ['variants', 'variants', true, false],
    ['strict', 'strict', false, true],
    ['real-types', 'real-types', false, true],
  ]) {
    await build({
      absWorkingDir: here,
      entryPoints: [`${here}/${source}.ts`],
      outfile: `${here}/dist/${name}.mjs`,
      bundle: true,
      format: 'esm',
      target: 'es2022',
      plugins: [library, ...(usesPlugin ? [jsonwright.esbuild({ tsconfig: `${here}/tsconfig.json` })] : [])],
      tsconfigRaw: { compilerOptions: { experimentalDecorators: isLegacy, useDefineForClassFields: true } },
    });
  }
}
