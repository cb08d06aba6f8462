// Nests the converters of a type in the order that `converterOrderOf` gives.
import { descriptorOf } from '../../contracts/descriptors';
import type { Member } from '../../contracts/member';
import { inWrappers } from '../../converters/collections/wrappers';
import { bySubclass } from '../../converters/objects/subclasses';
import { type Registry, type TypeConverter, lazy } from '../../runtime/converter';
import { isDryRun } from '../../runtime/dry-run';
import { isKind } from '../../types/kinds';
import type { AnyConverter, Type } from '../../types/model';
import { ownConverterOf } from './annotations';
import type { Link } from './invoke';
import { type ConverterOrder, type OrderOptions, converterOrderOf } from './order';
import { userConverter } from './user-converter';

/** Puts the user's converters before `last`, which is built only if one of them hands over to it. */
export function chain(
  customs: readonly AnyConverter[],
  last: () => TypeConverter,
  place: Pick<Link, 'type' | 'coerce' | 'forwardsNull'>,
  registry: Registry,
): TypeConverter {
  return customs.reduceRight((next, custom) => {
    const wire = (): TypeConverter => convertersInOrder(custom.wire!, registry, place.coerce, { except: custom });
    return () => userConverter({ ...place, custom, wire, next: lazy(next) }, registry);
  }, last)();
}

function generalConverters({ general, core }: ConverterOrder, registry: Registry, coerce: boolean): TypeConverter {
  const descriptor = descriptorOf(core);
  const forwardsNull = isKind(descriptor, 'any', 'literal', 'oneOf', 'raw');
  const converter = chain(
    general,
    () => registry.builtIn(descriptor, coerce),
    { type: core, coerce, forwardsNull },
    registry,
  );
  const dispatches = descriptor.kind === 'class' && general.length > 0 && !isDryRun(registry);
  return dispatches ? bySubclass(converter, descriptor.of, registry) : converter;
}

export function convertersInOrder(
  type: Type,
  registry: Registry,
  coerce: boolean,
  options?: OrderOptions,
): TypeConverter {
  const order = converterOrderOf(type, registry.resolver, options);
  const { wrappers, declared, core } = order;
  const inner = (): TypeConverter =>
    order.endsInOtherType ? registry.converterFor(core, coerce) : generalConverters(order, registry, coerce);
  return inWrappers(wrappers, chain(declared, inner, { type: core, coerce, forwardsNull: false }, registry));
}

/** The converter of a member's type, behind any that the member has of its own. */
export function memberTypeConverter(member: Member, registry: Registry, coerce: boolean): TypeConverter {
  const first = ownConverterOf(member);
  return first
    ? convertersInOrder(member.type, registry, coerce, { first })
    : registry.converterFor(member.type, coerce);
}
