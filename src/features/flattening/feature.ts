import type { Feature } from '../../converters/feature';
import { setupError } from '../../errors/json-error';
import { defineFeature } from '../../metadata/features';
import { isExtensionData } from '../extension-data/annotations';
import { isSoleValue } from '../sole-values/annotations';
import { isFlattened } from './annotations';
import { flatteningMembers } from './members';

export const flattening = defineFeature<Feature>(['flatten'], {
  ...flatteningMembers(isFlattened),

  member(member) {
    if (!isFlattened(member)) return;
    if (isExtensionData(member) || isSoleValue(member))
      throw setupError('@JsonFlatten cannot be combined with @JsonValue or @JsonExtensionData.');
    member.isPlaced = true;
  },
});
