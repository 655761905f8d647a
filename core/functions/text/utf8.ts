/** Searching and building UTF-8 text without making strings. Values are short, so loops win. */
import { type ByteRange, NO_BYTES } from '../../values/bytes.ts';

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

export function countCharacters(data: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (!isContinuation(data[at])) count++;
  return count;
}

/** The offset `count` characters before `end`, or -1 if there are fewer. */
export function stepBack(data: Uint8Array, start: number, end: number, count: number): number {
  let at = end;
  for (let left = count; left > 0; left--) {
    if (at === start) return -1;
    at--;
    while (at > start && isContinuation(data[at])) at--;
  }
  return at;
}

/** The first offset from `from` on at which `text` holds `part`, or -1. */
export function findBytes(text: ByteRange, part: ByteRange, from: number): number {
  const { data } = text;
  const { data: wanted, start } = part;
  const length = part.end - start;
  if (length === 0) return from;
  const first = wanted[start];
  for (let at = from, last = text.end - length; at <= last; at++) {
    if (data[at] !== first) continue;
    let matched = 1;
    while (matched < length && data[at + matched] === wanted[start + matched]) matched++;
    if (matched === length) return at;
  }
  return -1;
}

export function narrow(range: ByteRange, start: number, end: number): ByteRange {
  range.start = start;
  range.end = end;
  return range;
}

export function textOf({ data, start, end }: ByteRange): string {
  return data.toString('utf8', start, end);
}

/** From this length on, the runtime's copy repays the cost of calling it. */
const LONG_COPY = 64;

/** One value, put together from pieces. `clear` begins the next. */
export class TextBuilder implements ByteRange {
  data = NO_BYTES;
  start = 0;
  end = 0;

  clear(): this {
    this.end = 0;
    return this;
  }

  append(source: Buffer, start: number, end: number): this {
    const needed = this.end + end - start;
    if (needed > this.data.length) this.grow(needed);
    const { data } = this;
    if (end - start >= LONG_COPY) source.copy(data, this.end, start, end);
    else for (let from = start, to = this.end; from < end; ) data[to++] = source[from++];
    this.end = needed;
    return this;
  }

  appendRange({ data, start, end }: ByteRange): this {
    return this.append(data, start, end);
  }

  private grow(needed: number): void {
    const larger = Buffer.allocUnsafeSlow(2 * needed);
    this.data.copy(larger, 0, 0, this.end);
    this.data = larger;
  }
}
