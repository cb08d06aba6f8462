// jsonwright/t. Each descriptor is an export of its own, so that a bundler keeps only the features that an app names.
export { bytesType as bytes } from './features/bytes/descriptor';
export { enumType as enum } from './features/enums/descriptor';
export { decimalType as decimal, rawType as raw } from './features/exact-numbers/descriptor';
export { literalType as literal } from './features/exact-numbers/literals';
export { uriType as uri, uuidType as uuid } from './features/identifiers/descriptor';
export { refType as ref } from './features/ids/descriptor';
export { jsonTextType as jsonText } from './features/json-text/descriptor';
export { mapType as map } from './features/maps/descriptor';
export { convertedType as converted, neverType as never } from './features/never/descriptor';
export { notNullType as notNull } from './features/not-null/descriptor';
export { restType as rest, tupleType as tuple } from './features/rest-items/descriptor';
export { objectType as object, recordType as record } from './features/rest-keys/descriptor';
export { templateType as template } from './features/templates/descriptor';
export { timeSpanType as timeSpan } from './features/time-spans/descriptor';
export { ofType as of } from './features/type-arguments/descriptor';
export { oneOfType as oneOf, unionType as union } from './features/unions/descriptor';
export {
  anyType as any,
  arrayType as array,
  bigintType as bigint,
  booleanType as boolean,
  dateType as date,
  genericType as generic,
  intType as int,
  nullableType as nullable,
  nullishType as nullish,
  numberType as number,
  oneOrManyType as oneOrMany,
  optionType as option,
  optionalType as optional,
  setType as set,
  stringType as string,
  urlType as url,
  withDefaultType as withDefault,
} from './types/descriptors';
