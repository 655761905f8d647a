import type { Batch, Column } from '../../../../core/batch/batch.ts';
import { newInts } from '../../../../core/batch/slabs.ts';
import { type DataType, timestamp } from '../../../../core/types/data-type.ts';
import { NONE } from '../../../state/fields/field.ts';
import type { TimerField } from '../../../state/fields/timer-field.ts';
import type { KeyedTable } from '../../../state/keyed-table.ts';
import type { StateStore } from '../../../state/state-store.ts';
import type { WallClock } from './wall-clock.ts';

/** A record for each key in each window that has not closed, for rows that know their window. */
export class OpenWindows {
  readonly records: KeyedTable;
  private readonly closing: TimerField;

  /** A window is told by its last `bounds` of start and end. They follow the keys in `records`. */
  constructor(
    state: StateStore,
    keyTypes: readonly DataType[],
    bounds: 1 | 2,
    private readonly wall: WallClock,
  ) {
    const types = [...keyTypes, ...Array.from({ length: bounds }, () => timestamp(3))];
    this.records = state.keyed('windows', types, { operatorKeys: keyTypes.length });
    this.closing = this.records.timers('closing');
  }

  get nextDue(): number {
    return this.closing.earliest;
  }

  /** Each row's record; or NONE, after `onLate`, if its window closed by `passed`. */
  place(
    { length }: Batch,
    keys: readonly Column[],
    bounds: readonly Float64Array[],
    passed: number,
    onLate: (row: number) => void,
  ): Int32Array {
    const { records, closing, wall } = this;
    const ends = bounds[bounds.length - 1];
    const boundColumns = bounds.map((values): Column => ({ layout: 'f64', nulls: null, values }));
    records.load([...keys, ...boundColumns], length);
    const slots = newInts(length);
    for (let row = 0; row < length; row++) {
      const closingTime = Number.isNaN(ends[row]) ? NaN : wall.closingTimeOf(ends[row]);
      if (closingTime > passed) {
        slots[row] = records.findOrAddRow(row);
        closing.lower(slots[row], closingTime);
      } else {
        slots[row] = NONE;
        if (closingTime <= passed) onLate(row);
      }
    }
    return slots;
  }

  /** The records that close by `time`, earliest first. Each lot is removed once it has been used. */
  *close(time: number, limit: number): Generator<Int32Array> {
    while (this.closing.peekDue(time) !== NONE) {
      const closed = this.closing.takeAllDue(time, limit);
      yield closed;
      for (const record of closed) this.records.remove(record);
    }
  }
}
