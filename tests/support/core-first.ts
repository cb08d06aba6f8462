// Stands for 'jsonwright' in the Jest project "core". Each call goes to jsonwright/core, and to the main entry point
// only if core-limits.ts agrees that the core lacks something for it. Any other refusal fails the test.
import * as core from '../../src/core';
import * as main from '../../src/index';
import { needsMain } from './core-limits';

export * from '../../src/index';

type Call = (...given: any[]) => any;

/** Where each call has its options among its arguments. */
const OPTIONS_AT = {
  serialize: 1,
  toPlain: 1,
  deserialize: 2,
  tryDeserialize: 2,
  fromPlain: 2,
  tryFromPlain: 2,
  populate: 2,
  deserializeStream: 2,
};

function either<T>(options: main.JsonOptions | undefined, lean: () => T, full: () => T): T {
  try {
    return lean();
  } catch (error) {
    if (needsMain(error, options)) return full();
    throw error;
  }
}

function coreFirst<Name extends keyof typeof OPTIONS_AT>(name: Name): (typeof main)[Name] {
  return (...given: any[]) =>
    either(
      given[OPTIONS_AT[name]],
      () => (core[name] as Call)(...given),
      () => (main[name] as Call)(...given),
    );
}

export const serialize = coreFirst('serialize');
export const toPlain = coreFirst('toPlain');
export const deserialize = coreFirst('deserialize');
export const tryDeserialize = coreFirst('tryDeserialize');
export const fromPlain = coreFirst('fromPlain');
export const tryFromPlain = coreFirst('tryFromPlain');
export const populate = coreFirst('populate');
export const deserializeStream = coreFirst('deserializeStream');

/** A codec builds its converters at first use, so each of its methods may refuse. */
export const codec: typeof main.codec = (type, options) => {
  const full: any = main.codec(type, options);
  const lean = either(
    options,
    () => core.codec(type, options),
    () => full,
  );
  const method = (name: string) => (input: unknown) =>
    either(
      undefined,
      () => lean[name](input),
      () => full[name](input),
    );
  return Object.fromEntries(Object.keys(full).map((name) => [name, method(name)])) as typeof full;
};

const twins = new WeakMap<object, [lean: any, full: any]>();

export class JsonSerializer extends main.JsonSerializer {
  constructor(options?: main.JsonOptions) {
    super(options);
    const full = new main.JsonSerializer(options);
    twins.set(this, [
      either(
        options,
        () => new core.JsonSerializer(options),
        () => full,
      ),
      full,
    ]);
  }

  override with(options: main.JsonOptions): JsonSerializer {
    const [lean, full] = twins.get(this)!;
    const next = this.handOn(new JsonSerializer(), options);
    const fuller = full.with(options);
    twins.set(next, [
      either(
        options,
        () => lean.with(options),
        () => fuller,
      ),
      fuller,
    ]);
    return next;
  }
}

for (const [name, optionsAt] of Object.entries(OPTIONS_AT)) {
  (JsonSerializer.prototype as any)[name] = function (this: object, ...given: any[]) {
    const [lean, full] = twins.get(this)!;
    return either(
      given[optionsAt],
      () => lean[name](...given),
      () => full[name](...given),
    );
  };
}
