import { pick } from '../../../core/batch/select-rows.ts';
import { type Batch, RowKind } from '../../../core/batch/batch.ts';
import type { DeduplicateSpec } from '../../../proto/operator-specs.ts';
import { NONE } from '../../state/fields/field.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import type { RowField } from '../../state/fields/row-field.ts';
import type { TimerField } from '../../state/fields/timer-field.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import { doublesOf } from '../accumulators/number-columns.ts';
import { Lifetime } from '../lifetime.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { RowOutput } from '../row-output.ts';

/** The first row of each key by event time, as an append stream: it waits for the watermark. */
export class EarliestRow implements Operator {
  private readonly table: KeyedTable;
  private readonly rows: RowField;
  /** At the time of the row that waits. */
  private readonly timers: TimerField;
  private readonly emitted: NumberField<Uint8Array>;
  private readonly output: RowOutput;
  private readonly lifetime: Lifetime | null;

  constructor(
    private readonly spec: DeduplicateSpec,
    private readonly rowtime: number,
    private readonly context: OperatorContext,
  ) {
    const [{ types }] = context.inputs;
    const table = context.state.keyed('earliest', pick(types, spec.keys));
    this.table = table;
    this.rows = table.rows('row', types);
    this.timers = table.timers('due');
    this.emitted = table.numbers('emitted', 'u8');
    this.output = new RowOutput(this.rows, context);
    this.lifetime = Lifetime.of(table, spec.ttl, context, (slot) => table.remove(slot));
  }

  onBatch(batch: Batch): void {
    const { table, rows, timers, context } = this;
    const { length, columns } = batch;
    this.lifetime?.expire();
    const keys = pick(columns, this.spec.keys);
    table.load(keys, length);
    const source = rows.source(columns, length);
    const times = doublesOf(columns[this.rowtime]);
    const watermark = context.watermark();
    for (let row = 0; row < length; row++) {
      if (times[row] < watermark) {
        context.dropLate(batch, row, 0);
        continue;
      }
      const slot = table.findOrAddRow(row);
      if (this.emitted.values[slot] === 1 || timers.timeOf(slot) <= times[row]) continue;
      rows.write(slot, source, row);
      timers.set(slot, times[row]);
    }
  }

  *onWatermark(watermark: number): Generator<void, void, void> {
    const { timers, output } = this;
    this.lifetime?.expire();
    for (let slot = timers.takeDue(watermark); slot !== NONE; slot = timers.takeDue(watermark)) {
      output.add(RowKind.INSERT, slot);
      this.rows.release(slot);
      this.emitted.values[slot] = 1;
      this.lifetime?.touch(slot);
      if (!output.isFull) continue;
      output.flush();
      yield;
    }
    output.flush();
  }

  onClock(): void {
    this.lifetime?.expire();
  }
}
