import { type AnyDescriptor, descriptorOf, labelOf } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import { sameType } from '../../contracts/same-type';
import { type Words, partsOf } from '../../errors/issue';
import { quoteInput } from '../../errors/message';
import { isPresent } from '../../json/foreign';
import { prepend } from '../../json/order';
import { RawJson } from '../../json/print';
import { type Holder, type JsonObject, type Key, isObject } from '../../json/value';
import { isTrial } from '../../runtime/attempt';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import type { Read, TypeConverter, Write } from '../../runtime/converter';
import { inputKeys } from '../../runtime/input';
import { isKind } from '../../types/kinds';
import type { Contract } from '../../types/model';
import type { Entry } from './entry';
import { referencesOf } from './state';

const RESERVED = ['$id', '$ref', '$values'];

/** Under `'objects'`, an `$id` counts only once a declared type reads its object. */
export function adoptId(json: JsonObject, call: Call): Fail | undefined {
  const table = referencesOf(call);
  const fault = table?.isSparse && isPresent(json, '$id') && table.adopt(json, json.$id);
  return fault ? call.fail('reference', fault) : undefined;
}

/** Hides an adopted `$id` from `read`. It is put back, as the object may also be part of untyped JSON. */
export function withoutId(json: JsonObject, call: Call, read: () => unknown): unknown {
  if (call.foreign || !referencesOf(call)?.isSparse || !isPresent(json, '$id')) return read();
  const { $id } = json;
  delete json.$id;
  const value = read();
  json.$id = $id;
  return value;
}

/** Gives a container's converter Json.NET's `$id`, `$ref` and `$values`. */
export class Referenced implements TypeConverter {
  readonly passing: number = 0;

  /** Without `isMarked` it reads references, but writes none. */
  constructor(
    private readonly inner: TypeConverter,
    private readonly descriptor: AnyDescriptor,
    private readonly resolver: Contracts,
    private readonly isMarked: boolean,
  ) {}

  readonly parts = (): TypeConverter[] => [this.inner];

  readonly read: Read = (json, call, depth, holder, key) => {
    if (!isObject(json) || this.inner.isTransparent?.()) return this.inner.read(json, call, depth, holder, key);
    if (isPresent(json, '$ref') && !isPresent(json, '$id')) return call.under('$ref', this.follow(json, call, depth));
    return this.readTarget(json, undefined, call, depth, holder, key);
  };

  readonly write: Write = (value, call, depth) => {
    const { inner, descriptor } = this;
    if (!this.isMarked || typeof value !== 'object' || value === null || inner.isTransparent?.(value))
      return inner.write(value, call, depth);
    if (depth >= call.maxDepth) return call.tooDeep();
    const table = referencesOf(call)!;
    const known = table.entriesOf(value).find((entry) => this.fits(entry, value));
    if (known) {
      const pointer = { $ref: known.id };
      known.isUsed = true;
      // A case that is only tried may yet lose its `$id`s.
      if (!table.isSparse || call.trials) call.output.lastCut = call.output.spent + 1;
      table.pointers.set(pointer, known);
      return pointer;
    }
    const undo = table.checkpoint();
    const entry = table.add(value, descriptor, false);
    call.output.lastCut = call.output.spent + 1;
    const isObjectKind =
      isKind(descriptor, 'class', 'object', 'record') || (descriptor.kind === 'any' && !Array.isArray(value));
    const json = inner.write(value, call, isObjectKind || table.isSparse ? depth : depth + 1);
    if (Array.isArray(json) && !table.isSparse) return (entry.json = { $id: entry.id, $values: json });
    // A map that turns out to be a list of pairs has no place for its `$id`.
    if (Array.isArray(json)) {
      table.withdraw(value, entry);
      return entry.isUsed ? call.cycle() : json;
    }
    if (!isObject(json) || json instanceof RawJson) {
      if (json !== FAIL) undo();
      return json;
    }
    const taken = RESERVED.find((name) => Object.hasOwn(json, name));
    if (!taken) return (entry.json = prepend('$id', entry.id, json, call.text !== undefined));
    const text: Words = [
      `this key has a meaning of its own under references: '${call.settings.references}'.`,
      'Rename it.',
    ];
    return call.under(taken, call.fail('reference', text));
  };

