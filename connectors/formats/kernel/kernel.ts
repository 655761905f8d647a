/** The fast path of a text format: it decodes the usual records, and stops at any other. */
import type { Batch } from '../../../core/batch/batch.ts';
import type { Value } from '../../../core/types/value.ts';
import type { Input } from '../decoding/record-reader.ts';

export interface Kernel {
  /** Where its input must lie. */
  readonly window: Buffer;
  readonly length: number;
  run(input: Input): void;
  appendRow(values: readonly Value[]): void;
  finish(): Batch;
}

export interface KernelSource {
  kernelFor(windowBytes: number): Kernel | undefined;
}
