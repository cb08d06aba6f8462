import { coreLimits, refuseOptions } from '../features/core-limits/feature';
import { backingFields } from '../features/orms/backing';
import { cutCycles } from '../features/references/cut-cycles';
import { reflection } from '../features/reflection/feature';
import { type Configuration, rootConfiguration } from './configuration';

/** `jsonwright/core` has only what a strict class may need without naming it. The rest is refused. */
export const lean: Configuration = rootConfiguration((settings) => {
  refuseOptions(settings);
  return [coreLimits, backingFields, reflection, ...(settings.references === 'ignore' ? [cutCycles] : [])];
});
