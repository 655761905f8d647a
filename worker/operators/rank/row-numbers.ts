import { RowKind } from '../../../core/batch/batch.ts';
import type { RankSpec } from '../../../proto/operator-specs.ts';
import type { SortKeys } from '../../state/encoding/sort-keys.ts';
import type { BytesField } from '../../state/fields/bytes-field.ts';
import { NONE } from '../../state/fields/field.ts';
import { RecordTree } from '../../state/record-tree.ts';
import type { OperatorContext } from '../operator.ts';
import { TopN } from './top-n.ts';

/** Top-N by ROW_NUMBER. Rows that tie stay in the order of their arrival. */
export class RowNumbers extends TopN {
  protected readonly sortKeys: BytesField;
  protected readonly tree: RecordTree;
  /** Whether each rank is updated as rows shift. Otherwise rows only enter and leave the top. */
  protected readonly updatesRanks: boolean;

  constructor(spec: RankSpec, context: OperatorContext, emitsChanges: boolean) {
    super(spec, context, emitsChanges);
    const sortKeys = this.items.bytes('order');
    this.sortKeys = sortKeys;
    this.tree = new RecordTree('order', this.partitions, this.items, (a, b) =>
      sortKeys.compare(a, b),
    );
    this.updatesRanks = spec.emitsRank || spec.from > 1 || (spec.to === 1 && !!spec.risingKey);
  }

  protected isOutranked(partition: number, keys: SortKeys, row: number): boolean {
    if (this.tree.size(partition) < this.to) return false;
    const last = this.tree.last(partition);
    if (last === NONE) return true;
    return this.sortKeys.compareTo(last, keys.view, keys.offsets[row], keys.lengthOf(row)) <= 0;
  }

  protected insert(partition: number, item: number, keys: SortKeys, row: number): void {
    const { tree } = this;
    this.sortKeys.set(item, keys.view, keys.offsets[row], keys.lengthOf(row));
    tree.insert(partition, item);
    if (this.emitsChanges) this.emitShift(partition, item, true);
    if (!this.keepsAll && tree.size(partition) > this.to)
      this.drop(partition, tree.last(partition));
  }

  protected retract(partition: number, item: number): void {
    if (this.emitsChanges) this.emitShift(partition, item, false);
    this.drop(partition, item);
  }

  protected isEmpty(partition: number): boolean {
    return this.tree.size(partition) === 0;
  }

  protected clear(partition: number): void {
    while (!this.isEmpty(partition)) this.drop(partition, this.tree.first(partition));
  }

  protected *finalRows(partition: number): Generator<void, void, void> {
    const { tree, output } = this;
    let rank = this.spec.from;
    for (let item = tree.at(partition, rank - 1); item !== NONE && rank <= this.to; rank++) {
      output.add(RowKind.INSERT, item, rank);
      if (output.isFull) yield;
      item = tree.next(item);
    }
  }

  /** Emits what changes, down to rank `to`, as an item `enters` or leaves. In both cases it is in the tree. */
  protected emitShift(partition: number, item: number, enters: boolean, to = this.to): void {
    const { tree, output } = this;
    const own = tree.rankOf(item) + 1;
    if (own > to) return;
    if (!this.updatesRanks) {
      const beyond = tree.size(partition) > to ? tree.at(partition, to) : NONE;
      const [leaving, entering] = enters ? [beyond, item] : [item, beyond];
      if (leaving !== NONE) output.add(RowKind.DELETE, leaving);
      if (entering !== NONE) output.add(RowKind.INSERT, entering);
      return;
    }
    let rank = Math.max(own, this.spec.from);
    // At each rank, `held` is the row with the item in the tree, and `next` the one without.
    let held = rank === own ? item : tree.at(partition, rank - 1);
    for (; held !== NONE && rank <= to; rank++) {
      const next = tree.next(held);
      if (next === NONE) {
        output.add(enters ? RowKind.INSERT : RowKind.DELETE, held, rank);
      } else {
        output.add(RowKind.UPDATE_BEFORE, enters ? next : held, rank);
        output.add(RowKind.UPDATE_AFTER, enters ? held : next, rank);
      }
      held = next;
    }
  }

  protected drop(partition: number, item: number): void {
    this.tree.unlink(partition, item);
    this.removeItem(item);
  }
}
