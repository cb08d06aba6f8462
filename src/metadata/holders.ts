// What carries annotations, for those who know a class only by its name. Nothing here keeps a class alive.
let holders: WeakRef<object>[] = [];
let sweepAt = 1024;

export function noteHolder(holder: object): void {
  if (typeof WeakRef !== 'function' || holders.push(new WeakRef(holder)) < sweepAt) return;
  holders = holders.filter((reference) => reference.deref());
  sweepAt = 2 * holders.length + 1024;
}

/** The prototypes and standard metadata objects that have a record. */
export function knownHolders(): object[] {
  return holders.flatMap((reference) => reference.deref() ?? []);
}
