import { pick } from '../../../core/batch/select-rows.ts';
import { type Batch, isRetraction, RowKind } from '../../../core/batch/batch.ts';
import type { NormalizeSpec } from '../../../proto/operator-specs.ts';
import type { RowSource } from '../../state/encoding/row-codec.ts';
import { NONE } from '../../state/fields/field.ts';
import type { RowField } from '../../state/fields/row-field.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import { Lifetime } from '../lifetime.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { RowOutput } from '../row-output.ts';

/** Keeps each key's row, to retract exactly that. A delete needs to carry nothing but its key. */
export class Normalize implements Operator {
  private readonly table: KeyedTable;
  private readonly rows: RowField;
  private readonly output: RowOutput;
  private readonly lifetime: Lifetime | null;

  constructor(
    private readonly spec: NormalizeSpec,
    context: OperatorContext,
  ) {
    const [{ types }] = context.inputs;
    const table = context.state.keyed('keys', pick(types, spec.keys));
    this.table = table;
    this.rows = table.rows('row', types);
    this.output = new RowOutput(this.rows, context);
    this.lifetime = Lifetime.of(table, spec.ttl, context, (slot) => table.remove(slot));
  }

  onBatch({ length, columns, kinds }: Batch): void {
    this.lifetime?.expire();
    const keys = pick(columns, this.spec.keys);
    this.table.load(keys, length);
    const source = this.rows.source(columns, length);
    for (let row = 0; row < length; row++) {
      if (kinds !== null && isRetraction(kinds[row])) this.delete(this.table.findRow(row));
      else this.upsert(this.table.findOrAddRow(row), source, row);
    }
    this.output.flush();
  }

  onClock(): void {
    this.lifetime?.expire();
  }

  private upsert(slot: number, source: RowSource, row: number): void {
    const { rows, output, lifetime } = this;
    const exists = rows.lengthOf(slot) > 0;
    if (exists && lifetime === null && rows.equals(slot, source, row)) return;
    if (exists) output.add(RowKind.UPDATE_BEFORE, slot);
    rows.write(slot, source, row);
    output.add(exists ? RowKind.UPDATE_AFTER : RowKind.INSERT, slot);
    lifetime?.touch(slot);
  }

  private delete(slot: number): void {
    if (slot === NONE) return;
    this.output.add(RowKind.DELETE, slot);
    this.table.remove(slot);
  }
}
