// The shape of each kind of type.
import {
  type AnyDescriptor,
  type DescriptorOf,
  type WrapperDescriptor,
  descriptorOf,
  remember,
} from '../../contracts/descriptors';
import { firstOf } from '../../contracts/feature';
import type { Feature } from '../../converters/feature';
import { ObjectConverter, objectConverter } from '../../converters/objects/object-converter';
import { getOwn } from '../../json/value';
import { type TypeConverter, lazy } from '../../runtime/converter';
import { isKind } from '../../types/kinds';
import type { AnyConverter, Type } from '../../types/model';
import { type CoreDescriptor, converterOrderOf } from '../converters/order';
import { servedClassOf } from '../never/feature';
import { restIndexOf } from '../rest-items/feature';
import { keyRuleOf } from '../rest-keys/keys';
import { type Use, literalLeaf, literalsOf } from './literals';
import { reading, shapeOfPlan } from './of-plan';
import {
  type Field,
  HIDDEN_SHAPE,
  type Leaf,
  NULL_LEAF,
  type Part,
  type Shape,
  layoutOf,
  passedOver,
  sameKey,
} from './shape';
import { ANY_KIND, KIND } from './view';

/** A feature whose types have shapes that only it can know. */
export interface ShapingFeature extends Feature {
  shape?(descriptor: CoreDescriptor, use: Use): Shape | undefined;
}

/** In reading, an instance may stand for a value of any type, as a `Date` does for a string. */
function single(kinds: number): Leaf {
  return { kinds: kinds | KIND.other };
}

function writing(converter: TypeConverter): Part['convert'] {
  return (holder, key, call, depth) => converter.write(getOwn(holder, key), call, depth + 1);
}

function partOf(type: Type, use: Use): Part {
  const converter = use.registry.converterFor(type, use.coerce);
  const convert = use.direction === 'read' ? reading(converter) : writing(converter);
  return { type, shape: () => shapeOf(type, use), placeOf: sameKey, convert };
}

function listShape(item: Part, kinds: number = KIND.list): Leaf {
  return { kinds: kinds | KIND.other, layout: layoutOf([], { isList: true, others: () => item }) };
}

function tupleShape(descriptor: DescriptorOf<'tuple'>, use: Use): Leaf {
  const { items } = descriptor;
  const at = restIndexOf(descriptor);
  const types = items.map((type, index) => (index === at ? (descriptorOf(type) as DescriptorOf<'rest'>).item : type));
  const parts = types.map((type) => partOf(type, use));
  // The places after a `t.rest` depend on the length.
  const fields = parts.slice(0, at < 0 ? undefined : at).map((part, key): Field => {
    const literals = literalsOf(types[key]!, use.registry.converterFor(types[key]!, use.coerce), use);
    return { ...part, key, aliases: [], isRequired: true, literals };
  });
  const layout = layoutOf(fields, {
    isList: true,
    length: at < 0 ? [items.length, items.length] : [items.length - 1, Infinity],
    others: (key, { holder }) =>
      at < 0 ? undefined : parts[Math.max(at, Number(key) - (holder as unknown[]).length + items.length)],
  });
  return { kinds: KIND.list | KIND.other, layout };
}

function recordShape({ item, key: keyType }: DescriptorOf<'record'>, use: Use): Leaf {
  const part = partOf(item, use);
  const rule = keyType && keyRuleOf(keyType);
  const layout = layoutOf([], { others: (key) => (!rule || rule.fits(String(key)) ? part : undefined) });
  return { kinds: KIND.object | KIND.other | (use.coerce ? KIND.list : 0), layout };
}

function mapShape({ key, item }: DescriptorOf<'map'>, use: Use): Shape {
  const part = partOf(item, use);
  const asObject: Leaf = { kinds: KIND.object | KIND.other, layout: layoutOf([], { others: () => part }) };
  if (use.direction === 'write') return asObject;
  const pair = tupleShape({ kind: 'tuple', items: [key, item] }, use);
  const asPairs = listShape({ shape: () => pair, placeOf: sameKey });
  return { cases: [() => asObject, () => asPairs] };
}

function objectShape(descriptor: DescriptorOf<'class' | 'object'>, use: Use, type: Type | undefined): Shape {
  const { registry, direction } = use;
  if (!registry.resolver.isRecord(descriptor)) return HIDDEN_SHAPE;
  const converter = type && registry.converterFor(type, use.coerce);
  const { plans } = converter instanceof ObjectConverter ? converter : objectConverter(descriptor, registry);
  const plan = plans.declared(direction);
  return plan ? shapeOfPlan(plan, shapeOf, use) : { kinds: KIND.object | KIND.other, isSealed: true };
}

/** The kinds of JSON that a single value is read from. */
function singleShape(descriptor: CoreDescriptor, { direction, coerce }: Use): Leaf {
  const isLoose = direction === 'read' && coerce;
  if (descriptor.kind === 'boolean') return single(KIND.boolean | (isLoose ? KIND.string | KIND.number : 0));
  if (descriptor.kind !== 'number' && descriptor.kind !== 'int')
    return single(KIND.string | (isLoose ? KIND.number : 0));
  const takesText = direction === 'read' && (coerce || descriptor.as === 'string' || descriptor.nonFinite);
  return single(KIND.number | (takesText ? KIND.string : 0));
}

