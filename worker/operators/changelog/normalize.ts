import { gatherBatch, pick } from '../../../core/batch/select-rows.ts';
import { type Batch, isRetraction, RowKind } from '../../../core/batch/batch.ts';
import { compilePredicate, type Predicate } from '../../../core/expressions/compile-predicate.ts';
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
  private readonly select: Predicate | null;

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
    this.select = spec.condition && compilePredicate(spec.condition, context, context.onFailure);
  }

  onBatch(batch: Batch): void {
    const { length, columns } = batch;
    const stays = this.rowsThatStay(batch);
    this.lifetime?.expire();
    const keys = pick(columns, this.spec.keys);
    this.table.load(keys, length);
    const source = this.rows.source(columns, length);
    for (let row = 0; row < length; row++) {
      if (stays[row] === 0) this.delete(this.table.findRow(row));
      else this.upsert(this.table.findOrAddRow(row), source, row);
    }
    this.output.flush();
  }

  onClock(): void {
    this.lifetime?.expire();
  }

  /** 1 for each row that becomes the row of its key. The condition never sees a delete. */
  private rowsThatStay(batch: Batch): Uint8Array {
    const { length, kinds } = batch;
    const stays = new Uint8Array(length);
    const upserts = new Int32Array(length);
    let count = 0;
    for (let row = 0; row < length; row++) {
      if (kinds === null || !isRetraction(kinds[row])) upserts[count++] = row;
    }
    if (this.select === null) {
      for (let i = 0; i < count; i++) stays[upserts[i]] = 1;
      return stays;
    }
    const passing = new Int32Array(count);
    const passed = this.select(gatherBatch(batch, upserts, count), passing);
    for (let i = 0; i < passed; i++) stays[upserts[passing[i]]] = 1;
    return stays;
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
