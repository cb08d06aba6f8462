// A `@Transform` may build an instance itself, as with `plainToInstance(Filter, JSON.parse(value))`. The request's keys
// are then in that instance, and no whitelist has seen them.
import { descriptorOf } from '../../contracts/descriptors';
import { equal } from '../../contracts/equal';
import type { ObjectContract } from '../../contracts/object-contract';
import { spareOf } from '../../contracts/spare';
import type { Path, Problem } from '../../errors/issue';
import { ownConverterOf } from '../../features/converters/annotations';
import { type JsonOptions, tryFromPlain } from '../../index';
import { type JsonObject, isPlainObject } from '../../json/value';
import { classOf } from '../../metadata/identity';
import { standard } from '../../serializer/main-edition';
import type { Class } from '../../types/model';
import { hasTransforms } from '../class-transformer/feature';
import { isContainer } from './read-parameter';
import { problemOf } from './refusal';
import { wasWhitelisted } from './whitelist';

function isJson(value: unknown): boolean {
  return !isContainer(value) || ((Array.isArray(value) || isPlainObject(value)) && Object.values(value).every(isJson));
}

function vet(instance: JsonObject, contract: ObjectContract, path: Path, options: JsonOptions): Problem[] {
  const defaults = (contract.type.length === 0 ? (spareOf(contract.type).instance ?? {}) : {}) as JsonObject;
  return Object.entries(instance).flatMap(([key, value]): Problem[] => {
    if (value === undefined || equal(value, defaults[key])) return [];
    const member = contract.members.find(({ property, readable }) => property === key && readable);
    if (!member) {
      // What a constructor has made, such as a date or a helper, is not the request's.
      if (!isJson(value) && defaults[key] !== undefined) return [];
      if (Object.hasOwn(defaults, key)) instance[key] = defaults[key];
      else delete instance[key];
      const isRefused = contract.unknownKeys === 'error' && !contract.hiddenProperties.includes(key);
      return isRefused ? [{ code: 'unknown_key', path: [...path, key], text: 'unknown key. Remove it.' }] : [];
    }
    const isUnread = isJson(value) && value !== null && !ownConverterOf(member) && !hasTransforms(member);
    const result = isUnread ? tryFromPlain(value, member.type, options) : undefined;
    if (result?.ok) instance[key] = result.value;
    return (result && !result.ok ? result.issues : []).map((issue) => problemOf(issue, [...path, key]));
  });
}

/** Takes the unlisted keys out of each such instance, and checks the others. `isOurs` picks the classes. */
export function vetTransformed(root: unknown, options: JsonOptions, isOurs: (type: Class) => boolean): Problem[] {
  const { resolver } = standard.with(options).registry;
  const problems: Problem[] = [];
  const reached = new Map<unknown, Path>([[root, []]]);
  for (const [value, path] of reached) {
    if (!isContainer(value) || ArrayBuffer.isView(value)) continue;
    const descriptor = descriptorOf(classOf(value));
    if (!wasWhitelisted(value) && isOurs(classOf(value)) && resolver.isRecord(descriptor)) {
      const contract = resolver.object(descriptor, { reading: true });
      for (const problem of vet(value as JsonObject, contract, path, options)) problems.push(problem);
    }
    for (const [key, part] of Object.entries(value))
      if (isContainer(part) && !reached.has(part))
        reached.set(part, [...path, Array.isArray(value) ? Number(key) : key]);
  }
  return problems;
}
