import type { UnionDefaults } from '../../types/descriptor-options';
import type { JsonOptions } from '../../types/model';

type PresetName =
  'fsharp' | 'fsharpNewtonsoftLike' | 'fsharpThothLike' | 'fsharpLuLike' | 'fsCodec' | 'jsonNet' | 'systemTextJsonWeb';

/** Every .NET library writes an enum as its number unless told otherwise. */
function preset(unions: UnionDefaults, rest?: JsonOptions): JsonOptions {
  return Object.freeze({
    unions: Object.freeze(unions),
    enums: Object.freeze({ as: 'value' as const }),
    dotnet: true,
    ...rest,
  });
}

const FSHARP: UnionDefaults = { encoding: 'adjacent', fields: 'positional', tag: 'Case', content: 'Fields' };

/**
 * Options that speak the JSON of .NET libraries. `docs/integrations/dotnet.md` lists what each sets and where it differs.
 * @example
 * serialize(order, { ...presets.systemTextJsonWeb, indent: 2 });
 */
export const presets: Readonly<Record<PresetName, JsonOptions>> = Object.freeze({
  fsharp: preset({ ...FSHARP, unwrapSingleCase: true }),
  fsharpNewtonsoftLike: preset({ ...FSHARP }),
  fsharpThothLike: preset({ ...FSHARP, encoding: 'internal', unwrapFieldless: true }),
  fsharpLuLike: preset({ ...FSHARP, encoding: 'external', unwrapFieldless: true, unwrapSingleField: true }),
  fsCodec: preset({ tag: 'case', unwrapRecord: true }),
  jsonNet: preset({ tag: '$type' }, { syntax: 'lenient' }),
  systemTextJsonWeb: preset({ tag: '$type' }, { naming: 'camelCase', coerce: true }),
});
