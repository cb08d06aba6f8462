import type { AnyDescriptor } from '../../contracts/descriptors';
import type { ObjectContract } from '../../contracts/object-contract';
import type { Plan } from '../../converters/objects/plan';
import { type JsonObject, isObject, isPlainObject } from '../../json/value';
import { FAIL } from '../../runtime/call';
import { type Direction, type Registry, type TypeConverter, forwarding, lazy } from '../../runtime/converter';
import type { Type } from '../../types/model';
import { ByShapeConverter, type Case } from '../choosing/converter';
import { effectiveType } from '../converters/annotations';
import type { CasePlan } from '../placements/case';
import { flattenedIn } from '../placements/flattened';
import { builtInShapeOf } from '../shapes/of-type';
import type { Choice } from '../shapes/shape';
import { CaseConverter } from './case-converter';
import { type UnionScope, caseFinder, notACase } from './cases';
import { type UnionContract, tagIdentity } from './contract';
import { caseLabelOf } from './labels';
import { Overlap, refuseOverlap } from './overlap';
import { isTag } from './tagged';

function typesOf({ written }: Plan): Type[] {
  return written.map(({ member }) => effectiveType(member));
}

/** The contract whose members are a plan's keys: under `unwrapRecord`, that of its sole field. */
function keyedContract({ contract, written, unwrapped }: CasePlan): ObjectContract {
  return (unwrapped && written[0] && flattenedIn(written[0])?.plans.declared('write')?.contract) || contract;
}

function planCovers(reader: CasePlan, writer: CasePlan, overlap: Overlap): boolean {
  if (reader.form !== writer.form || reader.isWhole !== writer.isWhole) return false;
  if (reader.form === 'named') return overlap.coversMembers(keyedContract(reader), keyedContract(writer));
  const [read, written] = [typesOf(reader), typesOf(writer)];
  return read.length === written.length && read.every((type, index) => overlap.covers(type, written[index]!));
}

/** The bare tag of a fieldless case, under `unwrapFieldless`. */
function withBareTag(caseConverter: CaseConverter, { options }: UnionContract): TypeConverter {
  const { converter, item } = caseConverter;
  return {
    passing: 0,
    parts: () => [converter],
    isTransparent: (value) => converter.isTransparent?.(value) === true,
    read(json, call, depth, holder, key) {
      if (!caseConverter.isFieldless()) return converter.read(json, call, depth, holder, key);
      const matches = isTag(json) && item.tags.some((tag) => tagIdentity(tag, options) === tagIdentity(json, options));
      return matches ? caseConverter.readFieldless(call, depth) : call.expected('a tag', json);
    },
    write(value, call, depth) {
      const json = converter.write(value, call, depth);
      return json !== FAIL && caseConverter.isFieldless(value as object) ? item.tags[0] : json;
    },
  };
}

function covers(reader: CaseConverter, writer: CaseConverter, { options }: UnionContract, overlap: Overlap): boolean {
  const arePlain = [reader, writer].every(({ item }) => item.descriptor.kind === 'object');
  if (arePlain && options.fields === 'named') return false;
  const [read, written] = [reader, writer].map(
    ({ converter, object }) => converter === object && object.plans.declared('write'),
  );
  if (!read || !written) return false;
  const isBare = options.unwrapFieldless && [read, written].some(({ contract }) => contract.members.length === 0);
  return !isBare && planCovers(read, written, overlap);
}

function shapeIn(declared: AnyDescriptor, registry: Registry, direction: Direction): Choice {
  return builtInShapeOf(declared, { registry, direction, coerce: registry.settings.coerce }) as Choice;
}

export function convertersOf(union: UnionContract, scope: UnionScope, registry: Registry): CaseConverter[] {
  return scope.cases.map((item) => new CaseConverter(item, union, registry, undefined, scope.applied));
}

export function untaggedCases(
  union: UnionContract,
  converters: readonly CaseConverter[],
  declared: AnyDescriptor,
  registry: Registry,
): Case[] {
  const { unwrapFieldless, fields } = union.options;
  return converters.map((found, index) => {
    const { descriptor, tags } = found.item;
    const converter = unwrapFieldless && tags.length > 0 ? withBareTag(found, union) : found.converter;
    return {
      descriptor: () => descriptor,
      converter: lazy(() => registry.container(converter, descriptor, fields === 'named')),
      label: () => caseLabelOf(descriptor),
      shape: (direction) => shapeIn(declared, registry, direction).cases[index]!(),
    };
  });
}

/** `declared` is the type that stands for the union at this place. */
export function untaggedConverter(
  union: UnionContract,
  scope: UnionScope,
  declared: AnyDescriptor,
  registry: Registry,
): TypeConverter {
  const own = convertersOf(union, scope, registry);
  const caseOf = caseFinder(union, own, scope.declared);
  const byShape = new ByShapeConverter(
    {
      passing: 0,
      casesIn: (source) =>
        untaggedCases(union, source === registry ? own : convertersOf(union, scope, source), declared, source),
      shapeIn: (source, direction) => shapeIn(declared, source, direction),
      caseOf(value) {
        const item = caseOf(value as JsonObject)?.item;
        return item?.descriptor.kind === 'class' ? scope.cases.indexOf(item) : -1;
      },
      parts() {
        const overlap = new Overlap(registry.resolver);
        refuseOverlap(
          union.label,
          own,
          ({ item }) => item.descriptor,
          (a, b) => covers(a, b, union, overlap),
        );
        return own.map(({ converter }) => converter);
      },
    },
    registry,
  );
  return {
    ...forwarding(() => byShape),
    write: (value, call, depth) =>
      isObject(value) && (isPlainObject(value) || caseOf(value))
        ? byShape.write(value, call, depth)
        : notACase(union, value, call),
  };
}
