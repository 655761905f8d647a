import { copyBytes, viewOf } from '../../../core/batch/arrays.ts';

const INITIAL_BYTES = 4096;

/** A buffer that grows as it is written, and is used again for each batch. */
export class ByteWriter {
  data: Buffer = Buffer.allocUnsafeSlow(INITIAL_BYTES);
  view = viewOf(this.data);
  size = 0;

  /** Makes room for `bytes` more after `size`. This may replace `data` and `view`. */
  reserve(bytes: number): void {
    if (this.size + bytes > this.data.length) this.grow(bytes);
  }

  byte(byte: number): void {
    this.reserve(1);
    this.data[this.size++] = byte;
  }

  copy(source: DataView, start: number, end: number): void {
    this.reserve(end - start);
    copyBytes(source, start, this.view, this.size, end - start);
    this.size += end - start;
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.data.set(bytes, this.size);
    this.size += bytes.length;
  }

  ascii(text: string): void {
    this.reserve(text.length);
    const { data, size } = this;
    for (let i = 0; i < text.length; i++) data[size + i] = text.charCodeAt(i);
    this.size = size + text.length;
  }

  /** Exactly `count` digits of a number from 0 to 2^31. */
  digits(value: number, count: number): void {
    this.reserve(count);
    const { data, size } = this;
    let rest = value | 0;
    for (let at = size + count - 1; at >= size; at--) {
      const tens = (rest / 10) | 0;
      data[at] = 0x30 + rest - 10 * tens;
      rest = tens;
    }
    this.size = size + count;
  }

  /** The bytes so far, which the next write overwrites. */
  take(): Buffer {
    const written = this.data.subarray(0, this.size);
    this.size = 0;
    return written;
  }

  private grow(bytes: number): void {
    const data = Buffer.allocUnsafeSlow(2 * (this.size + bytes));
    this.data.copy(data, 0, 0, this.size);
    this.data = data;
    this.view = viewOf(data);
  }
}
