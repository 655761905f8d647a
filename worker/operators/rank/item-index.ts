import type { Column } from '../../../core/batch/batch.ts';
import { pick } from '../../../core/batch/select-rows.ts';
import { NONE } from '../../state/fields/field.ts';
import type { ReferenceField } from '../../state/fields/number-field.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import { RecordList } from '../../state/record-list.ts';
import type { ChildTable } from '../../state/record-table.ts';
import type { OperatorContext } from '../operator.ts';

/** Finds the item of a top-N that a change means at once, however many rows tie with it. */
export class ItemIndex {
  private readonly table: KeyedTable;
  private readonly list: RecordList;
  private readonly entries: ReferenceField;

  constructor(
    private readonly identity: readonly number[],
    { state, inputs }: OperatorContext,
    items: ChildTable,
  ) {
    this.table = state.keyed('index', pick(inputs[0].types, identity), { parent: items.parent });
    this.list = new RecordList('index', this.table, items);
    this.entries = items.references('index', this.table);
  }

  /** Makes ready the rows that `add` and `find` are asked about. */
  load(columns: readonly Column[], count: number, partitions: Int32Array): void {
    this.table.load(pick(columns, this.identity), count, partitions);
  }

  add(row: number, item: number): void {
    const entry = this.table.findOrAddRow(row);
    this.entries.values[item] = entry;
    this.list.append(entry, item);
  }

  /** The earliest item with the row's identity, or NONE. */
  find(row: number): number {
    const entry = this.table.findRow(row);
    return entry === NONE ? NONE : this.list.first(entry);
  }

  remove(item: number): void {
    const entry = this.entries.values[item];
    this.list.unlink(entry, item);
    if (this.list.first(entry) === NONE) this.table.remove(entry);
  }
}
