import fc from 'fast-check';
import { JsonSerializer, partial } from 'jsonwright';
import { HIDING, type Model, Models } from '../support/feature-models';
import { Dice } from '../support/random-types';
import { seeded } from '../support/seeded';

/** Draws a change for some members, and makes it by hand in `expected`. */
function drawChange(dice: Dice, { fields }: Model, expected: any, goesDeep: boolean): Record<string, unknown> {
  const change: Record<string, unknown> = {};
  for (const { property, keys, isRead, inner } of fields) {
    if (dice.chance(2) || (inner ? !goesDeep : typeof expected[property] !== 'string')) continue;
    const sent = inner ? drawChange(dice, inner, expected[property], true) : dice.pick(['', 'changed']);
    if (!inner && isRead) expected[property] = sent;
    Object.assign(
      change,
      keys.reduceRight<unknown>((value, key) => ({ [key]: value }), sent),
    );
  }
  return change;
}

test('populate changes what was sent, and every other member keeps its value', () => {
  const property = fc.property(fc.noShrink(fc.gen()), (g) => {
    const dice = new Dice(g);
    const model = new Models(dice).model(dice.int(0, 3));
    const [target, expected] = [model.value(), model.value()];
    const merge = dice.pick(['replace', 'deep', 'patch'] as const);
    const json = new JsonSerializer({ ...HIDING, compile: dice.chance(2), omitDefaults: dice.chance(2), merge });
    // A partial is shallow, so its nested objects would have to be whole.
    const way = dice.pick(['text', 'object', 'partial']);
    const change = drawChange(dice, model, expected, merge !== 'replace' && way !== 'partial');
    const input =
      way === 'text' ? JSON.stringify(change) : way === 'object' ? change : json.fromPlain(change, partial(model.type));
    json.populate(target, input as object);
    expect(target).toStrictEqual(expected);
  });
  fc.assert(property, seeded(600));
});
