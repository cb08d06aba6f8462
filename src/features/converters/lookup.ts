// Which of the user's converters serve a type.
import { descriptorOf, isServedBy, remember, unthunk } from '../../contracts/descriptors';
import { setupError } from '../../errors/json-error';
import { annotationsOf } from '../../metadata/read';
import { isConverter } from '../../types/is-converter';
import type { AnyConverter, ConverterFactory, Resolver, Type } from '../../types/model';
import type { Settings } from '../../types/settings';
import { type ConverterSource, converterSourcesOf } from './annotations';

const instances = new WeakMap<object, AnyConverter>();

/** A converter class is built once, wherever it is named. */
export function converterFrom(source: ConverterSource): AnyConverter {
  const converter = typeof source === 'function' ? remember(instances, source, () => new source()) : source;
  if (!isConverter(converter)) throw setupError('A converter needs a read or a write function.');
  return converter;
}

/** Hands a value through each converter that works in this direction. */
function piped(converters: readonly AnyConverter[], direction: 'read' | 'write'): AnyConverter['read'] {
  const steps = converters.filter((converter) => converter[direction]);
  if (steps.length === 0) return undefined;
  return (input, ctx) =>
    steps.reduce((value, step) => (value === null && !step.handlesNull ? null : step[direction]!(value, ctx)), input);
}

/** The `@JsonConverter`s of a member or a class as one converter. The top one is nearest to the JSON. */
export function stackedConverter(sources: readonly ConverterSource[] | undefined): AnyConverter | undefined {
  if (!sources) return undefined;
  return remember(instances, sources, () => {
    const down = sources.map(converterFrom);
    if (down.length === 1) return down[0]!;
    const up = [...down].reverse();
    return {
      for: up.find((converter) => converter.for)?.for,
      wire: down.find(({ wire }) => wire)?.wire,
      schema: down[0]!.schema,
      handlesNull: down.some(({ handlesNull }) => handlesNull),
      read: piped(down, 'read'),
      write: piped(up, 'write'),
    };
  });
}

function isFactory(entry: Settings['converters'][number]): entry is ConverterFactory {
  if (typeof entry !== 'function') return false;
  const prototype = entry.prototype as AnyConverter | undefined;
  return !prototype?.read && !prototype?.write && !Function.prototype.toString.call(entry).startsWith('class');
}

/** Those of the `converters` option, from first to last, and then the class's own. */
export function userConvertersOf(type: Type, settings: Settings, resolver: Resolver): AnyConverter[] {
  const descriptor = descriptorOf(type);

  const registered = settings.converters.flatMap((entry) => {
    const made = isFactory(entry) ? entry(unthunk(type), resolver) : entry;
    const converter = made && converterFrom(made);
    const serves = made !== entry || !converter?.for || isServedBy(descriptor, converter.for);
    return converter && serves ? [converter] : [];
  });
  const own = descriptor.kind === 'class' && stackedConverter(converterSourcesOf(annotationsOf(descriptor.of)));
  return own ? [...registered, own] : registered;
}
