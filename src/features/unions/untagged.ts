import type { ObjectContract } from '../../contracts/object-contract';
import type { Plan } from '../../converters/objects/plan';
import { type JsonObject, isObject, isPlainObject } from '../../json/value';
import { FAIL } from '../../runtime/call';
import type { Registry, TypeConverter } from '../../runtime/converter';
import type { Type } from '../../types/model';
import { effectiveType } from '../converters/annotations';
import type { CasePlan } from '../placements/case';
import { flattenedIn } from '../placements/flattened';
import { byShapeConverter } from './by-shape';
import { CaseConverter } from './case-converter';
import { type UnionScope, caseFinder, notACase } from './cases';
import { type UnionContract, tagIdentity } from './contract';
import { Overlap } from './overlap';
import { isTag } from './tagged';
import type { ShapeCase } from './trial';

interface UntaggedCase extends ShapeCase {
  readonly caseConverter: CaseConverter;
}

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

export function untaggedConverter(union: UnionContract, scope: UnionScope, registry: Registry): TypeConverter {
  const { options } = union;
  const overlap = new Overlap(registry.resolver);
  let caseOf: ReturnType<typeof caseFinder> | undefined;
  const casesFrom = (source: Registry): UntaggedCase[] => {
    const converters = scope.cases.map((item) => new CaseConverter(item, union, source, undefined, scope.applied));
    caseOf ??= caseFinder(union, converters, scope.declared);
    return converters.map((caseConverter) => {
      const { item } = caseConverter;
      const bare = options.unwrapFieldless && item.tags.length > 0;
      return {
        caseConverter,
        descriptor: item.descriptor,
        converter: source.container(
          bare ? withBareTag(caseConverter, union) : caseConverter.converter,
          item.descriptor,
          options.fields === 'named',
        ),
        plan: () => (bare ? undefined : caseConverter.plan()),
        covers(other) {
          if (item.descriptor.kind === 'object' && other.descriptor.kind === 'object' && options.fields === 'named')
            return false;
          const [reader, writer] = [caseConverter, (other as UntaggedCase).caseConverter].map(
            ({ converter, object }) => converter === object && object.plans.declared('write'),
          );
          if (!reader || !writer) return false;
          return (
            !(options.unwrapFieldless && [reader, writer].some(({ contract }) => contract.members.length === 0)) &&
            planCovers(reader, writer, overlap)
          );
        },
      };
    });
  };
  const byShape = byShapeConverter(union.label, registry, casesFrom, (value) => {
    const item = caseOf!(value as JsonObject)?.item;
    return item?.descriptor.kind === 'class' ? scope.cases.indexOf(item) : -1;
  });
  return {
    ...byShape,
    write: (value, call, depth) =>
      isObject(value) && (isPlainObject(value) || caseOf!(value))
        ? byShape.write(value, call, depth)
        : notACase(union, value, call),
  };
}
