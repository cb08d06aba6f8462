// jsonwright
import './features/reflection/polyfill';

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
} from './serializer/calls';
export { JsonSerializer } from './serializer/json-serializer';
export * as t from './t';
