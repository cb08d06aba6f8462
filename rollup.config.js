import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = {
  index: 'src/index.ts',
  events: 'src/events/index.ts',
};

const external = (id) => !/^[./]|^src\//.test(id) && !id.startsWith(import.meta.dirname);

const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name]${extension}`,
  chunkFileNames: `internal/[name]${extension}`,
});

export default [
  {
    input,
    external,
    plugins: [typescript({ noEmit: false, rootDir: 'src', outDir: 'dist', noEmitOnError: true })],
    output: [output('es', '.js'), output('cjs', '.cjs')],
  },
  { input, external, plugins: [dts()], output: [output('es', '.d.ts'), output('es', '.d.cts')] },
];
