import type { AnyDescriptor } from '../contracts/descriptors';
import type { IssueCode } from '../errors/issue';
import { Refusal } from '../errors/json-error';
import { describe, quoteInput } from '../errors/message';
import type { CopyWatcher } from '../json/copy';
import { isPresent } from '../json/foreign';
import { tooDeep } from '../json/limits';
import { type JsonObject, type Key, isObject, isPlainObject } from '../json/value';

/** One container under one type. */
export interface Entry {
  readonly descriptor: AnyDescriptor;
  /** Writing: its `$id`. */
  readonly id: string;
  /** Reading: its value, from the moment that exists. */
  value?: unknown;
  /** Made while trying a case that may yet lose. */
  readonly tentative: boolean;
}

/** The `$id`s of one call with `references: 'preserve'`. */
export class ReferenceTable {
  /** Reading: the object that carries each `$id`. */
  readonly targets = new Map<unknown, JsonObject>();
  readonly identified = new Set<unknown>();
  private readonly entries = new Map<unknown, Entry[]>();
  private readonly log: unknown[] = [];
  private awaited: Entry | undefined;

  /**
   * Finds every `$id` of a document first, so that a `$ref` may come before it or point into a skipped key. They are
   * taken out of a tree of our own. The caller's value is left as it is, and none of its getters is called.
   */
  index(root: unknown, maxDepth: number, isForeign: boolean): void {
    const path: Key[] = [];
    const seen = new Set<unknown>();
    const refuse = (code: IssueCode, text: string, ...last: Key[]): never => {
      throw new Refusal([{ code, path: [...path, ...last], text }]);
    };
    const identify = (json: JsonObject, id: unknown): void => {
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

  /** A user's converter is handed a copy of the caller's value. Each object in it counts as its original. */
  readonly noteCopy: CopyWatcher = (original, copy) => {
    delete copy.$id;
    if (!this.identified.has(original)) return;
    this.identified.add(copy);
    this.entries.set(original, this.entries.get(original) ?? []).set(copy, this.entries.get(original)!);
  };

  entriesOf(container: unknown): readonly Entry[] {
    return this.entries.get(container) ?? [];
  }

  add(container: unknown, descriptor: AnyDescriptor, tentative: boolean): Entry {
    const entry = { descriptor, id: String(this.log.push(container)), tentative };
    const entries = this.entries.get(container) ?? [];
    this.entries.set(container, entries);
    entries.push(entry);
    return entry;
  }

  /** The next container to be created is this entry's value. */
  await(entry: Entry | undefined): void {
    this.awaited = entry;
  }

  /** A converter calls this before it reads any part, and gives the entry its value as soon as there is one. */
  claim(): Entry | undefined {
    const entry = this.awaited;
    this.awaited = undefined;
    return entry;
  }

  /** For a container that exists before its parts are read. */
  created(value: unknown): void {
    const entry = this.claim();
    if (entry) entry.value = value;
  }

  /** Returns a function that forgets all entries made from now on. */
  checkpoint(): () => void {
    const { awaited } = this;
    const { length } = this.log;
    return () => {
      for (const container of this.log.splice(length)) this.entries.get(container)!.pop();
      if (awaited) awaited.value = undefined;
      this.awaited = awaited;
    };
  }
}
