import { Overlap } from '../contracts/overlap';
import type { UnionModel } from '../contracts/union-contract';
import { tagIdentity } from '../contracts/union-contract';
import { type JsonObject, isObject, isPlainObject } from '../json/value';
import type { Type } from '../types/model';
import type { Bound } from './bound';
import { byShapeConverter } from './by-shape';
import type { Alternative } from './choose';
import type { ObjectBinder } from './object';
import type { Plan } from './plan';
import { withReferences } from './references';
import { FAIL } from './run';
import { type UnionScope, caseFinder, isTag, notACase } from './union';
import { CaseConverter } from './union-case';

interface CaseAlternative extends Alternative {
  readonly converter: CaseConverter;
}

function typesOf({ written }: Plan): Type[] {
  return written.map(({ member }) => member.converter ?? member.type);
}

/** The contract whose members are a plan's keys: under `unwrapRecord`, that of its sole field. */
function keyedModel({ model, written }: Plan): Plan['model'] {
  return (written.length === 1 && !written[0]!.member.flatten && written[0]!.embedded?.plan('write')?.model) || model;
}

function planCovers(reader: Plan, writer: Plan, overlap: Overlap): boolean {
  if (reader.form !== writer.form) return false;
  if (reader.form === 'named') return overlap.coversMembers(keyedModel(reader), keyedModel(writer));
  const [read, written] = [typesOf(reader), typesOf(writer)];
  return read.length === written.length && read.every((type, index) => overlap.covers(type, written[index]!));
}

/** The bare tag of a fieldless case, under `unwrapFieldless`. */
function withBareTag(converter: CaseConverter, { options }: UnionModel): Bound {
  const { bound, item } = converter;
  return {
    passing: 0,
    parts: () => [bound],
    isTransparent: (value) => bound.isTransparent?.(value) === true,
    read(json, run, depth, holder, key) {
      if (!converter.isFieldless()) return bound.read(json, run, depth, holder, key);
      const matches = isTag(json) && item.tags.some((tag) => tagIdentity(tag, options) === tagIdentity(json, options));
      return matches ? converter.readFieldless(run, depth) : run.expected('a tag', json);
    },
    write(value, run, depth) {
      const json = bound.write(value, run, depth);
      return json !== FAIL && converter.isFieldless(value as object) ? item.tags[0] : json;
    },
  };
}

export function untaggedConverter(union: UnionModel, scope: UnionScope, binder: ObjectBinder): Bound {
  const { options } = union;
  const overlap = new Overlap(binder.resolver);
  let caseOf: ReturnType<typeof caseFinder> | undefined;
  const casesFrom = (source: ObjectBinder): CaseAlternative[] => {
    const converters = scope.cases.map((item) => new CaseConverter(item, union, source, undefined, scope.applied));
    caseOf ??= caseFinder(union, converters, scope.declared);
    return converters.map((converter) => {
      const { item } = converter;
      const bare = options.unwrapFieldless && item.tags.length > 0;
      return {
        converter,
        shape: item.shape,
        bound: withReferences(bare ? withBareTag(converter, union) : converter.bound, item.shape, source),
        covers(other) {
          const [reader, writer] = [converter, (other as CaseAlternative).converter].map(
            ({ bound, object }) => bound === object && object.plan('write'),
          );
          if (!reader || !writer) return false;
          return (
            !(options.unwrapFieldless && [reader, writer].some(({ model }) => model.members.length === 0)) &&
            planCovers(reader, writer, overlap)
          );
        },
      };
    });
  };
  const byShape = byShapeConverter(union.label, binder, casesFrom, (value) => {
    const item = caseOf!(value as JsonObject)?.item;
    return item?.shape.kind === 'class' ? scope.cases.indexOf(item) : -1;
  });
  return {
    ...byShape,
    write: (value, run, depth) =>
      isObject(value) && (isPlainObject(value) || caseOf!(value))
        ? byShape.write(value, run, depth)
        : notACase(union, value, run),
  };
}
