import { byteStrings } from '../features/bytes/feature';
import { userConverters } from '../features/converters/feature';
import { dotnet } from '../features/dotnet/feature';
import { errors } from '../features/errors/feature';
import { generatedCode } from '../features/generated-code/feature';
import { looseClasses } from '../features/loose-classes/feature';
import { maps } from '../features/maps/feature';
import { modifiers } from '../features/modifiers/feature';
import { literalsInAnyCase, unknownEnums } from '../features/open-enums/feature';
import { backingFields, backingRecords } from '../features/orms/backing';
import { platformClasses } from '../features/platform-classes/feature';
import { cutCycles } from '../features/references/cut-cycles';
import { references } from '../features/references/feature';
import { reflection } from '../features/reflection/feature';
import { shortcuts } from '../features/shortcuts/feature';
import { toJson } from '../features/to-json/feature';
import { followsReferences } from '../types/settings';
import { type Configuration, rootConfiguration } from './configuration';

/**
 * `jsonwright` has the features that an option or an undeclared value can ask for. A later one wraps an earlier one,
 * and sees its changes.
 */
export const standard: Configuration = rootConfiguration((settings) => [
  shortcuts,
  ...(followsReferences(settings) ? [references] : []),
  ...(settings.references === 'ignore' ? [cutCycles] : []),
  ...(settings.dotnet ? [dotnet] : []),
  ...(settings.enums.caseInsensitive ? [literalsInAnyCase] : []),
  ...(settings.enums.unknown === 'default' ? [unknownEnums] : []),
  errors,
  backingFields,
  backingRecords,
  reflection,
  looseClasses,
  toJson,
  maps,
  byteStrings,
  userConverters,
  platformClasses,
  ...(settings.compile ? [generatedCode] : []),
  ...(settings.modifiers.length > 0 ? [modifiers] : []),
]);
