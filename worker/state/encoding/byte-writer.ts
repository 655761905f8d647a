import { copyBytes, viewOf } from '../../../core/batch/arrays.ts';

/** A buffer that grows. After `reserve`, write through `view` from `size` on, and advance `size`. */
export class ByteWriter {
  data: Buffer;
  view: DataView;
  size = 0;

  constructor(capacity = 256) {
    this.data = Buffer.allocUnsafeSlow(capacity);
    this.view = viewOf(this.data);
  }

  reserve(bytes: number): void {
    if (this.size + bytes <= this.data.length) return;
    const data = Buffer.allocUnsafeSlow(Math.max(this.size + bytes, 2 * this.data.length));
    this.data.copy(data, 0, 0, this.size);
    this.data = data;
    this.view = viewOf(data);
  }

  writeByte(value: number): void {
    this.reserve(1);
    this.data[this.size++] = value;
  }

  writeInt(value: number, littleEndian: boolean): void {
    this.reserve(4);
    this.view.setInt32(this.size, value, littleEndian);
    this.size += 4;
  }

  write(source: DataView, start: number, length: number): void {
    this.reserve(length);
    copyBytes(source, start, this.view, this.size, length);
    this.size += length;
  }
}
