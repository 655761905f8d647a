/** Runs of sorted rows on disk, and their merging. */
import type { Batch } from '../../../core/batch/batch.ts';
import { sliceBatch } from '../../../core/batch/select-rows.ts';
import type { SortKey } from '../../../core/expressions/aggregate-call.ts';
import { compareBytes } from '../../state/encoding/compare-bytes.ts';
import { type SortKeys, sortKeysOf } from '../../state/encoding/sort-keys.ts';
import type { Extent, SpillFile } from './spill-file.ts';

/** The batch of a run that is in memory, of which the rows from `from` on are still to come. */
interface Head {
  readonly batch: Batch;
  readonly keys: SortKeys;
  readonly rest: Extent[];
  from: number;
}

export class SortedRuns {
  private readonly runs: Extent[][] = [];

  constructor(
    private readonly file: SpillFile,
    private readonly order: readonly SortKey[],
  ) {}

  /** Pauses after each batch. */
  *add(sorted: Iterable<Batch>): Generator<void, void, void> {
    const run: Extent[] = [];
    this.runs.push(run);
    for (const batch of sorted) {
      run.push(this.file.write(batch));
      yield;
    }
  }

  /**
   * Gives the rows in rounds, each of which sorts before the next. A round has a piece of each run,
   * in the order of the runs, and reaches as far as the head that ends first.
   */
  *rounds(): Generator<Batch[], void, void> {
    let heads = this.runs.flatMap((run) => this.headOf(run.reverse()));
    while (heads.length > 0) {
      const shortest = heads.reduce((best, head) =>
        compareToLast(head, head.batch.length - 1, best) < 0 ? head : best,
      );
      const shortestAt = heads.indexOf(shortest);
      // That run may have more of its last key, and those come before the ties of later runs.
      yield heads.map((head, at) => takeUpTo(head, shortest, at <= shortestAt));
      heads = heads.flatMap((head) =>
        head.from < head.batch.length ? head : this.headOf(head.rest),
      );
    }
    this.file.close();
  }

  /** `rest` is in reverse. */
  private headOf(rest: Extent[]): Head[] {
    const extent = rest.pop();
    if (extent === undefined) return [];
    const batch = this.file.read(extent);
    return [{ batch, keys: sortKeysOf(this.order, batch.columns, batch.length), rest, from: 0 }];
  }
}

function compareToLast({ keys }: Head, row: number, other: Head): number {
  const last = other.batch.length - 1;
  const { view, offsets } = other.keys;
  const length = other.keys.lengthOf(last);
  return compareBytes(
    keys.view,
    keys.offsets[row],
    keys.lengthOf(row),
    view,
    offsets[last],
    length,
  );
}

function takeUpTo(head: Head, bound: Head, withTies: boolean): Batch {
  const { batch, from } = head;
  const limit = withTies ? 1 : 0;
  while (head.from < batch.length && Math.sign(compareToLast(head, head.from, bound)) < limit) {
    head.from++;
  }
  return sliceBatch(batch, from, head.from);
}
