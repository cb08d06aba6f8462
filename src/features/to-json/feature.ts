import { hasToJson } from '../../contracts/build-object';
import type { Draft } from '../../contracts/feature';
import type { ObjectContract } from '../../contracts/object-contract';
import { opaqueBase } from '../../contracts/platform';
import type { Feature } from '../../converters/feature';
import type { ObjectConverter } from '../../converters/objects/object-converter';
import { PLAIN_FIELDS } from '../../converters/objects/sources';
import { writeNamed, writeObject } from '../../converters/objects/write';
import { setupError } from '../../errors/json-error';
import { type JsonObject, isObject, isPlainObject } from '../../json/value';
import { classOf, isInstanceOf, isSameClass } from '../../metadata/identity';
import type { Write } from '../../runtime/converter';
import { isFlattenedPlace } from '../placements/flattened';
import { writeFiltered } from './filtered';
import { checkSchemaClass } from './schema-class';
import {
  type ToJsonContract,
  callsToJson,
  classThatMayUseToJson,
  isWrittenByToJson,
  usesToJson,
  wantsToJson,
} from './uses';
import { filtering, isInsideToJson, untypedWriter, writeToJson } from './write';

/** What `toJSON` wrote may not be the fields, so reading is wary, and its advice is a converter. */
function readWarily(contract: Draft<ObjectContract>): void {
  const { label, creation, type } = contract;
  contract.unknownKeys = 'error';
  contract.remedies = {
    forOtherKind: `${label} is written by its toJSON, so give it a converter.`,
    forUnknownKey: `${label} has a toJSON, so its JSON may not be its fields. Give it a converter, or annotate it.`,
  };
  if (creation.obstacle && usesToJson(type))
    contract.creation = { ...creation, obstacle: { ...creation.obstacle, remedy: 'Give it a converter.' } };
}

function writeThroughToJson(converter: ObjectConverter): Write {
  const { plans, write: byMembers } = converter;
  const { descriptor, registry } = plans;
  let isChecked = false;
  const write: Write = (value, call, depth) => {
    if (!isObject(value) || !('toJSON' in value) || isPlainObject(value)) return byMembers(value, call, depth);
    const type = classOf(value);
    if (descriptor.kind === 'class' && isInstanceOf(value, descriptor.of)) {
      if (!isSameClass(descriptor.of, type) || !callsToJson(value, plans)) return byMembers(value, call, depth);
      if (!isChecked) checkSchemaClass(type);
      isChecked = true;
      return writeToJson(
        value,
        call,
        depth,
        filtering(untypedWriter(registry), value, registry),
        converter.writeMembers,
      );
    }
    if (!wantsToJson(value, type, registry) || opaqueBase(type)) return byMembers(value, call, depth);
    // An instance of an unrelated class lends what its toJSON gives to the declared members.
    return writeToJson(value, call, depth, filtering(write, value, registry, false), () =>
      writeObject(plans.forValue({}), value, PLAIN_FIELDS, call, depth),
    );
  };
  return write;
}

/** Values with a `toJSON`, and the class option `toJSON: 'use'`. */
export const toJson: Feature = {
  isOpaque: ({ annotated }, type) => !annotated && usesToJson(type),

  contract(contract: Draft<ToJsonContract>, { candidates }) {
    const { annotations, type } = contract;
    if (annotations?.options?.toJSON === 'use') contract.mayBeEmpty = true;
    if (!annotations || annotations.annotated || !hasToJson(type, candidates)) return;
    contract.isWrittenByToJson = true;
    readWarily(contract);
  },

  form({ contract }, { plans }) {
    if (isWrittenByToJson(contract) && isFlattenedPlace(plans))
      throw setupError(
        `${contract.label} has a toJSON, so it cannot be flattened. Add @JsonObject() to use its members.`,
      );
  },

  plan(plan, { plans, registry }) {
    const { type, annotations } = plan.contract;
    if (annotations?.options?.toJSON !== 'use') return;
    const byMembers = plan.writeWith ?? writeNamed;
    plan.writeWith = (_plan, owner, source, call, depth) => {
      const itself = (): unknown => byMembers(plan, owner, source, call, depth);
      if (!isInstanceOf(owner, type) || typeof (owner as JsonObject).toJSON !== 'function') return itself();
      const writeGiven: Write = (given) => writeFiltered(given, owner, plan, plans, call, depth);
      return writeToJson(owner, call, depth, filtering(writeGiven, owner, registry), itself);
    };
  },

  object(converter) {
    const { plans, parts, isTransparent } = converter;
    converter.write = writeThroughToJson(converter);
    const type = classThatMayUseToJson(plans);
    if (!type) return;
    converter.parts = (direction) => (direction === 'write' && usesToJson(type) ? [] : parts(direction));
    converter.isTransparent = (value) =>
      value && callsToJson(value, plans) ? !isInsideToJson(value) : isTransparent(value);
  },

  untyped(untyped) {
    const { writeRecord } = untyped;
    untyped.writeRecord = (value, call, depth) =>
      typeof (value as JsonObject).toJSON === 'function'
        ? writeToJson(value as object, call, depth, untyped.write, () =>
            untyped.record.write({ ...(value as object), toJSON: undefined }, call, depth),
          )
        : writeRecord(value, call, depth);
  },
};