  private follow(json: JsonObject, call: Call, depth: number): unknown {
    const { targets, taken } = referencesOf(call)!;
    const target = targets.get(json.$ref);
    const id = `the $id ${quoteInput(json.$ref)}`;
    if (!target) return call.fail('reference', { topic: 'dangling reference', parts: [`no object has ${id}.`] });
    if (taken.has(json.$ref)) return call.fail('reference', `more than one object has ${id}.`);
    if (inputKeys(json, call).length > 1) return call.fail('reference', 'a $ref must be the only key of its object.');
    return this.readTarget(target, json.$ref as string, call, depth);
  }

  /** The value of an object that may have an `$id`: the one that it was read as before, or a new one. `via` is the `$ref` that led here. */
  private readTarget(
    json: JsonObject,
    via: string | undefined,
    call: Call,
    depth: number,
    holder?: Holder,
    key?: Key,
  ): unknown {
    const { descriptor } = this;
    const isReference = via !== undefined;
    const table = referencesOf(call)!;
    if (adoptId(json, call)) return isReference ? FAIL : call.under('$id', FAIL);

    const entries = table.entriesOf(json);
    const known = entries.find(
      (entry) => descriptor.kind === 'any' || this.fits(entry, entry.value) || (entry.tentative && isReference),
    );
    if (known)
      return (
        known.value ??
        call.fail('reference', 'it points at an object whose constructor is still waiting for this value.')
      );
    const other = entries.find((entry) => entry.descriptor.kind !== 'any');
    if (other) {
      return call.fail(
        'reference',
        `expected ${labelOf(descriptor)}, but a $ref makes this the same object as one of type ${labelOf(other.descriptor)}.`,
      );
    }

    const entry = table.identified.has(json) ? table.add(json, descriptor, isTrial(call)) : undefined;
    if (entry) table.await(entry);
    const value = withoutId(json, call, () =>
      Array.isArray(json.$values)
        ? call.under('$values', this.inner.read(json.$values, call, depth + 1, json, '$values'))
        : this.inner.read(json, call, depth, holder, key),
    );
    if (value === FAIL && isReference && call.problems[0]!.code !== 'limit') {
      const { code, text } = call.problems[0]!;
      const [reason, ...advice] = partsOf(text);
      const start = `the object with the $id ${quoteInput(via)} does not fit ${labelOf(descriptor)}:`;
      return call.fail(code === 'thrown' ? code : 'reference', [`${start} ${reason}`, ...advice]);
    }
    if (entry) {
      table.await(undefined);
      // A failed object is reported where it stands; references to it need not fail as well.
      entry.value = value === FAIL ? (entry.value ?? {}) : value;
    }
    return value;
  }

  /** Whether what was met before, under the entry's type, can stand here too. */
  private fits(entry: Entry, value: unknown): boolean {
    const isInstance = (of: AnyDescriptor): boolean => holdsInstance(of, value, this.resolver);
    return sameType(entry.descriptor, this.descriptor) || (isInstance(this.descriptor) && isInstance(entry.descriptor));
  }
}

function holdsInstance(descriptor: AnyDescriptor, value: unknown, resolver: Contracts): boolean {
  if (descriptor.kind === 'class') return !descriptor.members && value instanceof descriptor.of;
  const { cases } =
    descriptor.kind === 'union'
      ? (resolver.resolve(descriptor) as Extract<Contract, { kind: 'union' }>)
      : { cases: [] };
  return cases.some(({ type }) => holdsInstance(descriptorOf(type), value, resolver));
}
