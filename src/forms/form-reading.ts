import * as t from '../t';
import { ANY, type DescriptorOf, descriptorOf } from '../contracts/descriptors';
import { opaqueBase } from '../contracts/platform';
import type { Path } from '../errors/issue';
import { describe } from '../errors/message';
import { servedClassOf } from '../features/never/feature';
import { itemTypesOf } from '../features/rest-items/feature';
import { shapeOf } from '../features/shapes/of-type';
import type { Shape } from '../features/shapes/shape';
import { familyScope } from '../features/unions/cases';
import { unionOf } from '../features/unions/contract';
import { spreadTypes } from '../features/unions/one-of';
import { isKind } from '../types/kinds';
import type { AnyConverter, Type } from '../types/model';
import { type Option, byShapeJson } from './choice';
import { dictionaryEntries } from './dictionaries';
import { type Fields, isDirect } from './fields';
import { Ticket, isEmptyUpload, isFile } from './files';
import { listJson, splitFields, tupleJson } from './lists';
import { keyedFields, objectJson } from './objects';
import { objectPlan } from './plans';
import { Reading } from './reading';
import { REPEATED, hintFor, isCheckedPair, scalarJson, takesEmptyText } from './scalars';
import { type Target, isList, isNullable, targetOf } from './target';
import { unionJson, untaggedOptions } from './unions';
import { untypedJson } from './untyped';

/** Sends the fields of each place to the function for its kind of type. */
export class FormReading extends Reading {
  json(fields: Fields, type: Type, path: Path, first?: AnyConverter): unknown {
    const target = targetOf(type, this.registry.resolver, first);
    const [only] = fields;
    if (only && fields.length === 1 && isDirect(only)) {
      if (only.value === null) return null;
      if (this.isBlank(only.value, target)) return isNullable(target) ? null : undefined;
    }
    return this.ofKind(fields, target.core, path);
  }

  /** Whether an input was left empty. A list leaves that to its items. */
  private isBlank(value: unknown, target: Target): boolean {
    if (isList(target) && !isNullable(target) && value === '') return false;
    return isEmptyUpload(value) || (value === '' && !this.takesEmptyText(target));
  }

  private takesEmptyText({ core }: Target): boolean {
    const { resolver } = this.registry;
    if (core.kind === 'oneOf') return core.cases.some((type) => this.takesEmptyText(targetOf(type, resolver)));
    if (core.kind !== 'class' || opaqueBase(core.of) || familyScope(core, resolver)) return takesEmptyText(core);
    // A class that stands for one value leaves the question to that value.
    return objectPlan(core, this.registry).form === 'single';
  }

  private ofKind(fields: Fields, core: Target['core'], path: Path): unknown {
    const { registry } = this;
    switch (core.kind) {
      case 'any':
      case 'raw':
      case 'notNull':
      case 'never':
        return untypedJson(fields, path, this);
      case 'array':
      case 'set':
      case 'oneOrMany':
        // Among the cases of a t.oneOf, one value is rather a scalar than a list.
        if (fields.length === 1 && isDirect(fields[0]!)) this.penalty++;
        return listJson(this.split(fields, [core.item], path), path, this, (item, at) =>
          this.json(item, core.item, at),
        );
      case 'tuple': {
        let types: readonly Type[] | undefined;
        return tupleJson(this.split(fields, core.items, path), path, this, (item, at, index, length) =>
          this.json(item, (types ??= itemTypesOf(core, length))[index] ?? ANY, at),
        );
      }
      case 'converted':
        return this.json(fields, servedClassOf(core, registry.resolver) ?? ANY, path);
      case 'record':
      case 'map':
        return this.dictionaryJson(fields, core, path);
      case 'oneOf': {
        const options = spreadTypes(core, registry.resolver).flatMap((type) => this.optionsOf(fields, type, path));
        return byShapeJson(fields, core, options, path, this);
      }
      case 'union': {
        const union = unionOf(core, registry.resolver);
        return unionJson(
          fields,
          union,
          { cases: union.cases, applied: registry.resolver.converters(core) },
          path,
          this,
        );
      }
      case 'class':
      case 'object': {
        const family = core.kind === 'class' && familyScope(core, registry.resolver);
        if (family) return unionJson(fields, family.union, family, path, this);
        return objectJson(fields, objectPlan(core, registry), path, this);
      }
      default:
        return this.singleJson(fields, core, path);
    }
  }

  /** An untagged union stands for its cases. */
  private optionsOf(fields: Fields, type: Type, path: Path): Option[] {
    const { registry } = this;
    const { resolver } = registry;
    const descriptor = descriptorOf(type);
    const union =
      descriptor.kind === 'union' && resolver.converters(type).length === 0 && unionOf(descriptor, resolver);
    if (union && union.options.encoding === 'untagged' && !union.options.unwrapFieldless)
      return untaggedOptions(fields, path, { union, scope: { cases: union.cases, applied: [] }, reading: this });
    const shape = (): Shape => shapeOf(type, { registry, direction: 'read', coerce: this.settings.coerce });
    return [{ converter: registry.converterFor(type), shape, json: () => this.json(fields, type, path) }];
  }

  /** Only a list of single values is split. The separator may be part of any other item's text. */
  private split(fields: Fields, items: readonly Type[], path: Path): Fields {
    const isSingle = (item: Type): boolean => {
      const { core } = targetOf(item, this.registry.resolver);
      return core.kind === 'rest'
        ? isSingle(core.item)
        : !isKind(core, 'array', 'set', 'oneOrMany', 'tuple', 'jsonText');
    };
    return this.separator && items.every(isSingle) ? splitFields(fields, this.separator, path, this) : fields;
  }

  private dictionaryJson(fields: Fields, core: DescriptorOf<'record' | 'map'>, path: Path): unknown {
    const isPairs =
      core.kind === 'map' && core.format === 'pairs' && fields.every(({ steps }) => /^\d+$/.test(steps[0]?.name ?? ''));
    if (isPairs) return this.json(fields, [t.tuple(core.key, core.item)], path);
    const keyed = keyedFields(fields);
    return keyed
      ? Object.fromEntries(dictionaryEntries(keyed, core.item, path, this))
      : untypedJson(fields, path, this);
  }

  private singleJson(fields: Fields, core: Target['core'], path: Path): unknown {
    if (fields.length === 0) return undefined;
    const values = fields.map(({ value }) => value);
    const isKeyed = !fields.every(isDirect);
    if (isKeyed && core.kind !== 'file') return untypedJson(fields, path, this);
    const isCheckbox = core.kind === 'boolean' || (core.kind === 'literal' && core.values.includes(true));
    if (isCheckbox && isCheckedPair(values)) return true;
    if (values.length > 1) return this.refuse('duplicate_key', path, REPEATED, values);
    const [value] = values;
    const hint = typeof value === 'string' && hintFor(value, core);
    if (hint) this.hints.set(JSON.stringify(path), hint);
    if (core.kind !== 'file') return typeof value === 'string' ? scalarJson(value, core) : value;
    if (!isKeyed && (isFile(value) || value instanceof Ticket)) return isFile(value) ? new Ticket(value) : value;
    const found = describe(isKeyed ? {} : value);
    return this.refuse(
      'type',
      path,
      [`expected a file, found ${found}.`, 'Send the form as multipart/form-data.'],
      null,
      'file',
    );
  }
}
