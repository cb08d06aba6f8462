// The options of class-transformer, as options of ours.
import type { ClassTransformOptions } from 'class-transformer';
import { remember } from '../../../contracts/descriptors';
import type { Bridge } from '../../../metadata/read';
import type { JsonOptions, Modifier } from '../../../types/model';
import { excusedProperties } from '../../class-validator/rules';
import { optIn } from '../serialize-options';

/** Contracts are cached by their modifiers, so each list of prefixes keeps one. */
const modifiers = new Map<string, Modifier>();

function withoutPrefixes(prefixes: readonly string[]): Modifier {
  const isExcluded = (key: string): boolean => prefixes.some((prefix) => key.startsWith(prefix));
  return remember(modifiers, JSON.stringify(prefixes), () => (contract) => {
    contract.members = contract.members.filter(({ property }) => !isExcluded(property));
  });
}

const excusingBridges = new WeakMap<Bridge, Bridge>();

/** As in Nest, `@IsOptional` lets a member be missing or `null`, whatever its type. */
function excusing(bridge: Bridge): Bridge {
  return remember(excusingBridges, bridge, (): Bridge => (type, options) => {
    const annotations = bridge(type, options);
    const members = new Map(annotations.members);
    for (const property of excusedProperties(type)) {
      const member = members.get(property);
      if (!member && !annotations.isStrict) continue;
      members.set(property, { ...member, declaration: { ...member?.declaration, optional: true, nullable: true } });
    }
    return { ...annotations, members };
  });
}

/** `own` gives the modifiers that come before the user's. */
export function jsonOptionsOf(
  given: ClassTransformOptions | undefined,
  json: JsonOptions,
  usual: Bridge,
  own: (options: JsonOptions) => readonly Modifier[],
): JsonOptions {
  const { groups, version, strategy, excludeExtraneousValues, excludePrefixes = [] } = given ?? {};
  const bridge = strategy === 'excludeAll' || excludeExtraneousValues ? optIn(excusing(usual)) : excusing(usual);
  return {
    ...json,
    ...(groups && { groups }),
    ...(version !== undefined && { version }),
    bridge,
    modifiers: [
      ...own({ ...json, bridge }),
      ...(excludePrefixes.length > 0 ? [withoutPrefixes(excludePrefixes)] : []),
      ...(json.modifiers ?? []),
    ],
  };
}
