import { ANY, descriptorOf } from '../../contracts/descriptors';
import { anyConverter } from '../../converters/collections/untyped';
import { withCopies } from '../../runtime/attempt';
import { FAIL } from '../../runtime/call';
import { type Read, type Registry, type TypeConverter, type Write, lazy, passes } from '../../runtime/converter';
import { type DryRunCall, StandIn, isDryRun } from '../../runtime/dry-run';
import { Invoker, type Link, writeInside } from './invoke';

export function userConverter(link: Link, registry: Registry): TypeConverter {
  const isDry = isDryRun(registry);
  const { custom, next, forwardsNull } = link;
  const { handlesNull } = custom;
  const [reading, writing] = [new Invoker(link, registry, 'read'), new Invoker(link, registry, 'write')];
  const wire = lazy(() => {
    const descriptor = descriptorOf(custom.wire ?? ANY);
    return descriptor.kind === 'any' ? anyConverter(registry, { ...descriptor, isBare: true }) : link.wire();
  });
  // For an untyped value the converter is asked by the value's run-time type, and must not be asked twice.
  const writes = custom.write && !(forwardsNull && descriptorOf(link.type).kind === 'any');
  const writeOwn: Write = (value, call, depth) => {
    const output = writing.invoke(value, call, depth);
    if (output === FAIL || (output === null && handlesNull)) return output;
    if (output === undefined)
      return call.fail('value', ["the converter's write returned nothing.", 'Return a JSON value.']);
    return passes(wire().passing, output) ? output : writeInside(value, wire(), output, call, depth);
  };
  const read: Read = (json, call, depth, holder, key) => {
    if (call.mayKeep) return withCopies(call, () => read(json, call, depth, holder, key));
    if (isDry && (call as DryRunCall).isOwnCase) return new StandIn();
    const skipsNull = json === null && !handlesNull;
    if (!custom.read || (skipsNull && forwardsNull)) return next().read(json, call, depth, holder, key);
    if (skipsNull) return call.expected('a value', json);
    const input = json === null || passes(wire().passing, json) ? json : wire().read(json, call, depth, holder, key);
    if (input === FAIL) return FAIL;
    return reading.invoke(input, call, depth, holder, key);
  };
  return {
    passing: 0,
    handlesNull,
    parts: (direction) => [(direction === 'read' ? custom.read : writes) ? wire() : next()],
    read,
    write(value, call, depth) {
      const skipsNull = value === undefined || (value === null && !handlesNull);
      if (!writes || (skipsNull && forwardsNull)) return next().write(value, call, depth);
      if (skipsNull) return call.expected('a value', value);
      if (typeof value === 'object' && call.ancestors.includes(value)) return call.cycle();
      return call.once(value, writeOwn, depth);
    },
  };
}
