// Sends instances with secrets through every way in and out, in models where several features meet.
import fc from 'fast-check';
import {
  JsonExtensionData,
  JsonMigrate,
  JsonSerializable,
  JsonSerializer,
  JsonType,
  type JsonOptions,
  annotate,
  partial,
  t,
} from 'jsonwright';
import { fromForm } from 'jsonwright/forms';
import { JsonInterceptor, JsonPipe } from 'jsonwright/nestjs';
import { firstValueFrom, of } from 'rxjs';
import { HIDING, type Model, Models, SECRET, SHOWN } from '../support/feature-models';
import { collect } from '../support/modes';
import { Dice } from '../support/random-types';
import { seeded } from '../support/seeded';

interface Trip {
  dice: Dice;
  json: JsonSerializer;
  options: JsonOptions;
  models: Models;
  model: Model;
}

const MERGES = ['replace', 'deep', 'patch'] as const;

function holderOf(dice: Dice, { type }: Model): any {
  const item = dice.pick<any>([t.any(), t.record(t.any()), type, undefined]);
  const step = dice.pick([(old: any) => old, ({ item }: any) => ({ item }), (old: any) => ({ ...old })]);
  return annotate(
    class Holder {},
    { rest: [JsonExtensionData()], ...(item ? { item: [JsonType(t.optional(item))] } : {}) },
    [JsonSerializable(), ...(dice.chance(2) ? [JsonMigrate('holderVersion', { 1: step })] : [])],
  );
}

/** What a browser would send for the text members, hidden or not. */
function formOf({ fields }: Model, prefix = ''): [string, string][] {
  return fields.flatMap(({ keys, inner, value, isTagged }): [string, string][] => {
    const key = prefix + keys.map((name) => `${name}.`).join('');
    if (isTagged) return [[`${key}type`, inner!.type.name], ...formOf(inner!, key)];
    return inner ? formOf(inner, key) : typeof value() === 'string' ? [[key.slice(0, -1), value() as string]] : [];
  });
}

const WAYS_IN: Record<string, (trip: Trip) => unknown> = {
  none: ({ model }) => model.value(),
  fromPlain: ({ json, model }) => json.fromPlain(model.value(), model.type),
  'fromPlain without a type': ({ json, dice, model }) =>
    json.fromPlain(model.value(), dice.pick([t.any(), t.record(t.any())])),
  'fromPlain into a holder': ({ json, dice, model }) => json.fromPlain({ item: model.value() }, holderOf(dice, model)),
  'populate a plain object': ({ json, dice, model }) =>
    json.populate(dice.pick([{}, { item: {} }]), { item: model.value() }, { merge: dice.pick(MERGES.slice(1)) }),
  'populate a holder': ({ json, dice, model }) =>
    json.populate(new (holderOf(dice, model))(), { item: model.value() }, { merge: dice.pick(MERGES) }),
  'populate an instance': ({ json, dice, model }) =>
    json.populate(model.value(), model.value(), { merge: dice.pick(MERGES) }),
  'populate with a patch': ({ json, dice, model }) =>
    json.populate(model.value(), json.fromPlain(model.value(), partial(model.type)) as object, {
      merge: dice.pick(MERGES),
    }),
  'a derived class': ({ json, dice, models, model }) => {
    const { type, value } = models.withRemoved(model);
    const read = dice.chance(2) ? json.fromPlain(value(), type) : json.deserialize(json.serialize(value()), type);
    return [read, json.serialize(value(), { type }), SHOWN];
  },
  'a form': ({ model, options }) => fromForm(new URLSearchParams(formOf(model)), model.type, options),
  "Nest's pipe": ({ dice, model, options }) =>
    new JsonPipe(options).transform({ item: model.value() }, { type: 'body', metatype: holderOf(dice, model) }),
};

async function waysOut(value: unknown, { json, options }: Trip): Promise<string[]> {
  const call: any = { getType: () => 'rpc', getHandler: () => waysOut, getClass: () => Object };
  const response = new JsonInterceptor(options).intercept(call, { handle: () => of(value) });
  return [
    json.serialize(value),
    JSON.stringify(json.toPlain(value)),
    (await collect(json.serializeStream([value]))).join(''),
    JSON.stringify(await firstValueFrom(response)),
  ];
}

test.each(Object.entries(WAYS_IN))('no secret is written after the way in: %s', async (name, wayIn) => {
  const property = fc.asyncProperty(fc.noShrink(fc.gen()), async (g) => {
    const dice = new Dice(g);
    const models = new Models(dice, name !== 'none' && name !== 'a form');
    const references = dice.pick(['error', 'error', 'preserve', 'objects'] as const);
    const options = { ...HIDING, references, compile: dice.chance(2) };
    const trip = { dice, json: new JsonSerializer(options), options, models, model: models.model(dice.int(0, 2)) };
    const value = await wayIn(trip);
    for (const text of await waysOut([value, value], trip)) {
      expect(text).not.toContain(SECRET);
      expect(text).toContain(SHOWN);
    }
  });
  await fc.assert(property, seeded(80));
});
