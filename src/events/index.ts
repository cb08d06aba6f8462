import '../features/reflection/polyfill';

export { eventCodec } from './event-codec';
export type { EventCodec, EventCodecOptions, EventData, StoredEvent } from './event-types';
