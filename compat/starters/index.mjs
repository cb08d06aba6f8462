import { bundlerChecks } from './bundlers.mjs';
import { nestChecks } from './nest.mjs';
import { nextChecks } from './next.mjs';
import { nodeChecks } from './node.mjs';
import { viteChecks } from './vite.mjs';

export const STARTER_CHECKS = { ...nodeChecks, ...bundlerChecks, ...viteChecks, ...nestChecks, ...nextChecks };
