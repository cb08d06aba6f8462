import { ANY, remember } from '../contracts/descriptors';
import { setupError } from '../errors/json-error';
import { describe } from '../errors/message';
import { asBytes } from '../json/decode';
import type { Configuration } from '../serializer/configuration';
import { standard } from '../serializer/main-edition';
import { type JsonInput, readText } from '../serializer/read';
import { orThrow } from '../serializer/result';
import { AS_TEXT, write, writeWith } from '../serializer/write';
import type { Infer, Type } from '../types/model';
import { callable, checkOptions } from '../types/option-rules';
import { EventCases } from './event-cases';
import type { EventCodec, EventCodecOptions } from './event-types';

/** Nothing at all or `null`, as text or as bytes, with any white space or byte order mark. */
function isEmptyBody(data: JsonInput, config: Configuration): boolean {
  if (data === '' || asBytes(data)?.length === 0) return true;
  return readText(config.registry.converterFor(ANY), data, config) === null;
}

/**
 * A codec for event stores, after FsCodec: a union's tag is the event type, and a case's fields are the body.
 * @example
 * const events = eventCodec(t.union([Opened, Deposited]));
 * const stored = events.encode(new Deposited());
 * events.decode(stored);
 */
export function eventCodec<const T extends Type, Event = Infer<T>, Context = unknown, Meta = unknown>(
  union: T,
  options: EventCodecOptions<Infer<T>, Event, Context, Meta> = {},
): EventCodec<Event, Context> {
  const { up, down, mapCausation, ...jsonOptions } = options;
  checkOptions('eventCodec', { up, down, mapCausation }, { up: callable, down: callable, mapCausation: callable });
  const base = standard.with(jsonOptions);
  const byRegistry = new WeakMap<object, EventCases>();
  const cases = (): EventCases => remember(byRegistry, base.registry, () => new EventCases(union, base.registry));
  const configFor = (context: unknown): Configuration =>
    context === undefined || context === null ? base : base.with({ context });
  const utf8 = new TextEncoder();

  return {
    encode(event, context) {
      const config = configFor(context);
      const lowered = down?.(event);
      const { meta, timestamp = new Date() } = lowered ?? {};
      const contract = lowered ? lowered.contract : event;
      const found = cases().of(contract);
      const body = orThrow<string>(writeWith(base.registry.check(found.body, 'write'), config, contract, AS_TEXT));
      const causation = mapCausation?.(context, meta) ?? {};
      const finalMeta = 'meta' in causation ? causation.meta : meta;
      return {
        eventType: found.eventType,
        data: utf8.encode(found.isFieldless(contract as object) ? '' : body),
        meta: utf8.encode(
          finalMeta === undefined || finalMeta === null ? '' : orThrow<string>(write(config, finalMeta, AS_TEXT)),
        ),
        eventId: causation.eventId ?? crypto.randomUUID(),
        correlationId: causation.correlationId ?? null,
        causationId: causation.causationId ?? null,
        timestamp,
      };
    },
    decode(stored) {
      if (typeof stored?.eventType !== 'string')
        throw setupError(`decode takes { eventType, data }, found ${describe(stored)}.`);
      const found = cases().named(stored.eventType);
      if (!found) return undefined;
      const data = stored.data ?? '';
      const body = base.registry.check(found.body, 'read');
      const config = configFor(stored.context);
      const contract = orThrow<Infer<T>>(
        readText(body, found.isFieldless() && isEmptyBody(data, config) ? '{}' : data, config),
      );
      // Without `up`, the two types are the same.
      return up ? up(stored, contract) : (contract as Event);
    },
  };
}
