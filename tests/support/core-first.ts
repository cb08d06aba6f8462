// Stands for 'jsonwright' in the Jest project "core". Each call goes to jsonwright/core, and to the main entry point
// only if the core says that it lacks something. So every test also demands of the core: the same result, or that error.
import * as core from '../../src/core';
import * as main from '../../src/index';

export * from '../../src/index';

const isRefusal = (error: unknown) =>
  error instanceof main.JsonContractError && error.message.includes("Import the calls from 'jsonwright'");

function either<T>(lean: () => T, full: () => T): T {
  try {
    return lean();
  } catch (error) {
    if (isRefusal(error)) return full();
    throw error;
  }
}

function coreFirst<F extends (...given: any[]) => any>(lean: F, full: F): F {
  return ((...given) =>
    either(
      () => lean(...given),
      () => full(...given),
    )) as F;
}

/** A codec builds its converters at first use, so each of its methods may refuse. */
function codecOf(lean: () => any, full: any): any {
  const first = either(lean, () => full);
  const methods = Object.keys(full).filter((key) => typeof full[key] === 'function');
  return { ...full, ...Object.fromEntries(methods.map((key) => [key, coreFirst(first[key], full[key])])) };
}

export const serialize = coreFirst(core.serialize, main.serialize);
export const toPlain = coreFirst(core.toPlain, main.toPlain);
export const deserialize = coreFirst(core.deserialize, main.deserialize);
export const tryDeserialize = coreFirst(core.tryDeserialize, main.tryDeserialize);
export const fromPlain = coreFirst(core.fromPlain, main.fromPlain);
export const tryFromPlain = coreFirst(core.tryFromPlain, main.tryFromPlain);
export const populate = coreFirst(core.populate, main.populate);
export const deserializeStream = coreFirst(core.deserializeStream, main.deserializeStream);
export const codec: typeof main.codec = (...given) => codecOf(() => core.codec(...given), main.codec(...given));

const twins = new WeakMap<object, [lean: any, full: any]>();

export class JsonSerializer extends main.JsonSerializer {
  constructor(options?: main.JsonOptions) {
    super(options);
    const full = new main.JsonSerializer(options);
    twins.set(this, [
      either(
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
        () => lean.with(options),
        () => fuller,
      ),
      fuller,
    ]);
    return next;
  }
}

const METHODS = ['serialize', 'toPlain', 'deserialize', 'tryDeserialize', 'fromPlain', 'tryFromPlain', 'populate'];
for (const name of [...METHODS, 'deserializeStream']) {
  (JsonSerializer.prototype as any)[name] = function (this: object, ...given: unknown[]) {
    const [lean, full] = twins.get(this)!;
    return either(
      () => lean[name](...given),
      () => full[name](...given),
    );
  };
}
