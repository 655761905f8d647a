import { RowKind } from '../../../core/batch/batch.ts';
import type { RowSource } from '../../state/encoding/row-codec.ts';
import type { SortKeys } from '../../state/encoding/sort-keys.ts';
import { NONE } from '../../state/fields/field.ts';
import { RowNumbers } from './row-numbers.ts';

/**
 * Top-N of rows that only ever move up, such as growing counts. A row that drops out of the top can
 * be forgotten, since it can only come back by an update, and that brings all of it.
 */
export class RisingRows extends RowNumbers {
  protected override offer(
    partition: number,
    source: RowSource,
    keys: SortKeys,
    row: number,
  ): void {
    const old = this.index?.find(row) ?? NONE;
    if (old === NONE) return super.offer(partition, source, keys, row);
    const { tree, sortKeys } = this;
    const rank = tree.rankOf(old) + 1;
    if (sortKeys.compareTo(old, keys.view, keys.offsets[row], keys.lengthOf(row)) === 0) {
      this.emit(RowKind.UPDATE_BEFORE, old, rank);
      this.rows.write(old, source, row);
      this.emit(RowKind.UPDATE_AFTER, old, rank);
      return;
    }
    const item = this.addItem(partition, source, row);
    sortKeys.set(item, keys.view, keys.offsets[row], keys.lengthOf(row));
    tree.insert(partition, item);
    if (this.updatesRanks) {
      this.emitShift(partition, item, true, rank);
    } else {
      this.emit(RowKind.UPDATE_BEFORE, old, rank);
      this.emit(RowKind.UPDATE_AFTER, item, rank);
    }
    this.drop(partition, old);
  }

  private emit(kind: RowKind, item: number, rank: number): void {
    if (rank >= this.spec.from) this.output.add(kind, item, rank);
  }
}
