import type { Draft } from '../../contracts/feature';
import { recordConverter } from '../../converters/collections/record';
import type { Feature } from '../../converters/feature';
import { refuseUnfollowed } from '../../converters/objects/match-keys';
import type { Plan } from '../../converters/objects/plan';
import { firstKeyOf, isIndex } from '../../json/order';
import { isObject } from '../../json/value';
import { inputAt } from '../../runtime/input';
import { isKeptJson } from '../exact-numbers/kept-json';
import { withinDotnetYears } from './dates';
import { entryRulesOf, hasSeenMetadata, noteMetadata } from './dictionaries';
import { isTypeName, withMetadataFirst } from './type-names';

/** We never write a key that is not read, so such an `$id` or `$type` is .NET's. */
function watchForMetadata(plan: Draft<Plan>): void {
  const { onMetadata } = plan;
  plan.onMetadata = (json, unknown, call) => {
    const isMarked = unknown.includes('$id') || (unknown.includes('$type') && isTypeName(inputAt(json, '$type', call)));
    if (isMarked && !call.trials) noteMetadata(call);
    return onMetadata?.(json, unknown, call);
  };
}

/** An object that keeps its unknown keys keeps the metadata too, which goes back to the front. */
function keepMetadata(plan: Draft<Plan>): void {
  const { arrange } = plan;
  plan.onMetadata = (json, unknown, call) =>
    hasSeenMetadata(call) ? refuseUnfollowed(json, unknown, call) : undefined;
  plan.arrange = (json, owner, call) =>
    withMetadataFirst(arrange?.(json, owner, call) ?? json, call.text !== undefined);
}

/** The option `dotnet`. */
export const dotnet: Feature = {
  plan: (plan) => (plan.writeOthers ? keepMetadata(plan) : watchForMetadata(plan)),

  build(descriptor, registry, coerce) {
    if (descriptor.kind !== 'record') return undefined;
    const item = registry.converterFor(descriptor.item, coerce);
    return registry.container(recordConverter(item, coerce, entryRulesOf(registry.settings)), descriptor);
  },

  wrap: (converter, descriptor) => (descriptor.kind === 'date' ? withinDotnetYears(converter, descriptor) : converter),

  untyped(untyped) {
    const { read, writeRecord } = untyped;
    untyped.writeRecord = (value, call, depth) => {
      const json = writeRecord(value, call, depth);
      // Reading has moved any integer keys in front of the metadata.
      return isObject(json) && isIndex(firstKeyOf(json)) ? withMetadataFirst(json, call.text !== undefined) : json;
    };
    if (!isKeptJson(untyped)) return;
    untyped.read = (json, call, depth, holder, key) =>
      hasSeenMetadata(call) && call.isUnfollowed(json) ? call.unfollowed() : read(json, call, depth, holder, key);
  },
};
