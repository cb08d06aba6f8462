// jsonwright/bun: with `preload = ["jsonwright/bun"]` in bunfig.toml, Bun runs strict classes with their types.
import { type BunPlugin, bunPlugin } from './bundlers/bun';
import { ToolingError } from './typescript';

const { Bun } = globalThis as { Bun?: { plugin(plugin: BunPlugin): unknown } };

if (!Bun) throw new ToolingError('jsonwright/bun runs only in Bun. Under Node, use jsonwright/register.');
Bun.plugin(bunPlugin());
