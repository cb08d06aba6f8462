import { readFileSync } from 'node:fs';
import { editText } from '../transform/edit-text';
import { changesFile } from '../transform/plan';
import { Planner, failureOf } from '../transform/planner';

type Loaded = { contents: string; loader: 'ts' | 'tsx' };

export type BunPlugin = {
  name: string;
  setup(build: { onLoad(options: { filter: RegExp }, load: (file: { path: string }) => Loaded): unknown }): void;
};

/** At run time a plug-in must answer for every file that it asks for, and Bun takes that answer for ESM. So not `.cts`. */
const SOURCE = /^(?!.*[\\/]node_modules[\\/]).*\.(m?ts|tsx)$/;

export function bunPlugin(): BunPlugin {
  const planner = new Planner();
  const load = ({ path }: { path: string }): Loaded => {
    const text = readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
    const plan = planner.plan(path, text);
    const failure = plan && failureOf(plan);
    if (failure) throw failure;
    return { contents: changesFile(plan) ? editText(plan).code : text, loader: path.endsWith('x') ? 'tsx' : 'ts' };
  };
  return { name: 'jsonwright', setup: (build) => void build.onLoad({ filter: SOURCE }, load) };
}
