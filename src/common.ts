// What `jsonwright` and `jsonwright/core` both export.
export { omit, partial, pick } from './features/derived/derive';
export { annotate } from './decorators/annotate';
export { JsonConstructor, JsonObject, JsonSerializable } from './decorators/classes';
export { JsonAfterRead, JsonBeforeWrite } from './decorators/hooks';
export {
  JsonGroups,
  JsonIgnore,
  JsonInclude,
  JsonOrder,
  JsonRequired,
  JsonType,
  JsonVersion,
} from './decorators/members';
export { JsonDescription, JsonName } from './decorators/shared';
export type {
  JsonClassDecorator,
  JsonMemberDecorator,
  JsonMethodDecorator,
  JsonTypeDecorator,
} from './decorators/signatures';
export type { Issue, IssueCode } from './errors/issue';
export { JsonContractError, JsonDataError, JsonError, JsonSyntaxError } from './errors/json-error';
export { JsonConverter } from './features/converters/decorator';
export { JsonExtensionData } from './features/extension-data/decorator';
export { JsonFlatten } from './features/flattening/decorator';
export { JsonId } from './features/ids/decorator';
export { JsonMigrate } from './features/migrations/decorator';
export { JsonPath } from './features/paths/decorator';
export { JsonValue } from './features/sole-values/decorator';
export { JsonUnion } from './features/unions/decorator';
export { JsonValidate } from './features/validation/decorator';
export type { JsonObjectOptions } from './metadata/annotations';
export type { Codec } from './serializer/codec';
export type { Result } from './serializer/result';
export { presets } from './features/dotnet/presets';
export type { JsonInput } from './serializer/read';
export type { StreamSource } from './serializer/read-stream';
export { defineConverter } from './features/converters/define-converter';
export type {
  DateOptions,
  EnumDefaults,
  EnumLike,
  EnumOptions,
  MapOptions,
  NamingPolicy,
  Tag,
  TemplatePart,
  UnionDefaults,
} from './types/descriptor-options';
export type {
  AnyConverter,
  Class,
  Contract,
  Converter,
  ConverterContext,
  ConverterFactory,
  Descriptor,
  Infer,
  JsonOptions,
  MemberContract,
  Modifier,
  ModifierEntry,
  ObjectContract,
  ObjectOptions,
  Resolver as ContractResolver,
  Type,
  UnionContract,
  UnionOptions,
} from './types/model';
export { type Option, none, some } from './types/option';
