import { type AnyDescriptor, labelOf } from '../../contracts/descriptors';
import { quote, shorten } from '../../errors/message';

/** What messages call a case. */
export function caseLabelOf(descriptor: AnyDescriptor): string {
  if (descriptor.kind === 'literal') return shorten(descriptor.values.map(quote).join(' | '));
  return (descriptor.kind === 'union' && descriptor.name) || labelOf(descriptor);
}
