/**
 * Blocks of bytes in pages that never move. Sizes are rounded up to classes, and a freed block
 * waits for the next of its class, so a steady workload holds steady memory without compaction.
 * An address is a page and an offset in units of 8 bytes, in 31 bits: an arena holds up to 16 GiB.
 */
import { userError } from '../../../core/errors/freshet-error.ts';
import { NONE } from './field.ts';

const OFFSET_BITS = 19;
const OFFSET_MASK = (1 << OFFSET_BITS) - 1;
const MAX_PAGES = 1 << (31 - OFFSET_BITS);
const FULL_PAGE = 8 << OFFSET_BITS;
const FIRST_PAGE = 1024;
/** Up to here every multiple of 8 is a class; above, there are eight to each power of two. */
const FINE_CLASSES = 64;

export function pageOf(address: number): number {
  return address >>> OFFSET_BITS;
}

export function offsetOf(address: number): number {
  return (address & OFFSET_MASK) << 3;
}

/** The size of the block that holds `length` bytes. */
export function blockSizeFor(length: number): number {
  const step = length <= 8 * FINE_CLASSES ? 8 : 1 << (28 - Math.clz32(length - 1));
  return (length + step - 1) & -step;
}

function classOf(blockSize: number): number {
  if (blockSize <= 8 * FINE_CLASSES) return blockSize >> 3;
  const shift = 28 - Math.clz32(blockSize - 1);
  return FINE_CLASSES + 8 * shift + (blockSize >> shift);
}

export class Arena {
  readonly pages: DataView[] = [];
  /** The pages again, for copying eight bytes at a time. */
  readonly longs: BigInt64Array[] = [];
  byteSize = 0;
  /** By class, the first free block. Each holds the address of the next. */
  private readonly free = new Int32Array(FINE_CLASSES + 8 * 32).fill(NONE);
  private page = NONE;
  private used = 0;
  private room = 0;

  allocate(blockSize: number): number {
    const sizeClass = classOf(blockSize);
    const reused = this.free[sizeClass];
    if (reused !== NONE) {
      this.free[sizeClass] = this.pages[pageOf(reused)].getInt32(offsetOf(reused), true);
      return reused;
    }
    while (blockSize > this.room) this.turnPage(blockSize);
    const address = (this.page << OFFSET_BITS) | (this.used >> 3);
    this.used += blockSize;
    this.room = this.used >= FULL_PAGE ? 0 : this.room - blockSize;
    return address;
  }

  release(address: number, blockSize: number): void {
    const sizeClass = classOf(blockSize);
    this.pages[pageOf(address)].setInt32(offsetOf(address), this.free[sizeClass], true);
    this.free[sizeClass] = address;
  }

  /** Frees every block, and keeps the pages. */
  clear(): void {
    this.free.fill(NONE);
    this.page = NONE;
    this.used = this.room = 0;
  }

  /** The pages, up to the last byte in use. */
  pagesInUse(): DataView[] {
    return this.pages
      .slice(0, this.page + 1)
      .map((page, i) => (i < this.page ? page : new DataView(page.buffer, 0, this.used)));
  }

  private turnPage(blockSize: number): void {
    if (++this.page === this.pages.length) {
      if (this.page === MAX_PAGES) {
        throw userError('One slice of an operator holds more than 16 GiB of rows.', {
          hint: "Raise 'parallelism.default', or let state expire with 'table.exec.state.ttl'.",
        });
      }
      const size = Math.max(blockSize, Math.min(Math.max(this.byteSize, FIRST_PAGE), FULL_PAGE));
      const { buffer } = Buffer.allocUnsafeSlow(size);
      this.pages.push(new DataView(buffer));
      this.longs.push(new BigInt64Array(buffer));
      this.byteSize += size;
    }
    this.used = 0;
    this.room = this.pages[this.page].byteLength;
  }
}
