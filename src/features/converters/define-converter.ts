import { setupError } from '../../errors/json-error';
import { isObject } from '../../json/value';
import { bringing } from '../../metadata/features';
import { isConverter } from '../../types/is-converter';
import type { AnyConverter, Class, Converter, ConverterContext, Infer, Type } from '../../types/model';
import { anything, callable, checkOptions, flag, rule } from '../../types/option-rules';
import { userConverters } from './feature';

type WireOf<W, HandlesNull> = Infer<W> | (HandlesNull extends true ? null : never);

/** What `defineConverter` takes. A missing `read` or `write` falls to the next converter. */
export type ConverterDefinition<T, W, HandlesNull> = {
  /** In the `converters` option: the class it serves, with its subclasses. Without it, it serves every type. */
  readonly for?: StringConstructor | NumberConstructor | BooleanConstructor | BigIntConstructor | Class;
  /** The JSON side; any JSON value by default. */
  readonly wire?: W;
  /** Whether `null` reaches `read` and `write`. */
  readonly handlesNull?: HandlesNull;
  /** The JSON Schema of the JSON side, where `wire` does not say enough. */
  readonly schema?: Converter['schema'];
  readonly read?: (json: WireOf<W, HandlesNull>, ctx: ConverterContext) => T;
  readonly write?: (value: T, ctx: ConverterContext) => WireOf<W, HandlesNull>;
};

/**
 * Makes a converter, for use in the `converters` option, in `@JsonConverter` or as a type.
 * @example
 * const money = defineConverter({
 *   for: Money,
 *   wire: t.decimal(),
 *   read: (digits) => new Money(digits),
 *   write: (value) => value.toFixed(),
 * });
 */
export function defineConverter<
  For extends Class | BigIntConstructor,
  const W extends Type = ObjectConstructor,
  HandlesNull extends boolean = false,
  T = Infer<For> | (HandlesNull extends true ? null : never),
>(definition: ConverterDefinition<NoInfer<T>, W, HandlesNull> & { readonly for: For }): Converter<T, Infer<W>>;
export function defineConverter<T, const W extends Type = ObjectConstructor, HandlesNull extends boolean = false>(
  definition: ConverterDefinition<T, W, HandlesNull>,
): Converter<T, Infer<W>>;
export function defineConverter(definition: object): AnyConverter {
  const converter = checkOptions('defineConverter', definition, {
    for: rule('a class', (type) => typeof type === 'function' && 'prototype' in type),
    wire: anything,
    handlesNull: flag,
    schema: rule('an object', isObject),
    read: callable,
    write: callable,
  });
  if (!isConverter(converter)) throw setupError('defineConverter: give read, write or both.');
  return bringing(userConverters, Object.freeze(converter));
}
