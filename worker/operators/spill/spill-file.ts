/** Batches on disk. The file has no name, so nothing is left behind if the process dies. */
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { Batch } from '../../../core/batch/batch.ts';
import { externalError, messageOf } from '../../../core/errors/freshet-error.ts';
import { SPILL_FOLDER } from '../../../core/settings/tasks.ts';
import { decodeBatch, encodeBatch } from '../../../proto/batch-codec.ts';

/** Where a batch lies in the file. */
export type Extent = Readonly<{ start: number; length: number }>;

export class SpillFile {
  private descriptor: number | undefined;
  private size = 0;

  constructor(private readonly folder: string) {}

  write(batch: Batch): Extent {
    const bytes = encodeBatch(batch);
    const extent = { start: this.size, length: bytes.length };
    this.transfer(writeSync, bytes, extent);
    this.size += bytes.length;
    return extent;
  }

  read(extent: Extent): Batch {
    const bytes = new Uint8Array(extent.length);
    this.transfer(readSync, bytes, extent);
    return decodeBatch(bytes, 0);
  }

  /** Gives the space back. Safe to call twice. */
  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private transfer(
    move: (file: number, bytes: Uint8Array, at: number, length: number, position: number) => number,
    bytes: Uint8Array,
    { start, length }: Extent,
  ): void {
    try {
      this.descriptor ??= this.open();
      for (let done = 0; done < length; ) {
        const moved = move(this.descriptor, bytes, done, length - done, start + done);
        if (moved === 0) throw new Error('the file ends too soon');
        done += moved;
      }
    } catch (cause) {
      const what = `Rows that do not fit in memory cannot be kept in ${this.folder}`;
      throw externalError(`${what}: ${messageOf(cause)}.`, {
        hint: `Make room there, or name another folder with '${SPILL_FOLDER.key}'.`,
        cause,
      });
    }
  }

  private open(): number {
    const path = join(this.folder, `freshet-spill-${randomUUID()}`);
    const descriptor = openSync(path, 'wx+', 0o600);
    rmSync(path);
    return descriptor;
  }
}
