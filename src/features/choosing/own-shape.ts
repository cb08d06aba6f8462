// What the winner of a choice has made of one container inside it. It may have a union of its own there.
import type { Key } from '../../json/value';
import { layoutFor, mayFit, partAt, takesKind, takesLength, verdictOf } from '../shapes/judge';
import { type Layout, type Leaf, type Part, type Shape, leavesOf } from '../shapes/shape';
import type { View } from '../shapes/view';
import { choicesIn } from './contest';

export interface Own {
  /** The keys that lead from the result to that of the container, as `value` does in `some(value)`. */
  readonly within: readonly Key[];
  readonly isSealed: boolean;
  readonly keeps: (key: Key) => boolean;
  /** `own` have converted the value under a key. `judged` declare it too, and the choice inside has weighed that. */
  partsAt(key: Key): { readonly own: readonly Part[]; readonly judged: readonly Part[] };
}

interface Taken {
  readonly leaf: Leaf;
  readonly within: readonly Key[];
  readonly isSealed: boolean;
  /** The unions on the way to it whose cases were weighed against each other. */
  readonly searched: readonly Shape[];
}

/** The leaf that has taken the input. Where no decision was needed, only one can have. */
function takenBy(shape: Shape, view: View, outer: readonly Shape[] = []): Taken | undefined {
  if (!('cases' in shape))
    return mayFit(shape, view)
      ? { leaf: shape, within: [], isSealed: shape.isSealed === true, searched: [] }
      : undefined;
  if (outer.includes(shape)) return undefined;
  const decided = choicesIn(view.call)!.decisions.get(shape, view.input);
  for (const inner of decided ? shape.cases.slice(decided.index, decided.index + 1) : shape.cases) {
    const taken = takenBy(inner(), view, [...outer, shape]);
    if (!taken) continue;
    const within = shape.within === undefined ? taken.within : [shape.within, ...taken.within];
    const searched = decided ? [shape, ...taken.searched] : taken.searched;
    return { leaf: taken.leaf, within, isSealed: taken.isSealed || shape.isSealed === true, searched };
  }
  return undefined;
}

/** Nothing if a converter hides the keys. */
export function ownLayouts(own: readonly Shape[], judged: readonly Shape[], view: View): Own | undefined {
  const first = own.find((shape) => takenBy(shape, view));
  const taken = first && takenBy(first, view);
  const layout = taken && layoutFor(taken.leaf, view);
  if (!layout) return undefined;
  const isLeft = (leaf: Leaf): boolean =>
    leaf !== taken.leaf &&
    takesKind(leaf, view) &&
    takesLength(leaf, view) &&
    !verdictOf(leaf, view).contradicted.some((key) => partAt(layout, key, view));
  const others = [...taken.searched, ...own.filter((shape) => shape !== first), ...judged]
    .flatMap(leavesOf)
    .flatMap((leaf): Layout | [] => (isLeft(leaf) && layoutFor(leaf, view)) || []);
  const partsAt: Own['partsAt'] = (key) => {
    const part = partAt(layout, key, view);
    const declared = others.flatMap((other) => partAt(other, key, view) ?? []).filter(({ convert }) => convert);
    if (part) return { own: [part], judged: declared };
    return taken.isSealed ? { own: [], judged: declared } : { own: declared, judged: [] };
  };
  return { within: taken.within, isSealed: taken.isSealed, keeps: (key) => partsAt(key).own.length > 0, partsAt };
}
