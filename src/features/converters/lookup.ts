// Which of the converters in the options serve a type.
import { descriptorOf, isServedBy, remember, unthunk } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import { setupError } from '../../errors/json-error';
import { isConverter } from '../../types/is-converter';
import type { AnyConverter, ConverterFactory, Type } from '../../types/model';
import type { Settings } from '../../types/settings';
import type { ConverterSource } from './annotations';

const instances = new WeakMap<object, AnyConverter>();

/** A converter class is built once, wherever it is named. */
export function converterFrom(source: ConverterSource): AnyConverter {
  const converter = typeof source === 'function' ? remember(instances, source, () => new source()) : source;
  if (!isConverter(converter)) throw setupError('A converter needs a read or a write function.');
  return converter;
}

function isFactory(entry: Settings['converters'][number]): entry is ConverterFactory {
  if (typeof entry !== 'function') return false;
  const prototype = entry.prototype as AnyConverter | undefined;
  return !prototype?.read && !prototype?.write && !Function.prototype.toString.call(entry).startsWith('class');
}

/** Those of the `converters` option, from first to last. */
export function registeredConvertersOf(type: Type, resolver: Contracts): AnyConverter[] {
  return resolver.settings.converters.flatMap((entry) => {
    const made = isFactory(entry) ? entry(unthunk(type), resolver) : entry;
    const converter = made && converterFrom(made);
    const serves = made !== entry || !converter?.for || isServedBy(descriptorOf(type), converter.for);
    return converter && serves ? [converter] : [];
  });
}
