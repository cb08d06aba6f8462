import { ANY } from '../../contracts/descriptors';
import type { Feature } from '../../converters/feature';
import { defineFeature } from '../../metadata/features';
import { NULL } from '../../runtime/converter';

const WHAT = 'a value';

export const notNulls = defineFeature<Feature>(['t.notNull'], {
  writtenAs: () => 'unknown',

  build(_descriptor, registry) {
    const any = registry.converterFor(ANY);
    return {
      passing: any.passing & ~NULL,
      parts: () => [any],
      read: (json, call, ...place) => (json === null ? call.expected(WHAT, json) : any.read(json, call, ...place)),
      write(value, call, depth) {
        const json = any.write(value, call, depth);
        return json === null || json === undefined ? call.expected(WHAT, json) : json;
      },
    };
  },
});
