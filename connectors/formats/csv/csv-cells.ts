/** Cuts CSV into records and cells. */
import { CARRIAGE_RETURN, type Input, LINE_FEED, Malformed } from '../decoding/record-reader.ts';
import { type Dialect, delimiterBytes, NONE } from './csv-options.ts';

export const HASH = 0x23;
const ESCAPED = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', 0: '\0' }));

function isLineEnd(byte: number): boolean {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

/** Holds the cells of the last record that it cut, as places in the input. */
export class CellCutter {
  /** 0 for a comment. */
  count = 0;
  /** Just after the record and its line break. */
  next = 0;
  /** What is wrong with the record's quotes, if anything. */
  problem: Malformed | undefined;
  readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly quoted: boolean[] = [];
  private data: Buffer = Buffer.alloc(0);
  private readonly delimiter: Buffer;

  constructor(private readonly dialect: Dialect) {
    this.delimiter = delimiterBytes(dialect);
  }

  /** Cuts the record at `input.at`. Returns false if it may go on beyond the input. */
  cut(input: Input): boolean {
    const { data, end } = input;
    this.data = data;
    this.count = 0;
    this.problem = undefined;
    let at = input.at;
    const first = this.passSpaces(at, end);
    if (this.dialect.comments && first < end && data[first] === HASH) {
      at = this.lineEnd(first, end);
    } else {
      at = this.cutCell(at, end);
      while (this.isDelimiter(at, end)) at = this.cutCell(at + this.delimiter.length, end);
    }
    if (at < end && data[at] === LINE_FEED) this.next = at + 1;
    else if (at + 1 < end) this.next = data[at + 1] === LINE_FEED ? at + 2 : at + 1;
    else if (input.last) this.next = end;
    else return false;
    return true;
  }

  /** Whether the record is a line with nothing on it but spaces. */
  isBlank(): boolean {
    return this.count === 1 && !this.quoted[0] && this.text(0).trim() === '';
  }

  text(cell: number): string {
    const { quote, escape, trimSpaces } = this.dialect;
    const raw = this.data.toString('utf8', this.starts[cell], this.ends[cell]);
    const quoted = this.quoted[cell];
    if (escape !== NONE) return this.unescape(!quoted && trimSpaces ? raw.trim() : raw, quoted);
    if (!quoted) return trimSpaces ? raw.trim() : raw;
    const mark = String.fromCharCode(quote);
    return raw.replaceAll(mark + mark, () => mark);
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  private unescape(raw: string, quoted: boolean): string {
    let text = '';
    for (let i = 0; i < raw.length; i++) {
      const code = raw.charCodeAt(i);
      if (quoted && code === this.dialect.quote) text += raw[++i] ?? '';
      else if (code === this.dialect.escape) text += ESCAPED.get(raw[++i]) ?? raw[i] ?? '';
      else text += raw[i];
    }
    return text;
  }

  /** Gives the place of the delimiter or line break after the cell, or `end`. */
  private cutCell(start: number, end: number): number {
    const { data } = this;
    const { quote, escape, trimSpaces } = this.dialect;
    const first = trimSpaces ? this.passSpaces(start, end) : start;
    if (first < end && data[first] === quote) return this.cutQuoted(first, end);
    let at = start;
    for (; at < end && !this.isDelimiter(at, end) && !isLineEnd(data[at]); at++) {
      if (data[at] === escape && at + 1 < end) at++;
    }
    this.add(start, at, false);
    return at;
  }

  private cutQuoted(opening: number, end: number): number {
    const { data } = this;
    const { quote, escape } = this.dialect;
    for (let at = opening + 1; at < end; at++) {
      if (data[at] !== quote) {
        if (data[at] === escape) at++;
      } else if (at + 1 < end && data[at + 1] === quote) {
        at++;
      } else {
        this.add(opening + 1, at, true);
        const after = this.passSpaces(at + 1, end);
        if (after === end || this.isDelimiter(after, end) || isLineEnd(data[after])) return after;
        const hint = 'A quote inside a quoted value is written twice.';
        this.problem = new Malformed('A value goes on after its closing quote.', hint, after);
        return this.lineEnd(after, end);
      }
    }
    this.problem = new Malformed('A quote is never closed.', undefined, opening);
    return end;
  }

  private isDelimiter(at: number, end: number): boolean {
    const { data, delimiter } = this;
    if (data[at] !== delimiter[0] || at + delimiter.length > end) return false;
    return delimiter.length === 1 || delimiter.equals(data.subarray(at, at + delimiter.length));
  }

  private add(start: number, end: number, quoted: boolean): void {
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    this.quoted[this.count++] = quoted;
  }

  private passSpaces(from: number, end: number): number {
    const { data } = this;
    let at = from;
    while (at < end && data[at] !== this.dialect.delimiter && (data[at] === 32 || data[at] === 9)) {
      at++;
    }
    return at;
  }

  private lineEnd(from: number, end: number): number {
    let at = from;
    while (at < end && !isLineEnd(this.data[at])) at++;
    return at;
  }
}
