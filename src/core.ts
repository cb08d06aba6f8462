// jsonwright/core
export * from './common';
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
} from './serializer/core-calls';
export { JsonSerializer } from './serializer/core-serializer';
export * as t from './t';
