// A value that is written as another class than its own. That class knows nothing of what the value's own class hides.
import { descriptorOf, unwrap } from '../../../contracts/descriptors';
import type { Contracts } from '../../../contracts/feature';
import { isHidden } from '../../../features/hiding/is-hidden';
import { type JsonObject, isObject } from '../../../json/value';
import { standard } from '../../../serializer/main-edition';
import type { Class, JsonOptions, Type } from '../../../types/model';
import { isPorted } from './classes';

const originals = new WeakMap<object, object>();

/** An object that gives the instance's fields, getters and methods, but for the hidden ones. */
export function shownPartOf(instance: object, options: JsonOptions): object {
  const config = standard.with(options);
  const shows = (key: PropertyKey): boolean => typeof key !== 'string' || !isHidden(instance, key, config);
  const get = (_target: object, key: PropertyKey): unknown => {
    const value = shows(key) || key === 'constructor' ? (instance as JsonObject)[key as string] : undefined;
    return typeof value === 'function' && key !== 'constructor' ? value.bind(instance) : value;
  };
  const fields = Object.entries(Object.getOwnPropertyDescriptors(instance)).flatMap(([key, { enumerable }]) =>
    enumerable && shows(key) ? [[key, { get: () => get(instance, key), enumerable }] as const] : [],
  );
  const view = Object.create(new Proxy({}, { get }), Object.fromEntries(fields)) as object;
  originals.set(view, instance);
  return view;
}

/** A `@Transform` is the app's own code, and is given the real object. */
export function originalOf(holder: object): object {
  return originals.get(holder) ?? holder;
}

/** The class of a member or of its items, if a value of another class would be written as an object of its members. */
function heldClass(type: Type, resolver: Contracts): Class | undefined {
  const { core } = unwrap(type);
  if (core.kind === 'array') return heldClass(core.item, resolver);
  return core.kind === 'class' && isPorted(core.of) && resolver.isRecord(core) ? core.of : undefined;
}

/**
 * An instance of a ported class with the values of a row or an entity, as `@SerializeOptions({ type })` makes one in Nest.
 * So the class's getters and defaults apply. The other fields are there for a `@Transform` to see, and are not written.
 */
export function standIn(source: object, type: Class, options: JsonOptions, depth: number = 0): object {
  const config = standard.with(options);
  const { resolver } = config.registry;
  const descriptor = descriptorOf(type);
  if (!resolver.isRecord(descriptor)) return source;
  const instance = (
    resolver.needsSample(descriptor) ? Object.create(type.prototype as object) : new (type as new () => object)()
  ) as JsonObject;
  const members = resolver.object(descriptor, { reading: false }).members;
  const inner = (value: unknown, held: Class | undefined): unknown => {
    if (!held || depth >= config.settings.maxDepth) return value;
    if (Array.isArray(value)) return value.map((item) => inner(item, held));
    return isObject(value) && !(value instanceof held) ? standIn(value, held, options, depth + 1) : value;
  };
  for (const property of new Set([...members.map((member) => member.property), ...Object.keys(source)])) {
    const member = members.find((each) => each.property === property);
    const value = (source as JsonObject)[property];
    const isShown = !isHidden(source, property, config);
    if (value === undefined || (member && !isShown)) continue;
    const enumerable = !!member;
    if (member?.storage.isAccessor) Reflect.set(instance, property, value);
    else if (member || !(property in instance))
      Object.defineProperty(instance, property, {
        value: inner(value, member && heldClass(member.type, resolver)),
        enumerable,
        writable: true,
        configurable: true,
      });
  }
  return instance;
}
