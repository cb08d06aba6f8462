export { omit, partial, pick } from './contracts/derive';
export { annotate } from './decorators/annotate';
export { JsonConstructor, JsonMigrate, JsonObject, JsonSerializable, JsonUnion } from './decorators/classes';
export { JsonAfterRead, JsonBeforeWrite } from './decorators/hooks';
export {
  JsonExtensionData,
  JsonFlatten,
  JsonGroups,
  JsonId,
  JsonIgnore,
  JsonInclude,
  JsonOrder,
  JsonPath,
  JsonRequired,
  JsonType,
  JsonValidate,
  JsonValue,
  JsonVersion,
} from './decorators/members';
export { JsonConverter, JsonDescription, JsonName } from './decorators/shared';
export type {
  JsonClassDecorator,
  JsonMemberDecorator,
  JsonMethodDecorator,
  JsonTypeDecorator,
} from './decorators/signatures';
export type { Issue, IssueCode } from './errors/issue';
export { JsonContractError, JsonDataError, JsonError, JsonSyntaxError } from './errors/json-error';
export type { JsonObjectOptions } from './metadata/annotations';
export {
  codec,
  deserialize,
  deserializeStream,
  fromPlain,
  populate,
  serialize,
  serializeStream,
  toPlain,
  tryDeserialize,
  tryFromPlain,
} from './serializer/calls';
export type { Codec } from './serializer/codec';
export type { Result } from './serializer/result';
export { JsonSerializer } from './serializer/json-serializer';
export { presets } from './serializer/presets';
export type { JsonInput } from './serializer/read';
export type { StreamSource } from './serializer/read-stream';
export { defineConverter } from './types/define-converter';
export type {
  DateOptions,
  EnumDefaults,
  EnumLike,
  EnumOptions,
  MapOptions,
  NamingPolicy,
  Tag,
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
  ObjectContract,
  Resolver as ContractResolver,
  Type,
  UnionContract,
  UnionOptions,
} from './types/model';
export { type Option, none, some } from './types/option';
export { t } from './types/t';
