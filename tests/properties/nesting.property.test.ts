// The work on a recursive model must not double with each level. It is counted, and not timed.
import fc from 'fast-check';
import {
  JsonAfterRead,
  JsonBeforeWrite,
  JsonConverter,
  JsonExtensionData,
  JsonMigrate,
  JsonSerializable,
  JsonSerializer,
  JsonType,
  JsonValidate,
  type Type,
  annotate,
  defineConverter,
  t,
} from 'jsonwright';
import { Dice } from '../support/random-types';
import { seeded } from '../support/seeded';

const STEPS = [
  (old: any) => old,
  (old: any) => ({ ...old }),
  (old: any) => ({ ...old, added: 1 }),
  (old: any) => JSON.parse(JSON.stringify(old)),
];

/** Two or three classes that each may hold any of them. Each has a key of its own, which is the last to be read. */
function recursive(dice: Dice, count: () => void) {
  const counted = (work: (value: any) => any) => (value: any) => (count(), work(value));
  const [wrapType, wrapJson] = dice.pick<[(type: Type) => Type, (json: unknown) => unknown]>([
    [(type) => type, (json) => json],
    [(type) => [type], (json) => [json]],
    [(type) => t.record(type), (json) => ({ first: json })],
  ]);
  const cases = dice.many(2, 3, (index) =>
    annotate(
      class {
        constructor() {
          count();
        }
        hook() {
          count();
        }
      },
      {
        child: [
          JsonType(t.optional(wrapType(() => type))),
          ...(dice.chance(3) ? [JsonValidate(counted(() => true))] : []),
        ],
        [`own${index}`]: [
          JsonType(Number),
          ...(dice.chance(3)
            ? [JsonConverter(defineConverter({ read: counted((json) => json), write: counted((value) => value) }))]
            : []),
        ],
        ...(dice.chance(3) ? { hook: [JsonAfterRead(), JsonBeforeWrite()] } : {}),
        ...(dice.chance(4) ? { rest: [JsonExtensionData()] } : {}),
      },
      [JsonSerializable(), ...(dice.chance(2) ? [JsonMigrate('v', { 1: counted(dice.pick(STEPS)) })] : [])],
    ),
  );
  const type: Type = t.oneOf(...(cases as unknown as [Type, Type]));
  const key = `own${dice.int(0, cases.length - 1)}`;
  const innermost = dice.pick<unknown>([1, 1, 'wrong']);
  const document = (depth: number): object =>
    depth === 0 ? { [key]: innermost } : { child: wrapJson(document(depth - 1)), [key]: 1 };
  return { type, document };
}

test("the user's code and the steps of migrations run no more than quadratically often in the depth", () => {
  const property = fc.property(fc.noShrink(fc.gen()), (g) => {
    const dice = new Dice(g);
    let [calls, allowed] = [0, Infinity];
    const { type, document } = recursive(dice, () => {
      if (++calls > allowed) throw new Error('Too many calls.');
    });
    const json = new JsonSerializer({ compile: dice.chance(2) });
    const isText = dice.chance(2);
    const callsAt = (depth: number) => {
      calls = 0;
      const result = isText
        ? json.tryDeserialize(JSON.stringify(document(depth)), type)
        : json.tryFromPlain(document(depth), type);
      if (result.ok) json.serialize(result.value, { type });
      return calls;
    };
    allowed = 5 * callsAt(10);
    expect(callsAt(20)).toBeLessThanOrEqual(allowed);
  });
  fc.assert(property, seeded(150));
});

test('a migrating case of a recursive choice runs its step at most twice for each object', () => {
  const step = jest.fn((old) => old);
  const child = () => [JsonType(t.optional(() => type))];
  const old = annotate(class {}, { child: child() }, [JsonSerializable(), JsonMigrate('v', { 1: step })]);
  const type: Type = t.oneOf(old, annotate(class {}, { child: child(), other: [JsonType(Number)] }));
  new JsonSerializer().deserialize(`${'{"child":'.repeat(14)}{}${'}'.repeat(14)}`, type);
  expect(step.mock.calls.length).toBeLessThanOrEqual(2 * 15);
});
