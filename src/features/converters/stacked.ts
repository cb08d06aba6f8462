import { remember } from '../../contracts/descriptors';
import type { AnyConverter } from '../../types/model';
import type { ConverterSource } from './annotations';
import { converterFrom } from './lookup';

const stacks = new WeakMap<object, AnyConverter>();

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
  return remember(stacks, sources, () => {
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
