import type { Normal } from '../contracts/shape';
import type { IssueCode } from '../errors/issue';
import { Refusal } from '../errors/json-error';
import { describe, quote } from '../errors/message';
import { tooDeep } from '../json/limits';
import { type JsonObject, type Key, isObject } from '../json/value';

/** One container under one type. */
export interface Entry {
  readonly shape: Normal;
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

  /** Takes every `$id` out of a document first, so that a `$ref` may come before it or point into a skipped key. */
  index(json: unknown, maxDepth: number, path: Key[] = []): void {
    if (typeof json !== 'object' || json === null) return;
    const refuse = (code: IssueCode, text: string, ...last: Key[]): never => {
      throw new Refusal([{ code, path: [...path, ...last], text }]);
    };
    if (path.length >= maxDepth) refuse('limit', tooDeep(maxDepth));
    if (isObject(json) && Object.hasOwn(json, '$id')) {
      const id = json.$id;
      if (typeof id !== 'string') refuse('reference', `expected a string, found ${describe(id)}.`, '$id');
      if (this.targets.has(id)) refuse('reference', `the $id ${quote(id)} is repeated.`, '$id');
      if ('$ref' in json) refuse('reference', 'an object has either an $id or a $ref.', '$id');
      this.targets.set(id, json);
      this.identified.add(json);
      delete json.$id;
    }
    for (const [key, child] of Array.isArray(json) ? json.entries() : Object.entries(json)) {
      path.push(key);
      this.index(child, maxDepth, path);
      path.pop();
    }
  }

  entriesOf(container: unknown): readonly Entry[] {
    return this.entries.get(container) ?? [];
  }

  add(container: unknown, shape: Normal, tentative: boolean): Entry {
    const entry = { shape, id: String(this.log.push(container)), tentative };
    this.entries.set(container, [...this.entriesOf(container), entry]);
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
