// jsonwright/t. Each descriptor is an export of its own, so that a bundler keeps only the features that an app names.
export { bytesType as bytes } from './features/bytes/descriptor';
export { enumType as enum } from './features/enums/descriptor';
export { decimalType as decimal, rawType as raw } from './features/exact-numbers/descriptor';
export { uriType as uri, uuidType as uuid } from './features/identifiers/descriptor';
export { refType as ref } from './features/ids/descriptor';
export { mapType as map } from './features/maps/descriptor';
export { timeSpanType as timeSpan } from './features/time-spans/descriptor';
export { oneOfType as oneOf, unionType as union } from './features/unions/descriptor';
export {
  anyType as any,
  arrayType as array,
  bigintType as bigint,
  booleanType as boolean,
  dateType as date,
  genericType as generic,
  intType as int,
  literalType as literal,
  nullableType as nullable,
  nullishType as nullish,
  numberType as number,
  objectType as object,
  oneOrManyType as oneOrMany,
  optionType as option,
  optionalType as optional,
  recordType as record,
  setType as set,
  stringType as string,
  tupleType as tuple,
  urlType as url,
  withDefaultType as withDefault,
} from './types/descriptors';
