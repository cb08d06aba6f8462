import { ANY, descriptorOf } from '../../contracts/descriptors';
import { applyNaming } from '../../contracts/naming';
import { setupError } from '../../errors/json-error';
import type { Holder, Key } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { type Registry, type TypeConverter, type Write, lazy } from '../../runtime/converter';
import { undecided } from '../../runtime/dry-run';
import type { AnyConverter, ConverterContext, Infer, Type } from '../../types/model';
import { anyConverter } from '../collections/untyped';

/** A user's converter, and what stands behind it. */
export interface Link {
  readonly custom: AnyConverter;
  readonly type: Type;
  readonly coerce: boolean;
  readonly next: () => TypeConverter;
  /** The type itself may allow `null`, so the next converter decides. */
  readonly forwardsNull: boolean;
}

interface Place {
  /** The JSON or the value that the converter was given. */
  readonly own: unknown;
  readonly depth: number;
  readonly holder?: Holder | undefined;
  readonly key?: Key | undefined;
}

/** Its functions need no `this`, so a converter may destructure them. */
function contextFor(
  { type, next }: Link,
  registry: Registry,
  call: Call,
  { own, depth, holder, key }: Place,
): ConverterContext {
  const orThrow = (result: unknown): unknown => {
    if (result === FAIL) throw call.error();
    return result;
  };
  const finished = (json: unknown): unknown => {
    if (typeof json === 'object') (call.finished ??= new Set()).add(json);
    return json;
  };
  /** Passing the value on whole stays at its depth. Anything else goes down a level, which ends a runaway recursion. */
  const descend = (part: unknown, at: Key | undefined, convert: (depth: number) => unknown): unknown => {
    const inner = part === own && at === undefined ? depth : depth + 1;
    return orThrow(call.under(at, inner > call.maxDepth ? call.tooDeep() : convert(inner)));
  };
  return {
    type,
    options: call.settings,
    resolver: registry.resolver,
    context: call.settings.context,
    name: (name) => applyNaming(call.settings.naming, name),
    read: <T extends Type>(json: unknown, partType: T, at?: Key) =>
      descend(json, at, (inner) => {
        const inside = at !== undefined && typeof own === 'object' && own !== null;
        return registry.prepare(partType, 'read').read(json, call, inner, inside ? own : holder, inside ? at : key);
      }) as Infer<T>,
    write: (value, partType = ANY, at) =>
      finished(
        descend(value, at, (inner) =>
          around(own, value, call, () => registry.prepare(partType, 'write').write(value, call, inner)),
        ),
      ),
    readDefault: <T>(json: unknown) =>
      orThrow(registry.check(next(), 'read').read(json, call, depth, holder, key)) as T,
    writeDefault: (value) =>
      finished(orThrow(around(own, value, call, () => registry.check(next(), 'write').write(value, call, depth)))),
  };
}

/** Writes `part` as something inside `own`, so that a cycle through a converter is found. */
function around(own: unknown, part: unknown, call: Call, write: () => unknown): unknown {
  if (part === own || typeof own !== 'object') return write();
  call.ancestors.push(own);
  return call.leave(write());
}

/** Runs one function of a converter, which may look at its input twice and change what it is handed. */
function guard(remedy: string): (call: Call, input: unknown, depth: number, invoke: () => unknown) => unknown {
  let active: { call: Call; input: unknown; depth: number } | undefined;
  return (call, input, depth, invoke) => {
    const outer = active;
    if (outer?.call === call && outer.input === input) {
      if (depth > outer.depth && typeof input === 'object') return call.cycle();
      throw setupError(
        `A converter hands its own input back to itself. Use ctx.${remedy} to reach the next converter.`,
      );
    }
    const { reuse, isForeign, handedOver } = call;
    const { length } = call.ancestors;
    active = { call, input, depth };
    call.handedOver = active;
    call.reuse = false;
    // What a converter hands on is a copy or its own making. Only a `$ref` can lead back into the caller's value.
    call.isForeign &&= call.references !== undefined;
    try {
      return invoke();
    } catch (error) {
      call.ancestors.length = length;
      return call.threw(error, 'the converter');
    } finally {
      call.reuse = reuse;
      call.isForeign = isForeign;
      call.handedOver = handedOver;
      active = outer;
    }
  };
}

export function userConverter(link: Link, registry: Registry): TypeConverter {
  if (registry.isDryRun) return undecided;
  const { custom, next, forwardsNull } = link;
  const { handlesNull } = custom;
  const [reading, writing] = [guard('readDefault'), guard('writeDefault')];
  const wire = lazy(() => {
    const descriptor = descriptorOf(custom.wire ?? ANY);
    return descriptor.kind === 'any'
      ? anyConverter(registry, { ...descriptor, bare: true })
      : registry.wireConverterOf(custom, link.coerce);
  });
  // For an untyped value the converter is asked by the value's run-time type, and must not be asked twice.
  const writes = custom.write && !(forwardsNull && descriptorOf(link.type).kind === 'any');
  const writeOwn: Write = (value, call, depth) => {
    const context = contextFor(link, registry, call, { own: value, depth });
    const output = writing(call, value, depth, () => custom.write!(value, context));
    if (output === FAIL || (output === null && handlesNull)) return output;
    if (output === undefined) return call.fail('value', "the converter's write returned nothing. Return a JSON value.");
    return around(value, output, call, () => wire().write(output, call, depth));
  };
  return {
    passing: 0,
    handlesNull,
    parts: (direction) => [(direction === 'read' ? custom.read : writes) ? wire() : next()],
    read(json, call, depth, holder, key) {
      const skipsNull = json === null && !handlesNull;
      if (!custom.read || (skipsNull && forwardsNull)) return next().read(json, call, depth, holder, key);
      if (skipsNull) return call.expected('a value', json);
      const input = json === null ? null : wire().read(json, call, depth, holder, key);
      if (input === FAIL) return FAIL;
      const context = contextFor(link, registry, call, { own: input, depth, holder, key });
      return reading(call, input, depth, () => custom.read!(input, context));
    },
    write(value, call, depth) {
      const skipsNull = value === undefined || (value === null && !handlesNull);
      if (!writes || (skipsNull && forwardsNull)) return next().write(value, call, depth);
      if (skipsNull) return call.expected('a value', value);
      if (typeof value === 'object' && call.ancestors.includes(value)) return call.cycle();
      return call.once(value, link, () => writeOwn(value, call, depth));
    },
  };
}
