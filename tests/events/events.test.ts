import { JsonAfterRead, JsonName, JsonType, JsonUnion, presets, t } from 'jsonwright';
import { eventCodec } from 'jsonwright/events';
import { errorOf, faultsOf, make, setupErrorOf } from '../support/modes';

@JsonUnion(() => [Added, Cleared], { encoding: 'adjacent', fields: 'positional' })
class CartEvent {}

@JsonName('ItemAdded', 'Added')
class Added extends CartEvent {
  @JsonType(BigInt) itemId = 0n;
  @JsonAfterRead() note(context?: unknown[]) {
    context?.push(this.itemId);
  }
}

class Cleared extends CartEvent {}

const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

describe.each([true, false])('eventCodec (compile: %s)', (compile) => {
  const events = eventCodec(CartEvent, { compile, naming: 'snake_case' });

  test("the body is the named fields, whatever the union's own encoding, and the rest has defaults", () => {
    const event = make(Added, { itemId: 2n ** 63n });
    const stored = events.encode(event);
    expect(stored).toMatchObject({
      eventType: 'ItemAdded',
      correlationId: null,
      causationId: null,
      timestamp: expect.any(Date),
    });
    expect([text(stored.data), text(stored.meta)]).toEqual(['{"item_id":9223372036854775808}', '']);
    expect(stored.eventId).not.toBe(events.encode(event).eventId);
    expect(events.decode(stored)).toStrictEqual(event);
  });

  test('a case without fields has an empty body', () => {
    expect(events.encode(new Cleared()).data).toHaveLength(0);
    for (const data of [new Uint8Array(), '', '{}', null])
      expect(events.decode({ eventType: 'Cleared', data })).toBeInstanceOf(Cleared);
    expect(errorOf(() => events.decode({ eventType: 'Added', data: '' })).message).toContain('empty');
  });

  test("a stored event's context reaches hooks", () => {
    const context: unknown[] = [];
    events.decode({ eventType: 'Added', data: '{"item_id":4}', context });
    expect(context).toEqual([4n]);
  });

  test('only declared cases are encoded or built', () => {
    expect(faultsOf(() => events.encode(new CartEvent()))).toEqual(['unknown_tag']);
    expect(events.decode({ eventType: 'constructor', data: '{}' })).toBeUndefined();
    expect(setupErrorOf(() => eventCodec(String).encode('a'))).toContain('takes a t.union');
  });

  test("with the FsCodec preset, a case's sole record is the body", () => {
    const codec = eventCodec(t.union([t.object({ case: t.literal('Moved'), Item: t.object({ x: Number }) })]), {
      ...presets.fsCodec,
      compile,
    });
    const stored = codec.encode({ case: 'Moved', Item: { x: 1 } });
    expect([text(stored.data), codec.decode(stored)]).toEqual(['{"x":1}', { case: 'Moved', Item: { x: 1 } }]);
  });
});
