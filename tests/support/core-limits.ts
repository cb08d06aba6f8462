// The table "What it lacks" of docs/reference/core.md, as code. It judges each refusal of `jsonwright/core` by the
// options, class, type or value that the core was looking at, and never by what the refusal says about them.
import { descriptorOf, unthunk } from '../../src/contracts/descriptors';
import { platformBase } from '../../src/contracts/platform';
import type { Feature } from '../../src/converters/feature';
import { coreLimits } from '../../src/features/core-limits/feature';
import { JsonContractError, type JsonOptions } from '../../src/index';
import { classOf } from '../../src/metadata/identity';
import { annotationsOf } from '../../src/metadata/read';
import type { Write } from '../../src/runtime/converter';
import type { Class, Type } from '../../src/types/model';

function areLackingOptions(options: JsonOptions | undefined): boolean {
  const { converters = [], modifiers = [], references, dotnet, bridge, compile, enums = {} } = options ?? {};
  return (
    converters.length > 0 ||
    modifiers.length > 0 ||
    references === 'preserve' ||
    references === 'objects' ||
    dotnet === true ||
    bridge !== undefined ||
    compile === true ||
    enums.unknown === 'default' ||
    enums.caseInsensitive === true
  );
}

function isLackingClass(type: Class, { strict }: JsonOptions, fields: readonly string[] = []): boolean {
  const { isStrict, annotated, options } = annotationsOf(type);
  const hasToJson = 'toJSON' in type.prototype || fields.includes('toJSON');
  const isWrittenByToJson = options?.toJSON === 'use' || (hasToJson && !annotated);
  return !(isStrict || strict) || isWrittenByToJson || platformBase(type) !== undefined;
}

function isLackingType(type: Type): boolean {
  return typeof unthunk(type) === 'function' && ['map', 'bytes'].includes(descriptorOf(type).kind);
}

function isLackingValue(value: any): boolean {
  if (typeof value?.toJSON !== 'function') return false;
  // The core writes dates and URLs, which have a toJSON from the platform.
  const type = classOf(value);
  return value.toJSON !== platformBase(type)?.prototype.toJSON && !annotationsOf(type).annotated;
}

/** Those of the running call. They are kept as text, since the core gathers several setup errors into a new one. */
const rightRefusals: string[] = [];

/** A test may catch any error, so core-setup.ts also looks here after each. */
export const wrongRefusals: string[] = [];

function refusalsIn(error: unknown): string[] {
  const messages = error instanceof JsonContractError ? error.issues.map(({ message }) => message) : [];
  return messages.filter((message) => message.includes("Import the calls from 'jsonwright'"));
}

/** Whether a call must go to the main entry point. Throws if the core has refused what it is documented to take. */
export function needsMain(error: unknown, options: JsonOptions | undefined): boolean {
  const refusals = refusalsIn(error);
  if (refusals.length === 0) return false;
  const right = rightRefusals.splice(0);
  const wrong = refusals.filter((message) => !right.some((reason) => message.includes(reason)));
  if (wrong.length === 0 || areLackingOptions(options)) return true;
  wrongRefusals.push(...wrong);
  throw new Error(`jsonwright/core refused what is not among its limits: ${wrong.join('\n')}`, { cause: error });
}

function judged<T>(step: () => T, isLacking: () => boolean): T {
  try {
    return step();
  } catch (error) {
    const refusals = refusalsIn(error);
    if (refusals.length > 0 && isLacking()) rightRefusals.push(...refusals);
    throw error;
  }
}

function judgedWrite(write: Write): Write {
  return (value, call, depth) =>
    judged(
      () => write(value, call, depth),
      () => isLackingValue(value),
    );
}

const unjudged = { ...coreLimits } as Required<Feature>;

const seams: Feature = {
  candidates(candidates, context) {
    const fields = candidates.map(({ property }) => property);
    return judged(
      () => unjudged.candidates(candidates, context),
      () => isLackingClass(context.type, context.settings, fields),
    );
  },
  convert: (type, ...rest) =>
    judged(
      () => unjudged.convert(type, ...rest),
      () => isLackingType(type),
    ),
  wrap(converter, ...rest) {
    const wrapped = unjudged.wrap(converter, ...rest);
    return wrapped === converter ? converter : { ...wrapped, write: judgedWrite(wrapped.write) };
  },
  object(converter, ...rest) {
    const { descriptor, registry } = converter.plans;
    judged(
      () => unjudged.object(converter, ...rest),
      () => descriptor.kind === 'class' && isLackingClass(descriptor.of, registry.settings),
    );
    converter.write = judgedWrite(converter.write);
  },
  untyped(converter, registry) {
    unjudged.untyped(converter, registry);
    converter.writeRecord = judgedWrite(converter.writeRecord);
  },
};

Object.assign(coreLimits, seams);
