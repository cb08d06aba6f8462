import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { project, run, tool } from './consumer.mjs';

const require = createRequire(import.meta.url);
const versionOf = (name) => JSON.parse(readFileSync(tool(`${name}/package.json`))).version;

/** A dialect is also the name of its fixture. `reflected` is legacy decorators with `emitDecoratorMetadata`. */
const ALL_DIALECTS = ['standard', 'legacy', 'reflected'];

export function compilerOptions({ dialect, define = true }) {
  return {
    target: 'ES2022',
    strict: true,
    types: [],
    experimentalDecorators: dialect !== 'standard',
    emitDecoratorMetadata: dialect === 'reflected',
    useDefineForClassFields: define,
  };
}

export function tsc(name, files, options) {
  writeFileSync(
    join(project, 'tsconfig.json'),
    JSON.stringify({ files, compilerOptions: { module: 'NodeNext', rootDir: '.', ...options } }),
  );
  run(process.execPath, [tool(`${name}/bin/tsc`), '-p', '.']);
}

export function esbuild(entry, outfile, setting, options) {
  const tsconfigRaw = { compilerOptions: compilerOptions(setting) };
  require('esbuild').buildSync({
    entryPoints: [join(project, entry)],
    outfile,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    tsconfigRaw,
    ...options,
  });
}

function eachFile(folder, { dialect }, transform) {
  mkdirSync(folder);
  for (const name of ['model', dialect]) {
    const filename = join(project, `${name}.ts`);
    writeFileSync(join(folder, `${name}.js`), transform(readFileSync(filename, 'utf8'), filename));
  }
}

export const TYPESCRIPTS = ['typescript-5.4', 'typescript-5', 'typescript-6', 'typescript-7'];

/** Each writes `<dialect>.js` into `folder`. */
export const COMPILERS = [
  ...TYPESCRIPTS.map((name) => ({
    title: `tsc ${versionOf(name)}`,
    dialects: ALL_DIALECTS,
    compile: (folder, setting) => tsc(name, [`${setting.dialect}.ts`], { ...compilerOptions(setting), outDir: folder }),
  })),
  ...[{}, { minify: true }, { minify: true, keepNames: true }].map((options) => ({
    title: `esbuild ${versionOf('esbuild')} ${Object.keys(options).join(' ')}`.trim(),
    dialects: ['standard', 'legacy'],
    compile: (folder, setting) =>
      esbuild(`${setting.dialect}.ts`, join(folder, `${setting.dialect}.js`), setting, options),
  })),
  {
    title: `SWC ${versionOf('@swc/core')}`,
    dialects: ALL_DIALECTS,
    compile(folder, setting) {
      const { dialect, define } = setting;
      const decorators =
        dialect === 'standard'
          ? { decoratorVersion: '2022-03' }
          : { legacyDecorator: true, decoratorMetadata: dialect === 'reflected' };
      const jsc = {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: { ...decorators, useDefineForClassFields: define },
      };
      eachFile(folder, setting, (code) => require('@swc/core').transformSync(code, { jsc, swcrc: false }).code);
    },
  },
  {
    title: `Babel ${versionOf('@babel/core')}`,
    dialects: ['standard', 'legacy'],
    compile(folder, setting) {
      const { dialect, define } = setting;
      const plugin = (name, options = {}) => [require.resolve(`@babel/${name}`), options];
      const options = {
        configFile: false,
        assumptions: { setPublicClassFields: !define },
        // Presets run last to first, so types are stripped before decorators and fields are compiled.
        presets: [
          {
            plugins: [
              plugin('plugin-proposal-decorators', { version: dialect === 'standard' ? '2023-11' : 'legacy' }),
              plugin('plugin-transform-class-static-block'),
              plugin('plugin-transform-class-properties'),
              plugin('plugin-transform-private-methods'),
            ],
          },
          plugin('preset-typescript', { allowDeclareFields: define }),
        ],
      };
      eachFile(
        folder,
        setting,
        (code, filename) => require('@babel/core').transformSync(code, { ...options, filename }).code,
      );
    },
  },
];
