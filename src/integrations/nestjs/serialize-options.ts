// Nest's @SerializeOptions, as options of ours.
import type { ExecutionContext } from '@nestjs/common';
import { remember } from '../../contracts/descriptors';
import { setupError } from '../../errors/json-error';
import { isPlainObject } from '../../json/value';
import { type Bridge, annotationsOf } from '../../metadata/read';
import type { Class, JsonOptions } from '../../types/model';
import { ALL_OPT_IN } from '../class-transformer/feature';
import { fieldsModifier, responseModifier } from './foreign-fields';

interface SerializeOptions {
  readonly type?: Class;
  readonly groups?: readonly string[];
  readonly version?: number;
  readonly strategy?: string;
  readonly excludeExtraneousValues?: boolean;
  readonly excludePrefixes?: readonly string[];
}

const optInBridges = new WeakMap<Bridge, Bridge>();

/** Makes every class opt-in. */
export function optIn(bridge: Bridge = annotationsOf): Bridge {
  return remember(optInBridges, bridge, (): Bridge => (type, options) => {
    const annotations = bridge(type, { ...options, [ALL_OPT_IN]: true } as JsonOptions);
    return { ...annotations, options: { ...annotations.options, members: 'decorated' } };
  });
}

/** The handler's options, or else the controller's, over those for this request. The groups of both count. */
export function withSerializeOptions(
  call: ExecutionContext,
  value: unknown,
  base: JsonOptions,
  options: JsonOptions = {},
): JsonOptions {
  const given = [call.getHandler(), call.getClass()]
    .map((owner) => Reflect.getMetadata('class_serializer:options', owner) as SerializeOptions | undefined)
    .find(Boolean);
  const all = { ...base, ...options };
  if (!given) return { ...options, modifiers: [fieldsModifier(all), ...(all.modifiers ?? [])] };
  const { type, groups, version, strategy, excludeExtraneousValues, excludePrefixes } = given;
  const isOptIn = strategy === 'excludeAll' || excludeExtraneousValues;
  // To pass over an option that hides members would leak them.
  if (excludePrefixes?.length)
    throw setupError('@SerializeOptions: excludePrefixes is not supported. Put @JsonIgnore on those members.');
  if (isOptIn && !type && [value].flat().some(isPlainObject))
    throw setupError('@SerializeOptions: a plain object has no exposed members. Add its class as type.');
  const isTyped = type && typeof value === 'object';
  const bridge = isOptIn ? optIn(all.bridge as Bridge | undefined) : all.bridge;
  const modifiers = [(isTyped ? responseModifier : fieldsModifier)({ ...all, bridge }), ...(all.modifiers ?? [])];
  return {
    ...options,
    modifiers,
    ...(isTyped && { type: Array.isArray(value) ? [type] : type }),
    ...(isOptIn && { bridge }),
    ...(groups && { groups: [...groups, ...(options.groups ?? [])] }),
    ...(version !== undefined && { version }),
  };
}
