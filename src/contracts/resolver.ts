import { annotationsOf } from '../metadata/read';
import type { AnyConverter, Class, Contract, ConverterFactory, Resolver, Type } from '../types/model';
import type { Settings } from '../types/settings';
import { converterFrom } from './class-members';
import { opaqueBase, extendsClass } from './classes';
import { constructionOf } from './construction';
import { type ObjectRequest, buildClassModel, buildPlainModel, usesToJson } from './object-contract';
import type { ObjectModel } from './object-model';
import {
  type Normal,
  type ObjectShape,
  type ShapeOf,
  isWrapper,
  remember,
  shapeOf,
  unthunk,
  valueClassOf,
} from './shape';
import { type UnionModel, buildUnionModel, familyOf } from './union-contract';

function isFactory(entry: Settings['converters'][number]): entry is ConverterFactory {
  if (typeof entry !== 'function') return false;
  const prototype = entry.prototype as AnyConverter | undefined;
  return !prototype?.read && !prototype?.write && !Function.prototype.toString.call(entry).startsWith('class');
}

/** Builds each type's contract once, for one set of options. */
export class ContractResolver implements Resolver {
  private readonly objects = new WeakMap<Normal, Map<unknown, ObjectModel>[]>();
  private readonly unions = new WeakMap<Normal, UnionModel>();
  private readonly chains = new WeakMap<Normal, readonly AnyConverter[]>();

  constructor(readonly settings: Settings) {}

  resolve(type: Type): Contract {
    const shape = this.withDefaults(shapeOf(type));
    const family = shape.kind === 'class' ? familyOf(shape.of) : undefined;
    if (family && family.owner === unthunk(type)) return this.union(family.shape, family.owner);
    if (shape.kind === 'union') return this.union(shape);
    return shape.kind === 'class' || shape.kind === 'object' ? this.object(shape, { reading: true }) : shape;
  }

  /** A descriptor with the `dates`, `enums` or `maps` option beneath its own options. */
  withDefaults<S extends Normal>(shape: S): S {
    const { dates, enums, maps } = this.settings;
    const defaults = shape.kind === 'date' ? dates : shape.kind === 'enum' ? enums : shape.kind === 'map' && maps;
    return defaults ? { ...defaults, ...shape } : shape;
  }

  object(shape: ObjectShape, request: ObjectRequest): ObjectModel {
    const build = (): ObjectModel =>
      shape.kind === 'class'
        ? buildClassModel(shape, this.settings, request)
        : buildPlainModel(shape, this.settings, request);
    if (request.sample) return build();
    const apart = request.reading && this.needsSample(shape);
    const byNaming = remember(this.objects, shape, () => [0, 1].map(() => new Map<unknown, ObjectModel>()))[
      Number(apart)
    ]!;
    if (!byNaming.has(request.naming)) byNaming.set(request.naming, build());
    return byNaming.get(request.naming)!;
  }

  /** Whether writing can learn the fields only from an instance, because it may not call the constructor. */
  needsSample(shape: ObjectShape): boolean {
    if (shape.kind !== 'class') return false;
    const { parameterless, members } = constructionOf(shape.of, annotationsOf(shape.of));
    return !parameterless && !members;
  }

  union(shape: ShapeOf<'union'>, owner?: Class): UnionModel {
    return remember(this.unions, shape, () => buildUnionModel(shape, this.settings.unions, owner));
  }

  /** The converters that stand before a type's built-in one: the registered ones in order, then its class's. */
  converters(type: Type): readonly AnyConverter[] {
    const shape = shapeOf(type);
    if (isWrapper(shape) || shape.kind === 'converter') return [];
    return remember(this.chains, shape, () => {
      const valueClass = valueClassOf(shape);
      const registered = this.settings.converters.flatMap((entry) => {
        const made = isFactory(entry) ? entry(unthunk(type), this) : entry;
        const converter = made && converterFrom(made);
        const serves = made !== entry || !converter?.for || (valueClass && extendsClass(valueClass, converter.for));
        return converter && serves ? [converter] : [];
      });
      const own = shape.kind === 'class' ? annotationsOf(shape.of).converter : undefined;
      return [...new Set([...registered, ...(own ? [converterFrom(own)] : [])])];
    });
  }

  /** Whether values of this shape are plainly objects of named members, so that those can sit in another object. */
  isRecord(shape: Normal): shape is ObjectShape {
    if (shape.kind !== 'class') return shape.kind === 'object';
    const { members, union } = annotationsOf(shape.of);
    return (
      !union &&
      !usesToJson(shape.of) &&
      !opaqueBase(shape.of) &&
      ![...members.values()].some((member) => member.soleValue) &&
      this.converters(shape.of).every((converter) => this.converters(Object).includes(converter))
    );
  }
}
