import type * as TS from 'typescript';
import type { Compiler } from '../reader/compiler';
import type { Layout } from '../reader/layout';

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Changes to one file's text. All else stays as it is, to the character. New text is given with `\n` line ends. */
export class Edits {
  private readonly edits: Edit[] = [];
  private earlier: Edits | undefined;

  constructor(
    private readonly compiler: Compiler,
    readonly file: TS.SourceFile,
    readonly layout: Layout,
  ) {}

  /** All the new text so far. */
  get added(): string {
    return this.edits.map(({ text }) => text).join('\n');
  }

  /** Edits whose text goes before that of these, where both insert at one place. */
  ahead(): Edits {
    return (this.earlier ??= new Edits(this.compiler, this.file, this.layout));
  }

  /** Further lines of `text` are indented like the line at `start`. */
  replace(start: number, end: number, text: string): void {
    const indent = this.indentAt(start);
    const indented = text.replace(/\n(?!\n)/g, `\n${indent}`).replaceAll('\n', this.layout.newline);
    this.edits.push({ start, end, text: indented });
  }

  insert(at: number, text: string): void {
    this.replace(at, at, text);
  }

  /** Puts `text` above a statement and the comments that belong to it. */
  insertAbove(statement: TS.Node, text: string): void {
    const source = this.file.text;
    const comments = this.compiler.ts.getLeadingCommentRanges(source, statement.pos) ?? [];
    let start = statement.getStart();
    for (const { pos, end } of [...comments].reverse()) {
      const speaksOfFile = /^\/\/\/|@ts-nocheck|@jsx|-environment /.test(source.slice(pos, end));
      if (speaksOfFile || /\n\s*\n/.test(source.slice(end, start))) break;
      start = pos;
    }
    this.insert(start, `${this.closed(text, start)}\n\n`);
  }

  /** A statement for the place `at`, with the semicolon that it needs if the next line would otherwise continue it. */
  closed(statement: string, at: number): string {
    return !statement.endsWith(';') && this.continuesAt(at) ? `${statement};` : statement;
  }

  /** The end of a node and of the comments that follow it on its line. */
  endOf(node: TS.Node): number {
    return this.compiler.ts.getTrailingCommentRanges(this.file.text, node.end)?.at(-1)?.end ?? node.end;
  }

  startsLine(at: number): boolean {
    return this.lineBefore(at).trim() === '';
  }

  /** Removes a node, and the white space after it. */
  remove(node: TS.Node): void {
    this.replace(
      node.getStart(),
      node.end + /^\s*/.exec(this.file.text.slice(node.end))![0].length,
      this.continuesAt(node.end) ? ';' : '',
    );
  }

  apply(): string {
    const source = this.file.text;
    let [result, done] = ['', 0];
    for (const { start, end, text } of [...(this.earlier?.edits ?? []), ...this.edits].sort(
      (a, b) => a.start - b.start || a.end - b.end,
    )) {
      result += source.slice(done, start) + text;
      done = Math.max(done, end);
    }
    return result + source.slice(done);
  }

  private continuesAt(at: number): boolean {
    const { ts } = this.compiler;
    const scanner = ts.createScanner(this.file.languageVersion, true, undefined, this.file.text, undefined, at);
    scanner.scan();
    return /^[([`+\-/<]/.test(scanner.getTokenText());
  }

  private lineBefore(at: number): string {
    return this.file.text.slice(at - this.file.getLineAndCharacterOfPosition(at).character, at);
  }

  private indentAt(at: number): string {
    return /^[\t ]*/.exec(this.lineBefore(at))![0];
  }
}
