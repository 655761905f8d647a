import { RowKind } from '../../../core/batch/batch.ts';
import type { RankSpec } from '../../../proto/operator-specs.ts';
import type { SortKeys } from '../../state/encoding/sort-keys.ts';
import type { BytesField } from '../../state/fields/bytes-field.ts';
import { NONE } from '../../state/fields/field.ts';
import type { NumberField, ReferenceField } from '../../state/fields/number-field.ts';
import { RecordList } from '../../state/record-list.ts';
import type { ChildTable } from '../../state/record-table.ts';
import { RecordTree } from '../../state/record-tree.ts';
import type { OperatorContext } from '../operator.ts';
import { TopN } from './top-n.ts';

/** The rank of a tie that is beyond the top, or is new. */
const UNRANKED = 0;

/** Top-N by RANK or DENSE_RANK. Rows that compare equal form a tie, and it is ties that are ranked. */
export class TiedRanks extends TopN {
  private readonly ties: ChildTable;
  private readonly sortKeys: BytesField;
  private readonly sizes: NumberField<Int32Array>;
  private readonly ranks: NumberField<Int32Array>;
  private readonly tree: RecordTree;
  private readonly members: RecordList;
  private readonly tieOf: ReferenceField;

  constructor(spec: RankSpec, context: OperatorContext, emitsChanges: boolean) {
    super(spec, context, emitsChanges);
    const ties = context.state.children('ties', this.partitions);
    const sortKeys = ties.bytes('order');
    this.ties = ties;
    this.sortKeys = sortKeys;
    this.sizes = ties.numbers('size', 'i32');
    this.ranks = ties.numbers('rank', 'i32');
    this.tree = new RecordTree('order', this.partitions, ties, (a, b) => sortKeys.compare(a, b));
    this.members = new RecordList('members', ties, this.items);
    this.tieOf = this.items.references('tie', ties);
  }

  protected isOutranked(partition: number, keys: SortKeys, row: number): boolean {
    const last = this.tree.last(partition);
    if (last === NONE || this.rankAfter(last, this.ranks.values[last]) <= this.to) return false;
    return this.sortKeys.compareTo(last, keys.view, keys.offsets[row], keys.lengthOf(row)) < 0;
  }

  protected insert(partition: number, item: number, keys: SortKeys, row: number): void {
    const tie = this.tieFor(partition, keys, row);
    this.sizes.values[tie]++;
    this.rerank(partition, tie);
    // It joins after the others have moved, so that it is not updated with them.
    this.members.append(tie, item);
    this.tieOf.values[item] = tie;
    this.emit(RowKind.INSERT, item, this.ranks.values[tie]);
    if (!this.keepsAll && this.to < Infinity) this.dropUnranked(partition);
  }

  protected retract(partition: number, item: number): void {
    const tie = this.tieOf.values[item];
    this.emit(RowKind.DELETE, item, this.ranks.values[tie]);
    const next = this.tree.next(tie);
    this.drop(partition, tie, item);
    if (next !== NONE) this.rerank(partition, next);
  }

  protected isEmpty(partition: number): boolean {
    return this.tree.size(partition) === 0;
  }

  protected clear(partition: number): void {
    while (!this.isEmpty(partition)) {
      const tie = this.tree.first(partition);
      this.drop(partition, tie, this.members.first(tie));
    }
  }

  protected *finalRows(partition: number): Generator<void, void, void> {
    const { tree, members, output } = this;
    let tie = tree.first(partition);
    for (let rank = 1; tie !== NONE && rank <= this.to; tie = tree.next(tie)) {
      for (let item = members.first(tie); item !== NONE; item = members.next(item)) {
        if (rank >= this.spec.from) output.add(RowKind.INSERT, item, rank);
        if (output.isFull) yield;
      }
      rank = this.rankAfter(tie, rank);
    }
  }

  private tieFor(partition: number, keys: SortKeys, row: number): number {
    const { sortKeys, tree } = this;
    const start = keys.offsets[row];
    const length = keys.lengthOf(row);
    const compare = (tie: number): number => sortKeys.compareTo(tie, keys.view, start, length);
    const found = tree.firstWhere(partition, (tie) => compare(tie) >= 0);
    if (found !== NONE && compare(found) === 0) return found;
    const tie = this.ties.add(partition);
    sortKeys.set(tie, keys.view, start, length);
    tree.insert(partition, tie);
    return tie;
  }

  private rankAfter(tie: number, rank: number): number {
    return rank + (this.spec.function === 'RANK' ? this.sizes.values[tie] : 1);
  }

  /** Gives new ranks to the ties from `first` on, as far as any is or was within the top. */
  private rerank(partition: number, first: number): void {
    if (!this.emitsChanges && this.to === Infinity) return; // No one needs them before the end.
    const { tree } = this;
    const ranks = this.ranks.values;
    const previous = tree.previous(first);
    if (previous !== NONE && ranks[previous] === UNRANKED) return;
    let rank = first === tree.first(partition) ? 1 : this.rankAfter(previous, ranks[previous]);
    for (let tie = first; tie !== NONE; tie = tree.next(tie)) {
      const within = rank <= this.to ? rank : UNRANKED;
      if (within !== ranks[tie]) this.move(tie, ranks[tie], within);
      else if (tie !== first) return;
      ranks[tie] = within;
      rank = this.rankAfter(tie, rank);
    }
  }

  private move(tie: number, before: number, after: number): void {
    const { members } = this;
    const stays = before >= this.spec.from && after >= this.spec.from;
    if (!this.emitsChanges || (stays && !this.spec.emitsRank)) return;
    for (let item = members.first(tie); item !== NONE; item = members.next(item)) {
      this.emit(stays ? RowKind.UPDATE_BEFORE : RowKind.DELETE, item, before);
      this.emit(stays ? RowKind.UPDATE_AFTER : RowKind.INSERT, item, after);
    }
  }

  private emit(kind: RowKind, item: number, rank: number): void {
    if (this.emitsChanges && rank >= this.spec.from) this.output.add(kind, item, rank);
  }

  private dropUnranked(partition: number): void {
    const { tree } = this;
    for (let tie = tree.last(partition); tie !== NONE; tie = tree.last(partition)) {
      if (this.ranks.values[tie] !== UNRANKED) return;
      this.drop(partition, tie, this.members.first(tie));
    }
  }

  private drop(partition: number, tie: number, item: number): void {
    this.members.unlink(tie, item);
    this.removeItem(item);
    if (--this.sizes.values[tie] > 0) return;
    this.tree.unlink(partition, tie);
    this.ties.remove(tie);
  }
}
