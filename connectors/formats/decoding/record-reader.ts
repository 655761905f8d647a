/** The general path of a text format: one record at a time, of any valid shape, as boxed values. */
import { isUtf8 } from 'node:buffer';
import type { Value } from '../../../core/types/value.ts';
import type { Json } from '../../connector.ts';

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;

/** Bytes to be read, from `at` up to `end`. */
export class Input {
  at = 0;
  end: number;
  /** Whether nothing follows `end`. */
  last = false;
  /** The bytes before this are known to be valid UTF-8. */
  validEnd = 0;

  constructor(public data: Buffer) {
    this.end = data.length;
  }

  isText(start: number, end: number): boolean {
    return end <= this.validEnd || isUtf8(this.data.subarray(start, end));
  }

  /** Just after the line that holds `from`, or -1 if it is not all here yet. */
  afterLine(from: number): number {
    const found = this.data.subarray(0, this.end).indexOf(LINE_FEED, from);
    if (found >= 0) return found + 1;
    return this.last ? this.end : -1;
  }
}

export function wholeInput(data: Buffer, last = true): Input {
  return Object.assign(new Input(data), { last });
}

/** Why a record or a value cannot be read. It never leaves the format. */
export class Malformed extends Error {
  constructor(
    message: string,
    readonly hint?: string,
    /** Where in the input, if not at the start of the record. */
    public at?: number,
  ) {
    super(message);
  }
}

export function notUtf8(input: Input, start: number, end: number, prefix: string): Malformed {
  let at = start;
  for (let next = input.afterLine(at); next > at && next < end; next = input.afterLine(at)) {
    if (!input.isText(at, next)) break;
    at = next;
  }
  const hint = `Name its encoding, as in '${prefix}charset' = 'windows-1252', or save it as UTF-8.`;
  return new Malformed('The text is not valid UTF-8.', hint, at);
}

export interface Output {
  appendRow(values: readonly Value[], kind?: number): void;
  /** Leaves out the record that lies from `start` to `end` in the input. */
  reject(problem: Malformed, start: number, end: number): void;
}

export interface RecordReader {
  /** Whether the table's options allow a malformed record to be skipped. */
  readonly skipsErrors: boolean;
  /**
   * Reads the record at `input.at`, which may give any number of rows, and moves past it. Returns
   * false, having changed nothing, if the record may go on beyond `input.end`.
   */
  read(input: Input, output: Output): boolean;
  /** Called at the end of the file, to report what was left open. */
  close?(input: Input, output: Output): void;
  /** What it remembers between records. The fast path only runs while this is null. */
  readonly state?: Json;
}
