// Most inputs show their case by their kind, or by a tag. Which cases those leave is worked out once.
import { findKey } from '../../converters/objects/match-keys';
import type { JsonObject, Key } from '../../json/value';
import type { Call } from '../../runtime/call';
import type { Direction } from '../../runtime/converter';
import { type Choice, type Leaf, leavesOf } from '../shapes/shape';
import { KIND } from '../shapes/view';
import { type Entry, Group } from './group';

/** What the build has noted of a union of plain objects, so that only the cases that values need are built. */
export type Seed = readonly [key: string, tags: readonly (readonly unknown[] | undefined)[]];

/** The groups of one kind of input. */
interface Branch {
  readonly key: Key | undefined;
  readonly known: ReadonlySet<unknown>;
  /** Holds only known tags, so input cannot make it grow past those. */
  readonly byTag: Map<unknown, Group>;
  readonly groupOf: (tag: unknown) => Group;
  /** For input without a known tag. */
  readonly untagged: Group;
}

function tagsAt({ layout, hides }: Leaf, key: Key | undefined): readonly unknown[] | undefined {
  const field = key === undefined || hides ? undefined : layout?.byKey.get(key);
  return field?.isRequired && !field.literals?.takesAlso ? field.literals?.values : undefined;
}

/** The key that has the most tags. */
function tagKeyOf(leaves: readonly Leaf[], isList: boolean): Key | undefined {
  const found = new Map<Key, Set<unknown>>();
  for (const leaf of leaves) {
    for (const { key } of leaf.layout?.isList === isList ? leaf.layout.guards : []) {
      const tags = found.get(key) ?? new Set();
      for (const tag of tagsAt(leaf, key) ?? []) found.set(key, tags.add(tag));
    }
  }
  return [...found].sort(([, a], [, b]) => b.size - a.size).find(([key]) => !(key in Object.prototype))?.[0];
}

function branchOf(entries: readonly Entry[], key: Key | undefined): Branch {
  const isAlone = entries.every(({ index }) => index === entries[0]!.index);
  const byTag = new Map<unknown, Group>();
  const groupOf = (tag: unknown): Group =>
    new Group(
      entries.filter(({ tags }) => !tags || tags.includes(tag)),
      key !== undefined,
      isAlone ? entries[0]?.index : undefined,
    );
  const known = new Set(entries.flatMap(({ tags = [] }) => tags));
  return { key, byTag, known, groupOf, untagged: groupOf(undefined) };
}

function newGroup({ known, byTag, groupOf, untagged }: Branch, tag: unknown): Group {
  if (!known.has(tag)) return untagged;
  // The input's own string may be a slice of a whole request, which a map would keep alive.
  const own = [...known].find((each) => each === tag);
  byTag.set(own, groupOf(own));
  return byTag.get(own)!;
}

export class CaseIndex {
  private readonly branches: (Branch | undefined)[] = [];

  constructor(
    readonly shape: Choice,
    private readonly direction: Direction,
    private readonly seed?: Seed,
  ) {}

  /** `kind` is that of the input. */
  groupOf(input: unknown, kind: number, call: Call): Group {
    const branch = (this.branches[kind] ??= this.branchFor(kind));
    const { key } = branch;
    if (key === undefined) return branch.untagged;
    let tag: unknown;
    try {
      const json = input as JsonObject;
      tag = json[key];
      if (tag === undefined && typeof key === 'string' && this.direction === 'read')
        tag = json[findKey(json, key, call)];
    } catch {
      // A getter has thrown. The cases report that, so all of them are left.
      return this.groupOf(input, KIND.other, call);
    }
    return branch.byTag.get(tag) ?? newGroup(branch, tag);
  }

  private branchFor(kind: number): Branch {
    const { shape, seed } = this;
    if (seed && kind === KIND.object) {
      const [key, tags] = seed;
      return branchOf(
        shape.cases.map((shapeOf, index) => ({ index, tags: tags[index], leaves: () => leavesOf(shapeOf()) })),
        key,
      );
    }
    const all = shape.cases.flatMap((shapeOf, index) =>
      leavesOf(shapeOf()).flatMap((leaf) => (leaf.kinds & kind ? [{ index, leaf }] : [])),
    );
    const isList = kind === KIND.list;
    const key =
      isList || kind === KIND.object
        ? tagKeyOf(
            all.map(({ leaf }) => leaf),
            isList,
          )
        : undefined;
    return branchOf(
      all.map(({ index, leaf }) => ({ index, tags: tagsAt(leaf, key), leaves: () => [leaf] })),
      key,
    );
  }
}
