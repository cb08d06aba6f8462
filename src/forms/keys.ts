/** One part of a key such as `a[0].b`. */
export interface Step {
  readonly name: string;
  /** With its dot or brackets, so that steps can be joined into a literal key again. */
  readonly spelling: string;
  /** The list or object that it leads into, if the field was made from JSON whose shape is to be kept. */
  readonly holder?: object;
}

export function literalStep(name: string): Step {
  return { name, spelling: `[${name}]` };
}

/** A key whose brackets or dots are not well formed is one step. Splitting stops once `most` steps are passed. */
export function splitKey(key: string, most: number): Step[] {
  const head = /^[^.[]*/.exec(key)![0];
  const steps: Step[] = head ? [{ name: head, spelling: head }] : [];
  if (key === '' || key.startsWith('.')) return [literalStep(key)];
  const next = /\[([^[\]]*)\]|\.([^.[]+)/y;
  next.lastIndex = head.length;
  while (next.lastIndex < key.length && steps.length <= most) {
    const match = next.exec(key);
    if (!match) return [literalStep(key)];
    steps.push({ name: match[1] ?? match[2]!, spelling: match[0] });
  }
  return steps;
}

export function joinSteps(steps: readonly Step[]): string {
  return steps.map(({ name, spelling }, index) => (index === 0 ? name : spelling)).join('');
}

export function isIndex(name: string): boolean {
  return /^(0|[1-9]\d*)$/.test(name);
}
