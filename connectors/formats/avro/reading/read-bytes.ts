/** Avro's binary encoding, as functions that take a place in the bytes and give the next. */
import { Malformed } from '../../decoding/record-reader.ts';
import type { AvroSchema } from '../avro-schema.ts';

const MAX_DEPTH = 1000;

/** The last number that was read: its low word and its high one, and the same as a whole. */
export const WORDS = new Int32Array(2);
export const LONG = new BigInt64Array(WORDS.buffer);

export function damaged(): Malformed {
  return new Malformed(
    'The Avro record is cut short, or was not written with this schema.',
    'Without a registry, the table must declare the very columns that the writer had.',
  );
}

/** Leaves the number in WORDS. Beyond the end of the data it reads zeros. */
export function readLong(data: Uint8Array, start: number): number {
  let at = start;
  let low = 0;
  let high = 0;
  for (let shift = 0, byte = 0x80; byte > 0x7f; shift += 7) {
    if (shift > 63) throw damaged();
    byte = data[at++];
    const bits = byte & 0x7f;
    if (shift < 32) low |= bits << shift;
    if (shift === 28) high = bits >>> 4;
    else if (shift > 28) high |= bits << (shift - 32);
  }
  const sign = -(low & 1);
  WORDS[0] = ((low >>> 1) | (high << 31)) ^ sign;
  WORDS[1] = (high >>> 1) ^ sign;
  return at;
}

/** The last number that was read, exact up to 2^53. */
export function lastNumber(): number {
  return WORDS[1] * 2 ** 32 + (WORDS[0] >>> 0);
}

/** Walks Avro a value at a time, for all that is not on the hot path. */
export class AvroCursor {
  constructor(
    readonly data: Buffer,
    public at = 0,
    readonly end = data.length,
  ) {}

  number(): number {
    this.at = readLong(this.data, this.at);
    if (this.at > this.end) throw damaged();
    return lastNumber();
  }

  /** With no `length`, it stands before the bytes. */
  bytes(length = this.number()): Buffer {
    if (length < 0 || this.at + length > this.end) throw damaged();
    this.at += length;
    return this.data.subarray(this.at - length, this.at);
  }

  choice<T>(choices: readonly T[]): T {
    const chosen = choices[this.number()];
    if (chosen === undefined) throw damaged();
    return chosen;
  }

  /** Calls `readItem` for each item of an array or a map. */
  eachItem(readItem: () => void): void {
    for (let count = this.number(); count !== 0; count = this.number()) {
      if (count < 0) this.number(); // The size of the block follows such a count.
      if (Math.abs(count) > this.end - this.at) throw damaged();
      for (let left = Math.abs(count); left > 0; left--) readItem();
    }
  }

  skip(schema: AvroSchema, depth = 0): void {
    if (depth > MAX_DEPTH) throw damaged();
    switch (schema.kind) {
      case 'record':
        for (const field of schema.fields) this.skip(field.schema, depth + 1);
        return;
      case 'union':
        return this.skip(this.choice(schema.branches), depth + 1);
      case 'array':
      case 'map':
        return this.eachItem(() => {
          if (schema.kind === 'map') this.bytes();
          this.skip(schema.items, depth + 1);
        });
      case 'int':
      case 'long':
      case 'enum':
        return void this.number();
      default:
        return void this.bytes(widthOf(schema));
    }
  }
}

/** Of the values that always have the same. */
export function widthOf(schema: AvroSchema): number | undefined {
  if (schema.kind === 'fixed') return schema.size;
  return WIDTHS[schema.kind];
}

const WIDTHS: Partial<Record<AvroSchema['kind'], number>> = {
  null: 0,
  boolean: 1,
  float: 4,
  double: 8,
};
