import { remember } from '../../contracts/descriptors';
import { isPlainObject } from '../../json/value';

const isContainer = (value: unknown): value is object => Array.isArray(value) || isPlainObject(value);

/**
 * Finds the parts of a copy that the steps have left alone, or have only cloned. Those are read in the original, where
 * choosing by shape knows them again. Otherwise each level of nesting would try all that lies below it anew.
 */
export class Untouched {
  /** Equal content has one number. */
  private readonly numbers = new Map<unknown, number>();
  private readonly before = new Map<object, number>();
  private readonly after = new Map<object, number>();
  private readonly partsByContent = new Map<number, object[]>();
  private readonly originals = new Map<object, unknown>();
  /** Copies of instances. Two that look alike may hide different members, so each equals only itself. */
  private readonly unique = new Set<object>();

  constructor(copy: unknown, original: unknown) {
    this.note(copy, original);
  }

  /** Each is given once, as a step may have put one part in two places. */
  originalOf(part: object): unknown {
    const content = this.contentOf(part, this.after);
    const source = this.before.get(part) === content ? part : this.partsByContent.get(content)?.pop();
    const original = source && this.originals.get(source);
    if (source) this.originals.delete(source);
    return original;
  }

  /** Goes from the last part to the first, so that clones take equal parts in their order. */
  private note(copy: unknown, original: unknown): void {
    if (!isContainer(copy)) return;
    const isSameKind = typeof original === 'object' && original !== null && !('toJSON' in original);
    if (isSameKind) this.originals.set(copy, original);
    if (!isContainer(original)) this.unique.add(copy);
    for (const [key, part] of Object.entries(copy).reverse())
      this.note(part, isSameKind ? Object.getOwnPropertyDescriptor(original, key)?.value : undefined);
    remember(this.partsByContent, this.contentOf(copy, this.before), () => []).push(copy);
  }

  private contentOf(value: unknown, known: Map<object, number>): number {
    if (typeof value === 'string') return this.numberOf(`"${value}`);
    if (!isContainer(value)) return this.numberOf(Object.is(value, -0) ? '-0' : value);
    return remember(known, value, () => {
      const parts = Object.entries(value).flatMap((entry) => entry.map((each) => this.contentOf(each, known)));
      const kind = this.unique.has(value) ? this.numberOf(value) : Array.isArray(value);
      return this.numberOf(`${kind}:${parts.join()}`);
    });
  }

  private numberOf(key: unknown): number {
    return remember(this.numbers, key, () => this.numbers.size);
  }
}
