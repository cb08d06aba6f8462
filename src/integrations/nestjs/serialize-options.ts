// Nest's @SerializeOptions, as options of ours.
import type { ExecutionContext } from '@nestjs/common';
import { setupError } from '../../errors/json-error';
import { annotationsOf } from '../../metadata/read';
import type { Class, JsonOptions } from '../../types/model';

interface SerializeOptions {
  readonly type?: Class;
  readonly groups?: readonly string[];
  readonly version?: number;
  readonly strategy?: string;
  readonly excludeExtraneousValues?: boolean;
  readonly excludePrefixes?: readonly string[];
}

/** To pass over an option that hides members would leak them. */
function refuseUnhonoured({ type, strategy, excludeExtraneousValues, excludePrefixes }: SerializeOptions): void {
  if (excludePrefixes?.length)
    throw setupError('@SerializeOptions: excludePrefixes is not supported. Put @JsonIgnore on those members.');
  if (!(strategy === 'excludeAll' || excludeExtraneousValues)) return;
  if (type && annotationsOf(type).options?.members === 'decorated') return;
  throw setupError(
    `@SerializeOptions: ${excludeExtraneousValues ? 'excludeExtraneousValues' : 'strategy'} is not supported. Remove it, and put @JsonObject({ members: 'decorated' }) on the class.`,
  );
}

/** The handler's options, or else the controller's, over those for this request. The groups of both count. */
export function withSerializeOptions(call: ExecutionContext, value: unknown, options: JsonOptions = {}): JsonOptions {
  const given = [call.getHandler(), call.getClass()]
    .map((owner) => Reflect.getMetadata('class_serializer:options', owner) as SerializeOptions | undefined)
    .find(Boolean);
  if (!given) return options;
  refuseUnhonoured(given);
  const { type, groups, version } = given;
  const isTyped = type && typeof value === 'object';
  return {
    ...options,
    ...(isTyped && { type: Array.isArray(value) ? [type] : type }),
    ...(groups && { groups: [...groups, ...(options.groups ?? [])] }),
    ...(version !== undefined && { version }),
  };
}
