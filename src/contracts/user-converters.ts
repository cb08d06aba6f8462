// Which of the user's converters serve a type.
import { setupError } from '../errors/json-error';
import type { ConverterSource } from '../metadata/annotations';
import { annotationsOf } from '../metadata/read';
import { isConverter } from '../types/define-converter';
import type { AnyConverter, ConverterFactory, Resolver, Type } from '../types/model';
import type { Settings } from '../types/settings';
import { extendsClass } from './classes';
import { descriptorOf, remember, unthunk, valueClassOf } from './descriptors';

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

/** Those of the `converters` option, from first to last, and then the class's own. */
export function userConvertersOf(type: Type, settings: Settings, resolver: Resolver): AnyConverter[] {
  const descriptor = descriptorOf(type);
  const valueClass = valueClassOf(descriptor);
  const registered = settings.converters.flatMap((entry) => {
    const made = isFactory(entry) ? entry(unthunk(type), resolver) : entry;
    const converter = made && converterFrom(made);
    const serves = made !== entry || !converter?.for || (valueClass && extendsClass(valueClass, converter.for));
    return converter && serves ? [converter] : [];
  });
  const own = descriptor.kind === 'class' ? annotationsOf(descriptor.of).converter : undefined;
  return [...new Set([...registered, ...(own ? [converterFrom(own)] : [])])];
}
