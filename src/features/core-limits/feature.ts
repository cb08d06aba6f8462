// `jsonwright/core` leaves some features out. This one stands where they would, so that what needs them is refused.
import { hasToJson } from '../../contracts/build-object';
import { nameOf } from '../../contracts/classes';
import { descriptorOf, unthunk, unwrap } from '../../contracts/descriptors';
import { opaqueBase, platformBase } from '../../contracts/platform';
import type { Feature } from '../../converters/feature';
import { setupError } from '../../errors/json-error';
import { describe } from '../../errors/message';
import { type JsonObject, getOwn, isObject, isPlainObject } from '../../json/value';
import { classOf } from '../../metadata/identity';
import { annotationsUnder } from '../../metadata/read';
import { isOneOf } from '../../types/kinds';
import type { Class } from '../../types/model';
import { type Settings, followsReferences } from '../../types/settings';
import { heedingSubclasses } from '../platform-classes/subclasses';
import { wantsToJson } from '../to-json/uses';

const USE_MAIN = "Import the calls from 'jsonwright', not from 'jsonwright/core'";

function lacking(what: string, remedy?: string): Error {
  return setupError(`${what}. ${USE_MAIN}${remedy ? `, or ${remedy}` : ''}.`);
}

/** Refuses the options that ask for a feature. */
export function refuseOptions(settings: Settings): void {
  const { converters, modifiers, bridge, dotnet, compile, enums } = settings;
  const asked = {
    converters: converters.length > 0,
    modifiers: modifiers.length > 0,
    references: followsReferences(settings),
    compile: compile === true,
    enums: enums.caseInsensitive || enums.unknown === 'default',
    bridge,
    dotnet,
  };
  const [name] = Object.entries(asked).find(([, isOn]) => isOn) ?? [];
  if (name) throw lacking(`Options: ${name} needs a feature that the core lacks`);
}

function refuseToJson(value: unknown): never {
  throw lacking(`The value is ${describe(value)} with a toJSON`, 'pass what that gives');
}

function refuseClass(type: Class, settings: Settings): void {
  const name = nameOf(type);
  if (platformBase(type))
    throw lacking(`${name} is or extends a built-in class`, 'give it a converter; await a promise');
  if (!annotationsUnder(type, settings).isStrict && !settings.strict)
    throw lacking(`${name} is not strict`, 'add @JsonSerializable()');
}

export const coreLimits: Feature = {
  candidates(candidates, { type, annotations, settings }) {
    refuseClass(type, settings);
    if (annotations.options?.toJSON === 'use' || (!annotations.annotated && hasToJson(type, candidates)))
      throw lacking(`${nameOf(type)} is written by its toJSON`);
    return candidates;
  },

  /** With reflect-metadata, the declared class of a decorated member would beat that of its initializer. */
  member({ annotations, conversion, type, property }, { filledIn }) {
    const isStated =
      conversion.isCustom ?? annotations.type ?? annotations.declaration?.type ?? getOwn(filledIn, property);
    if (annotations.included && !isStated && !('getMetadata' in Reflect) && unwrap(type).core.kind === 'class')
      throw lacking('only its initializer tells its type', 'add @JsonType');
  },

  convert(type) {
    // The class alone brings no feature, as its descriptor does.
    const { kind } = descriptorOf(type);
    const named = unthunk(type);
    if (isOneOf(kind, 'map', 'bytes') && typeof named === 'function')
      throw lacking(`A ${named.name} needs a feature that the core lacks`, `declare it with t.${kind}`);
    return undefined;
  },

  build({ kind }) {
    if (kind === 'converter') throw lacking('A converter is given as a type', 'make it with defineConverter');
    return undefined;
  },

  wrap: (converter, descriptor) => heedingSubclasses(converter, descriptor, () => refuseToJson),

  object(converter) {
    const { write, plans } = converter;
    // Writing may have no contract for a class before it meets an instance.
    if (plans.descriptor.kind === 'class') refuseClass(plans.descriptor.of, plans.registry.settings);

    converter.write = (value, call, depth) =>
      isObject(value) &&
      'toJSON' in value &&
      !isPlainObject(value) &&
      wantsToJson(value, classOf(value), plans.registry) &&
      !opaqueBase(classOf(value))
        ? refuseToJson(value)
        : write(value, call, depth);
  },

  untyped(untyped) {
    const { writeRecord } = untyped;
    untyped.writeRecord = (value, call, depth) =>
      typeof (value as JsonObject).toJSON === 'function' ? refuseToJson(value) : writeRecord(value, call, depth);
  },
};
