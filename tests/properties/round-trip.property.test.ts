import { setImmediate } from 'node:timers/promises';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { JsonContractError, JsonDataError, JsonSerializer } from 'jsonwright';
import { Dice } from '../support/random-types';
import { seeded } from '../support/seeded';

jest.setTimeout(3_600_000);

/** Shows classes, member order aside, and every value in full. */
const shown = (value: unknown) => inspect(value, { depth: null, sorted: true, maxArrayLength: null });

/** Nothing if the library answers with a setup error, or says that the JSON would read back as another case or instance. */
function unlessRefused<T>(write: () => T) {
  try {
    return { result: write() };
  } catch (error) {
    const isAmbiguous =
      error instanceof JsonDataError &&
      error.issues.every(({ code, message }) => code === 'ambiguous' || /more than one Node/.test(message));
    if (isAmbiguous || error instanceof JsonContractError) return undefined;
    throw error;
  }
}

async function forRandomModels(runs: number, check: (model: ReturnType<typeof draw> & { text: string }) => void) {
  let [written, refused] = [0, 0];
  const property = fc.asyncProperty(fc.noShrink(fc.gen()), async (g) => {
    // An engine keeps what a WeakRef points at until the task ends, which would be every class of the whole run.
    await setImmediate();
    const model = draw(new Dice(g));
    const text = unlessRefused(() => model.plain.serialize(model.value))?.result;
    const isUnreadable = () => !unlessRefused(() => model.plain.tryDeserialize('null', model.type));
    if (text === undefined || (model.dice.hasObjectConstructor && isUnreadable())) {
      refused++;
      return;
    }
    written++;
    try {
      check({ ...model, text });
    } catch (error) {
      throw new Error(`${error}\n${text}\n${shown(model.options)}\n${shown(model.type)}\n${shown(model.value)}`, {
        cause: error,
      });
    }
  });
  await fc.assert(property, seeded(runs));
  // Random names collide, but a library that refused most models would prove nothing.
  expect(written).toBeGreaterThan(refused * 1.5);
}

function draw(dice: Dice) {
  const { type, value } = dice.type(3);
  const options = dice.options();
  const [plain, compiled] = [false, true].map((compile) => new JsonSerializer({ ...options, type, compile }));
  return { dice, type, options, value: value(), plain, compiled };
}

test('what is written reads back, as text and as plain values, in both modes', async () => {
  await forRandomModels(1500, ({ type, value, text, plain, compiled }) => {
    const before = shown(value);
    for (const json of [plain, compiled, compiled]) {
      expect(json.serialize(value)).toBe(text);
      expect(shown(json.deserialize(text, type))).toBe(before);
    }
    // Exact numbers are strings here, which may be ambiguous where the text is not.
    const tree = unlessRefused(() => plain.toPlain(value));
    if (tree) {
      expect(shown(compiled.toPlain(value))).toBe(shown(tree.result));
      for (const json of [plain, compiled]) expect(shown(json.fromPlain(tree.result, type))).toBe(before);
    }
    expect(shown(value)).toBe(before);
    expect(text).not.toMatch(/secret|unreleased/i);
  });
});

test('damaged input gives the same value or the same issues in both modes, and never throws', async () => {
  await forRandomModels(1000, ({ dice, type, text, plain, compiled }) => {
    const damaged = dice.mutate(dice.mutate(JSON.parse(text)));
    const input = JSON.stringify(damaged);
    // Only one of the two has read the good text before, which must make no difference.
    compiled.deserialize(text, type);
    const [expected, actual] = [plain, compiled].map((json) => json.tryDeserialize(input, type));
    expect(actual.ok ? shown(actual) : actual).toEqual(expected.ok ? shown(expected) : expected);
    const [plainResult, compiledResult] = [plain, compiled].map((json) => json.tryFromPlain(damaged, type));
    expect(compiledResult.ok ? shown(compiledResult) : compiledResult).toEqual(
      plainResult.ok ? shown(plainResult) : plainResult,
    );
    expect(JSON.stringify(damaged)).toBe(input);
  });
});
