import { detach } from './detach';
import { Scanner, type Syntax } from './scanner';
import { type Holder, type Key, getOwn, isPlainObject } from './value';

type Table = Map<Holder, Map<Key, string>>;

interface Frame {
  readonly holder: Holder | undefined;
  readonly record?: (end: number) => void;
}

/** A run of members whose values are plain strings, literals, or what `more` allows. */
function membersOf(more: string): RegExp {
  return new RegExp(`(?:"[^"\\\\]*"\\s*:\\s*(?:"[^"\\\\]*"|true|false|null|\\[]${more})\\s*,\\s*(?=")){1,64}`, 'y');
}

const WITHOUT_NUMBERS = membersOf('');
const WITH_SHORT_INTEGERS = membersOf('|\\d{1,15}');

const NOWHERE: Frame = { holder: undefined };

/**
 * How the values of a parsed document were spelt. Parsed values stay exactly those of `JSON.parse`; the first
 * converter that needs digits or raw text triggers one pass over the text, beside the parsed tree.
 */
export class Spellings {
  private numbers: Table | undefined;
  private values: Table | undefined;
  /** The digits of numbers that were moved into containers of our own. */
  private readonly moved: Table = new Map();

  /** `root` holds the document's value at index 0. */
  constructor(
    readonly text: string,
    readonly syntax: Syntax,
    private readonly root: Holder,
  ) {}

  /** Nothing is kept for a short integer, which `String` spells the same way. */
  ofNumber(holder: Holder, key: Key): string | undefined {
    return this.moved.get(holder)?.get(key) ?? detach((this.numbers ??= this.collect(false)).get(holder)?.get(key));
  }

  noteNumber(holder: Holder, key: Key, digits: string): void {
    this.moved.set(holder, (this.moved.get(holder) ?? new Map<Key, string>()).set(key, digits));
  }

  /** An object's keys in the order of the text. */
  keysOf(holder: Holder): string[] {
    return [...((this.values ??= this.collect(true)).get(holder)?.keys() ?? [])].map(String);
  }

  ofValue(holder: Holder, key: Key): string | undefined {
    return detach((this.values ??= this.collect(true)).get(holder)?.get(key));
  }

  private collect(everything: boolean): Table {
    const { text } = this;
    const table: Table = new Map();
    const keep = (holder: Holder, key: Key, spelling: string): void => {
      table.set(holder, (table.get(holder) ?? new Map<Key, string>()).set(key, spelling));
    };
    new Scanner(text, this.syntax, Infinity, true).scan<Frame>(
      { holder: this.root },
      {
        value({ holder }, scanner) {
          if (!holder) return NOWHERE;
          const { start, end } = scanner;
          if (scanner.opens) {
            const key = scanner.key();
            const child = getOwn(holder, key);
            // Items that are read already may have been replaced by instances; nobody asks about those.
            if (!Array.isArray(child) && !isPlainObject(child)) return NOWHERE;
            if (!everything) return { holder: child };
            return { holder: child, record: (close) => keep(holder, key, text.slice(start, close)) };
          }
          const first = text.charCodeAt(start);
          if (everything || (first >= 45 && first <= 57)) {
            const spelling = text.slice(start, end);
            // In a holder with entries, a short integer must overwrite what a repeated key left there.
            if (everything || end - start > 15 || /[.eE]|-0/.test(spelling) || table.has(holder)) {
              keep(holder, scanner.key(), spelling);
            }
          }
          return NOWHERE;
        },
        skips: ({ holder }) => (everything ? undefined : table.has(holder!) ? WITHOUT_NUMBERS : WITH_SHORT_INTEGERS),
        close: (frame, end) => frame.record?.(end),
      },
    );
    return table;
  }
}
