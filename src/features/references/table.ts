import type { AnyDescriptor } from '../../contracts/descriptors';
import type { IssueCode, Words } from '../../errors/issue';
import { Refusal } from '../../errors/json-error';
import { describe, quoteInput } from '../../errors/message';
import { isPresent } from '../../json/foreign';
import { tooDeep } from '../../json/limits';
import { type JsonObject, type Key, isObject, isPlainObject } from '../../json/value';
import type { CallState } from '../../runtime/call';
import type { Entry } from './entry';
import { putIdsFirst } from './order';

/** The `$id`s of one call that follows references. */
export class ReferenceTable implements CallState {
  readonly name: string = 'references';
  /** Reading: the object that carries each `$id`. */
  readonly targets = new Map<unknown, JsonObject>();
  readonly identified = new Set<unknown>();
  private readonly entries = new Map<unknown, Entry[]>();
  private readonly log: unknown[] = [];
  /** Writing: the entry that each `{"$ref"}` points at. */
  readonly pointers = new Map<unknown, Entry>();
  private awaited: Entry | undefined;
  /** Sparse, reading: the entries of the object that a declared type has met under each `$id`. */
  private readonly owners = new Map<unknown, Entry[]>();
  /** Sparse: the `$id`s that several objects carry when reading, and those of untyped JSON when writing. */
  readonly taken = new Set<unknown>();

  /** `isSparse` stands for `references: 'objects'`, under which an `$id` in untyped JSON is data and stays where it is. */
  constructor(
    readonly isSparse: boolean,
    /** Writing: how many `$id`s the earlier items of a stream have. */
    private readonly stream: { ids: number } = { ids: 0 },
  ) {}

  get count(): number {
    return this.stream.ids + this.log.length;
  }

  /**
   * Finds every `$id` of a document first, so that a `$ref` may come before it or point into a skipped key. They are
   * taken out of a tree of our own. The caller's value is left as it is, and none of its getters is called.
   */
  index(root: unknown, maxDepth: number, isForeign: boolean): void {
    const path: Key[] = [];
    const seen = new Set<unknown>();
    const refuse = (code: IssueCode, text: Words, ...last: Key[]): never => {
      throw new Refusal([{ code, path: [...path, ...last], text }]);
    };
    const identify = (json: JsonObject, id: unknown): void => {
      if (this.isSparse) {
        if (this.targets.has(id)) this.taken.add(id);
        else this.targets.set(id, json);
        return;
      }
      if (typeof id !== 'string') refuse('reference', `expected a string, found ${describe(id)}.`, '$id');
      if (this.targets.has(id)) refuse('reference', `the $id ${quoteInput(id)} is repeated.`, '$id');
      if (isPresent(json, '$ref')) refuse('reference', 'an object has either an $id or a $ref.', '$id');
      this.targets.set(id, json);
      this.identified.add(json);
      if (!isForeign) delete json.$id;
    };
    const visit = (json: unknown): void => {
      if (typeof json !== 'object' || json === null || seen.has(json)) return;
      // What an entity of the caller's keeps inside is no part of the document.
      if (path.length > 0 && !Array.isArray(json) && !isPlainObject(json)) return;
      if (isForeign) seen.add(json);
      if (path.length >= maxDepth) refuse('limit', tooDeep(maxDepth));
      if (isObject(json) && isPresent(json, '$id')) identify(json, json.$id);
      for (const key of Array.isArray(json) ? json.keys() : Object.keys(json)) {
        path.push(key);
        visit(isForeign ? Object.getOwnPropertyDescriptor(json, key)?.value : (json as JsonObject)[key]);
        path.pop();
      }
    };
    visit(root);
  }

  /** Sparse: a declared type reads this object, so its `$id` counts. Gives what is wrong with that, if anything. */
  adopt(json: JsonObject, id: unknown): string | undefined {
    if (typeof id !== 'string') return `expected a string, found ${describe(id)}.`;
    if (isPresent(json, '$ref')) return 'an object has either an $id or a $ref.';
    const entries = this.listOf(json);
    if ((this.owners.get(id) ?? entries) !== entries) return `the $id ${quoteInput(id)} is repeated.`;
    this.owners.set(id, entries);
    this.taken.delete(id);
    this.targets.set(id, json);
    this.identified.add(json);
    return undefined;
  }

  /** The `$id`s were taken out of a tree of our own. The caller's keeps them. */
  hides(json: JsonObject, key: string): boolean {
    return key === '$id' && (!this.isSparse || this.owners.has(json.$id));
  }

  private listOf(container: unknown): Entry[] {
    return this.entries.get(container) ?? this.entries.set(container, []).get(container)!;
  }

  /** A user's converter is handed a copy of the caller's value. Each object in it counts as its original. */
  copied(original: JsonObject, copy: JsonObject): void {
    const isIdentified = this.identified.has(original);
    if (isIdentified || !this.isSparse) delete copy.$id;
    if (isIdentified) this.identified.add(copy);
    if (isIdentified || '$id' in copy) this.entries.set(copy, this.listOf(original));
  }

  entriesOf(container: unknown): readonly Entry[] {
    return this.entries.get(container) ?? [];
  }

  add(container: unknown, descriptor: AnyDescriptor, tentative: boolean): Entry {
    // The ids of untyped JSON are passed over, so that a document that is written back keeps its numbers.
    while (this.taken.has(String(this.count + 1))) this.log.push(undefined);
    this.log.push(container);
    const entry = { descriptor, id: String(this.count), tentative };
    this.listOf(container).push(entry);
    return entry;
  }

  withdraw(container: unknown, entry: Entry): void {
    const entries = this.listOf(container);
    entries.splice(entries.indexOf(entry), 1);
  }

  /** The next container to be created is this entry's value. */
  await(entry: Entry | undefined): void {
    this.awaited = entry;
  }

  /** The container that is being opened is the awaited entry's value. */
  opening(): ((value: unknown) => void) | undefined {
    const entry = this.awaited;
    this.awaited = undefined;
    return entry && ((value) => (entry.value = value));
  }

  finish(json: unknown): void {
    this.stream.ids = this.count;
    putIdsFirst(json, this.pointers);
  }

  /** Returns a function that forgets all entries made from now on. */
  checkpoint(): () => void {
    const { awaited } = this;
    const { length } = this.log;
    return () => {
      for (const container of this.log.splice(length)) this.entries.get(container)?.pop();
      if (awaited) awaited.value = undefined;
      this.awaited = awaited;
    };
  }
}
