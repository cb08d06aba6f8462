import { type AnyDescriptor, labelOf } from '../../contracts/descriptors';
import { quote, shorten } from '../../errors/message';

const MOST_LABELS = 6;

/** What messages call a case. */
export function caseLabelOf(descriptor: AnyDescriptor): string {
  if (descriptor.kind === 'literal') return shorten(descriptor.values.map(quote).join(' | '));
  return (descriptor.kind === 'union' && descriptor.name) || labelOf(descriptor);
}

export function listLabels(descriptors: readonly AnyDescriptor[]): string {
  const labels = [...new Set(descriptors.map(caseLabelOf))];
  return labels.slice(0, MOST_LABELS).join(', ') + (labels.length > MOST_LABELS ? ', …' : '');
}
