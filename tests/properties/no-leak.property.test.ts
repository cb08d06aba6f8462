// Draws the shapes that other people's classes have, and checks that a hidden value never reaches the output.
import fc from 'fast-check';
import {
  JsonContractError,
  JsonConverter,
  JsonFlatten,
  JsonGroups,
  JsonIgnore,
  JsonName,
  JsonSerializer,
  JsonType,
  JsonVersion,
  type Type,
  annotate,
  defineConverter,
  t,
} from 'jsonwright';
import { Dice } from '../support/random-types';
import { REPLACEMENTS } from '../support/replacements';
import { seeded } from '../support/seeded';

const SECRET = 'top secret';
const SHOWN = 'in plain view';

interface Drawn {
  value: any;
  type?: Type;
}

function hiding(dice: Dice) {
  const always = dice.pick([
    JsonIgnore(),
    JsonIgnore('writing'),
    JsonIgnore(() => true),
    JsonGroups('admin'),
    JsonVersion({ since: 2 }),
  ]);
  const same = () => JsonConverter(defineConverter({ write: (value) => value }));
  const others = dice.many(0, 2, () =>
    dice.pick([JsonIgnore('null'), JsonIgnore('default'), JsonName('alias'), same()]),
  );
  return dice.chance(2) ? [always, ...others] : [...others, always];
}

/** A class that hides a member by annotation, perhaps replaced, extended or disguised. */
function annotated(dice: Dice): Drawn {
  const fields = { shown: SHOWN, hidden: SECRET };
  let type: any = dice.pick<any>([
    class Fields {
      shown = SHOWN;
      hidden = SECRET;
    },
    class Parameters {
      constructor(given: object) {
        Object.assign(this, given);
      }
    },
    class SetLater {
      greet() {
        return this;
      }
    },
  ]);
  const steps = dice.many(0, 3, () =>
    dice.pick([...Object.values(REPLACEMENTS), (base: any) => class Sub extends base {}]),
  );
  steps.splice(dice.int(0, steps.length), 0, (target: any) => annotate(target, { hidden: hiding(dice) }));
  for (const step of steps) type = step(type);
  const value = Object.assign(new type(fields), fields);
  class Unrelated {
    shown = '';
    hidden = '';
  }
  if (dice.chance(5))
    Object.defineProperty(value, 'constructor', { value: dice.pick<any>([Object, Unrelated, 'text']) });
  if (dice.chance(5)) value.toJSON = () => new JsonSerializer({ version: 1 }).toPlain(value);
  const declared = [
    undefined,
    type,
    Unrelated,
    t.object({ shown: String, hidden: t.optional(String) }),
    t.union([type]),
  ];
  return { value, type: dice.pick(declared) };
}

/** A class that hides its state behind a toJSON. */
function withToJson(dice: Dice): Drawn {
  const [base, contents, type] = dice.pick<[any, unknown, Type?]>([
    [Map, [['key', SECRET]], t.map(String, String)],
    [Set, [SECRET], t.set(String)],
    [Array, SECRET, [String]],
    [Date, 0, Date],
    [Error, SECRET],
    [class {}, undefined],
  ]);
  class Method extends base {
    toJSON() {
      return SHOWN;
    }
  }
  class Field extends base {
    toJSON = () => SHOWN;
  }
  const own: any = dice.pick(Object.values(REPLACEMENTS))(dice.pick<any>([Method, Field]));
  return { value: Object.assign(new own(contents), { hidden: SECRET }), type: dice.pick([undefined, own, type]) };
}

function placed(dice: Dice, { value, type }: Drawn): Drawn {
  const holder = (...decorators: any[]) =>
    annotate(class Holder {}, { item: [JsonType(type ?? t.any()), ...decorators] });
  const ways: (() => Drawn)[] = [
    () => ({ value: [value, value], type: type && [type] }),
    () => ({ value: { item: value }, type: type && t.record(type) }),
    () => ({ value: new Map([['item', value]]), type: type && t.map(String, type) }),
    () => ({ value: new (class List extends Set {})([value]), type: type && t.set(type) }),
    () => ({ value: Object.assign(new (holder())(), { item: value }) }),
    () => ({ value: Object.assign(new (holder(JsonFlatten()))(), { item: value }) }),
    () => ({ value: { toJSON: () => [value] } }),
    () => ({ value, type: defineConverter({ write: (inner, ctx) => [ctx.write(inner, type)] }) }),
  ];
  return dice.pick(ways)();
}

test('no hidden value reaches the output, whatever the shape of its class', () => {
  let [written, refused] = [0, 0];
  const property = fc.property(fc.noShrink(fc.gen()), (g) => {
    const dice = new Dice(g);
    let drawn = dice.chance(3) ? withToJson(dice) : annotated(dice);
    for (let levels = dice.int(0, 2); levels > 0; levels--) drawn = placed(dice, drawn);
    const options = { version: 1, type: drawn.type, references: dice.pick(['error', 'preserve', 'objects'] as const) };
    try {
      for (const compile of [false, true, true]) {
        const json = new JsonSerializer({ ...options, compile });
        for (const text of [json.serialize(drawn.value), JSON.stringify(json.toPlain(drawn.value))]) {
          expect(text).not.toContain(SECRET);
          expect(text).toContain(SHOWN);
        }
      }
      written++;
    } catch (error) {
      if (!(error instanceof JsonContractError)) throw error;
      refused++;
    }
  });
  fc.assert(property, seeded(700));
  expect(written).toBeGreaterThan(refused * 4);
});
