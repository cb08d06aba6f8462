// The cases that an input's kind and tag leave, with what their shapes say about each other.
import { isPresent } from '../../json/foreign';
import type { JsonObject, Key } from '../../json/value';
import type { Call } from '../../runtime/call';
import type { Direction } from '../../runtime/converter';
import { areApart, fixedLayoutOf, mayBeMetadata, mayFit, mayTakeWhole } from '../shapes/judge';
import type { Choice, Layout, Leaf } from '../shapes/shape';
import { KIND, View } from '../shapes/view';

/** Some leaves of a case, and the values that they require under the tag's key. */
export interface Entry {
  readonly index: number;
  readonly tags: readonly unknown[] | undefined;
  leaves(): readonly Leaf[];
}

export interface Candidate {
  readonly index: number;
  readonly leaf: Leaf;
  /** See `fixedLayoutOf`. */
  readonly fixed: Layout | undefined;
  /** It has such a layout, and no literals but the tag that has put it into the group. */
  readonly hasOnlyTag: boolean;
}

/** For each key, the candidates that may take it, in their order. */
interface Takers {
  readonly byKey: ReadonlyMap<Key, readonly Candidate[]>;
  /** Those that may take a key which none has a field for. */
  readonly ofAnyKey: readonly Candidate[];
}

function takersAmong(candidates: readonly Candidate[]): Takers {
  const keys = new Set(candidates.flatMap(({ fixed }) => [...(fixed?.byKey.keys() ?? [])]));
  const takersOf = (key: Key): Candidate[] => candidates.filter(({ fixed }) => !fixed || fixed.byKey.has(key));
  return {
    byKey: new Map([...keys].map((key) => [key, takersOf(key)])),
    ofAnyKey: candidates.filter(({ fixed }) => !fixed),
  };
}

export class Group {
  readonly likely: readonly number[];
  /** Those of them that have the input's tag. */
  readonly tagged: readonly number[];
  /** The case that decides alone, as no other could take the input or declare a key of it. Otherwise -1. */
  readonly sole: number;
  private made: readonly Candidate[] | undefined = undefined;
  private takers: Takers | undefined = undefined;
  private readonly rivals = new Map<number, readonly Candidate[]>();

  /** `isKeyed` says that a tag has picked the entries. `only` is the one case that takes this kind of input, if there are no others. */
  constructor(
    private readonly entries: readonly Entry[],
    private readonly isKeyed: boolean,
    only?: number,
  ) {
    this.likely = [...new Set(entries.map(({ index }) => index))];
    this.tagged = this.likely.filter((index) => entries.every((entry) => entry.index !== index || entry.tags));
    this.sole = only ?? (this.likely.length === 1 ? (this.tagged[0] ?? -1) : -1);
  }

  get candidates(): readonly Candidate[] {
    return (this.made ??= this.entries.flatMap(({ index, tags, leaves }) =>
      leaves().map((leaf) => {
        const fixed = fixedLayoutOf(leaf);
        return { index, leaf, fixed, hasOnlyTag: fixed?.guards.length === (tags ? 1 : 0) };
      }),
    ));
  }

  /** The first case that may take the input without a penalty, or -1. If it does, no other can beat it. */
  leaderFor(input: unknown, kind: number, call: Call, direction: Direction): number {
    const { candidates, tagged } = this;
    // The tag has said that this case is meant, so its keys need no second look.
    if (tagged.length === 1 && candidates[0]!.index === tagged[0] && candidates[0]!.hasOnlyTag) return tagged[0];
    const few = kind === KIND.object ? this.takersOfRarestKey(input as JsonObject, call, direction) : candidates;
    // Where the keys leave one case, trying it shows the rest. Only its literals must be asked first.
    if (few.length === 1 && few[0]!.hasOnlyTag) return few[0]!.index;
    for (let i = 0; i < few.length; i++) {
      const { index, leaf, fixed } = few[i]!;
      const isWhole =
        fixed && kind === KIND.object
          ? mayTakeWhole(fixed, input as JsonObject, call)
          : mayFit(leaf, new View(input, call, direction));
      if (isWhole) return index;
    }
    return -1;
  }

  /** Whether all the JSON of a case comes to this group: it is one object, whose tag is always the same. */
  hasAllOf(own: number, { cases }: Choice): boolean {
    const shape = cases[own]!();
    const entry = this.entries.find(({ index }) => index === own);
    const hasOneTag = this.isKeyed ? entry?.tags?.length === 1 : entry !== undefined;
    return hasOneTag && !('cases' in shape) && fixedLayoutOf(shape) !== undefined;
  }

  /** The other cases that may take some JSON of the case `own` without dropping a key. */
  rivalsOf(own: number): readonly Candidate[] {
    let rivals = this.rivals.get(own);
    if (!rivals) {
      const mine = this.candidates.filter(({ index }) => index === own);
      const isApart = ({ fixed }: Candidate): boolean =>
        mine.length > 0 && mine.every((each) => each.fixed && fixed && areApart(each.fixed, fixed));
      this.rivals.set(own, (rivals = this.candidates.filter((each) => each.index !== own && !isApart(each))));
    }
    return rivals;
  }

  private takersOfRarestKey(object: JsonObject, call: Call, direction: Direction): readonly Candidate[] {
    const { byKey, ofAnyKey } = (this.takers ??= takersAmong(this.candidates));
    const isParsed = direction === 'read' && call.foreign === undefined;
    let few = this.candidates;
    for (const key in object) {
      const takers = byKey.get(key) ?? ofAnyKey;
      if (takers.length < few.length && !mayBeMetadata(key) && (isParsed || isPresent(object, key))) few = takers;
      if (few.length <= 1) break;
    }
    return few;
  }
}
