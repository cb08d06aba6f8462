interface Entry {
  result: boolean;
  isOpen: boolean;
  /** Another result rests on this one, which was still open then. */
  wasAssumed: boolean;
}

/** Keeps the results of a comparison between recursive types. A pair holds unless something else shows that it does not. */
export class Relation<A extends object, B extends object> {
  private readonly entries = new WeakMap<A, WeakMap<B, Entry>>();
  private readonly trail: (readonly [WeakMap<B, Entry>, B])[] = [];

  holds(a: A, b: B, decide: () => boolean): boolean {
    const row = this.entries.get(a) ?? new WeakMap<B, Entry>();
    const known = row.get(b);
    if (known) {
      known.wasAssumed ||= known.isOpen;
      return known.result;
    }
    const entry = { result: true, isOpen: true, wasAssumed: false };
    this.entries.set(a, row.set(b, entry));
    const start = this.trail.push([row, b]);
    entry.result = decide();
    entry.isOpen = false;
    // What failed under too kind an assumption fails without it too.
    if (!entry.result && entry.wasAssumed)
      for (const [later, key] of this.trail.splice(start)) if (later.get(key)?.result) later.delete(key);
    if (start === 1) this.trail.length = 0;
    return entry.result;
  }
}
