import type { JsonInput } from '../serializer/read';
import type { JsonOptions } from '../types/model';

/** An event as a store takes it. */
export interface EventData {
  /** The case's tag. */
  readonly eventType: string;
  /** The case's fields as UTF-8 JSON, without the tag. Empty for a case without fields. */
  readonly data: Uint8Array;
  /** UTF-8 JSON, or empty. */
  readonly meta: Uint8Array;
  readonly eventId: string;
  readonly correlationId: string | null;
  readonly causationId: string | null;
  readonly timestamp: Date;
}

/** An event as a store gives it back. Only the type and the data are needed to decode it; `up` sees the rest. */
export interface StoredEvent extends Partial<Omit<EventData, 'data' | 'meta'>> {
  readonly eventType: string;
  readonly data?: JsonInput | null;
  readonly meta?: JsonInput | null;
  /** Its position in its stream, from 0. */
  readonly index?: number | bigint;
  /** Whether it is a snapshot and not one of the stream's own events. */
  readonly isUnfold?: boolean;
  /** Whatever the store adds. Converters and hooks get it as their `context`. */
  readonly context?: unknown;
  readonly size?: number;
}

/** `Contract` is what is stored, `Event` what the program works with. Every serializer option is taken too. */
export interface EventCodecOptions<Contract, Event, Context, Meta> extends Omit<JsonOptions, 'type'> {
  /** From what was stored, perhaps an old version, to the program's event. */
  readonly up?: (stored: StoredEvent, contract: Contract) => Event;
  /** From the program's event to what is stored. */
  readonly down?: (event: Event) => { readonly contract: Contract; readonly meta?: Meta; readonly timestamp?: Date };
  /** From the context of `encode` and the meta of `down` to the final meta and the ids. */
  readonly mapCausation?: (
    context: Context | undefined,
    meta: Meta | undefined,
  ) => { readonly meta?: unknown } & {
    readonly [K in 'eventId' | 'correlationId' | 'causationId']?: EventData[K] | undefined;
  };
}

/** Encodes and decodes the events of one union. */
export interface EventCodec<Event, Context = unknown> {
  readonly encode: (event: Event, context?: Context) => EventData;
  /**
   * `undefined` for an event type that the union does not have.
   * @throws `JsonSyntaxError` or `JsonDataError` for a bad body of a known type.
   */
  readonly decode: (stored: StoredEvent) => Event | undefined;
}
