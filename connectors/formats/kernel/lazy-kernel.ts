import type { DecodeRequest, FileHead } from '../format.ts';
import type { Kernel } from './kernel.ts';

/** The general path reads this much in about the time that it takes to build a kernel. */
const WORTHWHILE_BYTES = 256 * 1024;
const LEAST_BATCH_SIZE = 8;

/** Builds a kernel only when there is enough to read, so that a small query starts at once. */
export class LazyKernel {
  private seenBytes = 0;
  private built: Readonly<{ key: string; kernel: Kernel }> | undefined;

  constructor(private readonly request: DecodeRequest) {}

  /** Whether a kernel is worth building, now that so many more bytes are to be read. */
  pays(bytes: number): boolean {
    this.seenBytes += bytes;
    return this.seenBytes >= WORTHWHILE_BYTES && this.request.batchSize >= LEAST_BATCH_SIZE;
  }

  /** Files with the same `key` share a kernel, and so must be read one after another. */
  async forFile(
    head: FileHead,
    build: () => Promise<Kernel>,
    key = '',
  ): Promise<Kernel | undefined> {
    if (!this.pays(head.complete ? head.bytes.length : Infinity)) return undefined;
    if (this.built?.key !== key) this.built = { key, kernel: await build() };
    return this.built.kernel;
  }
}
