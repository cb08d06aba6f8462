// Compares the library with the model, on one drawn input at a time.
import fc from 'fast-check';
import * as jsonwright from 'jsonwright';
import { JsonContractError, JsonDataError, type JsonSerializer, type Type } from 'jsonwright';
import { plainOutline } from '../../stored-json/drawn-unions/entry';
import { type Spec, build } from '../../stored-json/drawn-unions/spec';
import type { Draw, Roll } from './draw';
import { convert } from './model';
import { nodeOf } from './nodes';

export const REFUSED = 'refused, which is no drawn value';

/** A seeded source of numbers. Shrinking a type together with its values would find nothing smaller. */
export const rolls: fc.Arbitrary<Roll> = fc
  .noShrink(fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 })))
  .map((seed) => {
    let state = seed;
    return (count) => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * count);
  });

/** Whether the type passes the setup checks, which refuse a case that an earlier one would always take. */
export function isSound(spec: Spec): boolean {
  try {
    jsonwright.tryDeserialize('null', build(spec, jsonwright).type);
    return true;
  } catch (error) {
    if (error instanceof JsonContractError) return false;
    throw error;
  }
}

export function outcomeOf(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof JsonDataError)) throw error;
    return REFUSED;
  }
}

const outlineOf = (value: unknown) => JSON.stringify(plainOutline(value));

/** A plain value without the keys at some paths. */
function without(value: any, drops: readonly { path: string[] }[]): unknown {
  if (drops.length === 0) return value;
  const entries = Object.entries(value).flatMap(([key, part]) => {
    const below = drops.filter(({ path }) => path[0] === key).map(({ path }) => ({ path: path.slice(1) }));
    return below.some(({ path }) => path.length === 0) ? [] : [[key, without(part, below)]];
  });
  return Object.assign(Array.isArray(value) ? [] : {}, Object.fromEntries(entries));
}

export class Agreement {
  private readonly counts = { read: 0, refused: 0, dropping: 0, written: 0, unwritten: 0 };

  constructor(private readonly json: JsonSerializer) {}

  modelReads(type: Type, draw: Draw, json: unknown): unknown {
    const answer = convert(nodeOf(type, true, draw.classes), json);
    if (answer.ok && answer.drops.length > 0) this.counts.dropping++;
    return answer.ok ? answer.value : REFUSED;
  }

  check(type: Type, draw: Draw, spec: Spec): void {
    const input = draw.json(spec, spec, 3);
    const text = JSON.stringify(input);
    const about = JSON.stringify({ spec, input });
    const expected = this.modelReads(type, draw, JSON.parse(text));
    const fromText = outcomeOf(() => this.json.deserialize(text, type));
    const fromPlain = outcomeOf(() => this.json.fromPlain(input, type));
    const [found, plain, model] = [fromText, fromPlain, expected].map(outlineOf);
    expect({ about, found, plain }).toEqual({ about, found: model, plain: model });
    expect(JSON.stringify(input)).toBe(text);
    this.counts[expected === REFUSED ? 'refused' : 'read']++;

    // A converter is handed whatever value there is, and the drawn ones do not check it.
    if (about.includes('boxed')) return;
    // In these encodings the JSON is nothing like a value.
    if (!/adjacent|external/.test(about)) this.checkWriting(type, draw, about, input, false);
    if (expected !== REFUSED) this.checkWriting(type, draw, about, fromText, true);
  }

  expectVariety(least: number): void {
    expect(Object.entries(this.counts).filter(([, count]) => count < least)).toEqual([]);
  }

  /** A value that `wasRead` is of the type, and so must read back whole. */
  private checkWriting(type: Type, draw: Draw, about: string, value: unknown, wasRead: boolean): void {
    const answer = convert(nodeOf(type, false, draw.classes), value);
    const written = outcomeOf(() => JSON.parse(this.json.serialize(value, { type })));
    this.counts[answer.ok ? 'written' : 'unwritten']++;
    const where = { about, value: outlineOf(value) };
    if (written === REFUSED) {
      // Whether a class's check would refuse the JSON cannot be known without building an instance.
      const back = answer.ok && outlineOf(this.modelReads(type, draw, answer.value));
      const isNeedless = answer.ok && back === outlineOf(without(value, answer.drops)) && !about.includes('distinct');
      expect({ ...where, isNeedless }).toEqual({ ...where, isNeedless: false });
      return;
    }
    expect({ ...where, written: outlineOf(written) }).toEqual({
      ...where,
      written: outlineOf(answer.ok ? answer.value : REFUSED),
    });
    if (!wasRead || !answer.ok || answer.drops.length > 0) return;
    expect({ ...where, back: outlineOf(outcomeOf(() => this.json.fromPlain(written, type))) }).toEqual({
      ...where,
      back: where.value,
    });
  }
}