function ofKind(descriptor: CoreDescriptor, use: Use, type: Type | undefined): Shape {
  const { registry, direction, coerce } = use;
  switch (descriptor.kind) {
    case 'string':
    case 'boolean':
    case 'number':
    case 'int':
    case 'uuid':
    case 'uri':
    case 'template':
      return singleShape(descriptor, use);
    case 'date':
    case 'url':
      return single(direction === 'read' ? KIND.string | KIND.number : 0);
    case 'bigint':
    case 'decimal':
    case 'timeSpan':
    case 'enum':
      return single(KIND.string | KIND.number);
    case 'literal':
    case 'never':
      return literalLeaf(literalsOf(descriptor as Type, registry.builtIn(descriptor, coerce), use)!);
    case 'array':
      return listShape(partOf(descriptor.item, use));
    case 'set':
      return listShape(partOf(descriptor.item, use), direction === 'read' ? KIND.list : 0);
    case 'oneOrMany': {
      const list = listShape(partOf(descriptor.item, use));
      const lone: Shape = { cases: [() => shapeOf(descriptor.item, use)], within: 0 };
      return direction === 'read' ? { cases: [() => list, () => lone] } : list;
    }
    case 'tuple':
      return tupleShape(descriptor, use);
    case 'record':
      return recordShape(descriptor, use);
    case 'map':
      return mapShape(descriptor, use);
    case 'class':
    case 'object':
      return objectShape(descriptor, use, type);
    case 'converted': {
      const served = servedClassOf(descriptor, registry.resolver);
      return served ? shapeOf(served, use) : HIDDEN_SHAPE;
    }
    case 'notNull':
      return { kinds: ANY_KIND & ~KIND.null };
    case 'any':
    case 'raw':
    case 'bytes':
    case 'jsonText':
    case 'ref':
    case 'rest':
    case 'oneOf':
    case 'union':
      return HIDDEN_SHAPE;
  }
}

const builtIn = new WeakMap<object, WeakMap<object, Record<string, Shape>>>();

/** The shape of a type without the converters that stand before it. With `type`, it shares the plans of its converter. */
export function builtInShapeOf(declared: AnyDescriptor, use: Use, type?: Type): Shape {
  const { registry, direction } = use;
  // An object heeds only its own `coerce`.
  const coerce = use.coerce && !isKind(declared, 'class', 'object', 'union');
  const known = remember(
    remember(builtIn, registry, () => new WeakMap<object, Record<string, Shape>>()),
    declared,
    (): Record<string, Shape> => ({}),
  );
  const make = (): Shape => {
    const descriptor = registry.resolver.withDefaults(declared) as CoreDescriptor;
    const features: readonly ShapingFeature[] = registry.resolver.featuresOf(declared);
    return firstOf(features, (feature) => feature.shape?.(descriptor, use)) ?? ofKind(descriptor, use, type);
  };
  return (known[`${direction} ${coerce}`] ??= make());
}

/** A converter reads what its wire has read. It may write any value, but the keys of its wire count as declared. */
export function converterShape(converter: AnyConverter, use: Use): Shape {
  const { wire } = converter;
  if (!wire) return HIDDEN_SHAPE;
  const first = use.direction === 'read' ? NULL_LEAF : HIDDEN_SHAPE;
  return { cases: [() => first, lazy(() => shapeOf(wire, use, undefined, converter))], isSealed: true };
}

function wrapperShape({ kind }: WrapperDescriptor, inner: Shape, { direction }: Use): Shape {
  if (kind === 'optional' || (kind === 'withDefault' && direction === 'write')) return inner;
  if (kind !== 'option') return { cases: [() => NULL_LEAF, () => inner] };
  if (direction === 'read') return { cases: [() => NULL_LEAF, () => inner], within: 'value' };
  const value: Field = { ...passedOver('value'), shape: () => inner, placeOf: () => [] };
  return { kinds: KIND.object | KIND.other, layout: layoutOf([passedOver('kind'), value], {}) };
}

const whole = new WeakMap<TypeConverter, Record<string, Shape>>();

/** `first` is a member's own converter, and `except` the converter whose wire the type is. */
export function shapeOf(type: Type, use: Use, first?: AnyConverter, except?: AnyConverter): Shape {
  const { registry, direction, coerce } = use;
  const make = (): Shape => {
    const { wrappers, declared, general, core } = converterOrderOf(type, registry.resolver, { first, except });
    const converter = [...declared, ...general].find((each) => each[direction]);
    const inner = converter ? converterShape(converter, use) : builtInShapeOf(descriptorOf(core), use, core);
    return wrappers.reduceRight((shape, wrapper) => wrapperShape(wrapper, shape, use), inner);
  };
  if (first ?? except) return make();
  return (remember(whole, registry.converterFor(type, coerce), (): Record<string, Shape> => ({}))[direction] ??=
    make());
}
