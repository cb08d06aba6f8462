// Which file of `dist/internal/` each module goes into.
import { relative, resolve } from 'node:path';

/** Each must run before any class is defined, so they are package.json's `sideEffects`. */
const EFFECTS = {
  'src/metadata/symbol.ts': 'symbol',
  'src/features/reflection/earlier-polyfill.ts': 'earlier-polyfill',
  'src/features/reflection/polyfill.ts': 'polyfill',
};
const MODEL = /^src\/(errors|types|metadata|decorators)\/|^src\/(shared|json\/(value|limits))\.ts$/;

function reachedFrom(entries, { getModuleInfo }) {
  const reached = new Set(entries.map((entry) => resolve(entry)));
  for (const id of reached) for (const next of getModuleInfo(id).importedIds) reached.add(next);
  return reached;
}

/**
 * `model` is what the core's decorators need, `engine` the rest of `jsonwright/core`, and `main` what only `jsonwright`
 * has. So a bundler that drops or splits only whole files still keeps them apart.
 */
export function chunkChooser() {
  let core, main;
  return (id, graph) => {
    core ??= reachedFrom(['src/core.ts', 'src/t.ts'], graph);
    main ??= reachedFrom(['src/index.ts'], graph);
    const file = relative('.', id).replaceAll('\\', '/');
    if (!file.startsWith('src/') || graph.getModuleInfo(id).isEntry) return undefined;
    return EFFECTS[file] ?? (MODEL.test(file) ? 'model' : core.has(id) ? 'engine' : main.has(id) ? 'main' : undefined);
  };
}
