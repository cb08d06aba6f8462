import { angularChecks } from './angular.mjs';
import { tscChecks } from './as-tsc.mjs';
import { babelChecks } from './babel.mjs';
import { bundlerChecks } from './bundlers.mjs';
import { fixingChecks } from './fixing.mjs';
import { nestChecks } from './nest.mjs';
import { nextChecks } from './next.mjs';
import { nodeChecks } from './node.mjs';
import { runnerChecks } from './runners.mjs';
import { viteChecks } from './vite.mjs';

export const STARTER_CHECKS = {
  ...nodeChecks,
  ...tscChecks,
  ...runnerChecks,
  ...bundlerChecks,
  ...viteChecks,
  ...nestChecks,
  ...nextChecks,
  ...babelChecks,
  ...fixingChecks,
  ...angularChecks,
};
