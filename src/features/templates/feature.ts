import type { DescriptorOf } from '../../contracts/descriptors';
import type { Feature } from '../../converters/feature';
import { stringConverter } from '../../converters/scalars/primitives';
import { defineFeature } from '../../metadata/features';
import { type Call, FAIL } from '../../runtime/call';
import { matches, patternOf, spellPattern } from './pattern';

export const templates = defineFeature<Feature>(['t.template'], {
  writtenAs: () => 'string',

  build({ parts }: DescriptorOf<'template'>, _registry, coerce) {
    const pattern = patternOf(parts);
    const strings = stringConverter(coerce);
    const checked = (text: unknown, call: Call): unknown =>
      text === FAIL || matches(pattern, text as string)
        ? text
        : call.invalid([`a string like ${spellPattern(pattern)}`, 'pattern'], text);
    return {
      passing: 0,
      read: (json, call, ...place) => checked(strings.read(json, call, ...place), call),
      write: (value, call, depth) => checked(strings.write(value, call, depth), call),
    };
  },
});
