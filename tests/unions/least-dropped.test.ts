import { JsonExtensionData, JsonType, t } from 'jsonwright';
import { errorOf, inBothModes } from '../support/modes';

inBothModes('choosing by shape takes the case that drops least', (json) => {
  const ref = t.object({ id: Number });
  const customer = t.object({ id: Number, address: t.object({ city: String }) });
  const input = { id: 1, address: { city: 'Oslo', a: 1, b: 2, c: 3 } };
  const kept = { id: 1, address: { city: 'Oslo' } };

  test('counting all that lies under a dropped key, when reading and writing', () => {
    for (const type of [
      t.oneOf(customer, ref),
      t.oneOf(ref, customer),
      t.union([ref, customer], { encoding: 'untagged' }),
    ]) {
      expect(json.deserialize(JSON.stringify(input), type)).toEqual(kept);
      expect(json.fromPlain(input, type)).toEqual(kept);
      expect(json.toPlain(input, { type })).toEqual(kept);
    }
  });

  test('also for the closest, when none fits', () => {
    const text = JSON.stringify({ ...input, id: 'x' });
    expect(errorOf(() => json.deserialize(text, t.oneOf(ref, customer))).message).toContain(
      'closest is t.object({ id, address })',
    );
  });

  test('extension data drops nothing, but yields to a case with a member for the key', () => {
    class Keeper {
      @JsonType(Number) id!: number;
      @JsonExtensionData() rest = {};
    }
    const type = [t.oneOf(ref, Keeper, customer)];
    const values = json.fromPlain([{ id: 1 }, { id: 1, x: 1 }, kept], type);
    expect(values.map((value) => value instanceof Keeper)).toEqual([false, true, false]);
  });

  test("an entity's getters count as keys", () => {
    class Entity {
      get id() {
        return 1;
      }
      get Address() {
        return kept.address;
      }
    }
    expect(json.fromPlain(new Entity(), t.oneOf(ref, customer))).toEqual(kept);
  });
});
