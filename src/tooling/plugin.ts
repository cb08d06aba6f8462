// jsonwright/plugin
import { createUnplugin } from 'unplugin';
import { type BunPlugin, bunPlugin } from './bundlers/bun';
import { createHooks } from './bundlers/hooks';

/** The types name no bundler, so that a project needs only its own. */
type Plugins = {
  /** For Vite and Vitest. */
  vite(): { name: string };
  /** Put it before the plug-in that compiles TypeScript. */
  rollup(): { name: string };
  webpack(): { apply(compiler: unknown): void };
  esbuild(): { name: string; setup(build: unknown): void | Promise<void> };
  /** For `Bun.build`. To run files, preload `jsonwright/bun`. */
  bun(): BunPlugin;
};

const unplugin = createUnplugin<undefined, false>((_options, { framework }) => createHooks(framework));

/**
 * Supplies the types of strict classes at build time, and turns jsonwright's standard decorators into plain calls.
 * @example
 * export default defineConfig({ plugins: [jsonwright.vite()] });
 */
const jsonwright: Plugins = {
  // unplugin takes these two types from Vite and webpack, which are not installed here.
  vite: () => unplugin.vite() as ReturnType<Plugins['vite']>,
  rollup: () => unplugin.rollup(),
  webpack: () => unplugin.webpack() as ReturnType<Plugins['webpack']>,
  esbuild: () => unplugin.esbuild(),
  bun: bunPlugin,
};

export default jsonwright;
