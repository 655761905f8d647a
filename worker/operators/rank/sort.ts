import type { Batch } from '../../../core/batch/batch.ts';
import type { SortSpec } from '../../../proto/operator-specs.ts';
import { sortKeysOf } from '../../state/encoding/sort-keys.ts';
import type { BytesField } from '../../state/fields/bytes-field.ts';
import type { RowField } from '../../state/fields/row-field.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import type { ChildTable } from '../../state/record-table.ts';
import { sortSlots } from '../../state/sort-slots.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { RowOutput } from '../row-output.ts';

/** Sorts all of a bounded append stream. Rows that tie stay in the order of their arrival. */
export class Sort implements Operator {
  private readonly whole: KeyedTable;
  private readonly items: ChildTable;
  private readonly rows: RowField;
  private readonly sortKeys: BytesField;

  constructor(
    private readonly spec: SortSpec,
    private readonly context: OperatorContext,
  ) {
    this.whole = context.state.keyed('whole', []);
    this.items = context.state.children('items', this.whole);
    this.rows = this.items.rows('row', context.inputs[0].types);
    this.sortKeys = this.items.bytes('order');
  }

  onBatch({ length, columns }: Batch): void {
    const [whole] = this.whole.findOrAdd([], 1);
    const source = this.rows.source(columns, length);
    const keys = sortKeysOf(this.spec.order, columns, length);
    for (let row = 0; row < length; row++) {
      const item = this.items.add(whole);
      this.rows.write(item, source, row);
      this.sortKeys.set(item, keys.view, keys.offsets[row], keys.lengthOf(row));
    }
  }

  *onEnd(): Generator<void, void, void> {
    const items = this.items.slots();
    sortSlots(items, this.sortKeys);
    yield* new RowOutput(this.rows, this.context).insertAll(items.subarray(this.spec.offset));
    this.context.state.clear();
  }
}
