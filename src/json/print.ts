import { escapeCharacter } from '../errors/message';
import { shared } from '../shared';

/** JSON text that stands for a value and is printed as it is. */
export interface RawJson {
  readonly text: string;
}

export const RawJson = shared(
  'RawJson',
  class implements RawJson {
    constructor(
      readonly text: string,
      readonly printer: Printer,
    ) {}

    toJSON(): string {
      return this.printer.hold(this.text);
    }
  },
);

/**
 * `JSON.stringify` for values that hold raw text. Each is printed as a marker and then replaced. A user's string can
 * only add to the count of markers, so a collision is always seen, and the value is printed again with a new marker.
 */
export class Printer {
  private marker: string = '\0raw';
  private held: string[] = [];

  hold(text: string): string {
    this.held.push(text);
    return this.marker;
  }

  print(json: unknown, indent: string | number | undefined): string {
    for (; ; this.marker = `\0${Math.random()}`) {
      this.held = [];
      const pieces = JSON.stringify(json, null, indent).split(JSON.stringify(this.marker));
      if (pieces.length === this.held.length + 1) {
        return pieces.reduce((text, piece, index) => text + this.held[index - 1]! + piece);
      }
    }
  }
}

/** In JSON text these characters can only stand inside strings, so the whole text can be searched. */
export function escapeHtml(text: string): string {
  return text.replace(/[<>&'\u2028\u2029]/g, escapeCharacter);
}
