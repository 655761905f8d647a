/** The ways to tell whether a row replaces the one that its key holds. */
import type { Batch } from '../../../core/batch/batch.ts';
import type { SortKey } from '../../../core/expressions/aggregate-call.ts';
import { sortKeysOf } from '../../state/encoding/sort-keys.ts';
import type { RecordTable } from '../../state/record-table.ts';
import { doublesOf } from '../accumulators/number-columns.ts';

export const Outcome = { LOSES: 0, OPENS: 1, REPLACES: 2 } as const;

/** Gives the Outcome of each row in turn, and remembers what it needs of the winners. */
export type Contest = (batch: Batch, slots: Int32Array) => Uint8Array;

export function byArrival(table: RecordTable, keep: 'first' | 'last'): Contest {
  const field = table.numbers('seen', 'u8');
  const again = keep === 'last' ? Outcome.REPLACES : Outcome.LOSES;
  return ({ length }, slots) => {
    const outcomes = new Uint8Array(length);
    const seen = field.values;
    for (let row = 0; row < length; row++) {
      outcomes[row] = seen[slots[row]] === 0 ? Outcome.OPENS : again;
      seen[slots[row]] = 1;
    }
    return outcomes;
  };
}

/** Between equal times, arrival decides. */
export function byTime(table: RecordTable, column: number, keep: 'first' | 'last'): Contest {
  const never = keep === 'last' ? -Infinity : Infinity;
  const field = table.numbers('time', 'f64', never);
  const keepsLast = keep === 'last';
  return ({ length, columns }, slots) => {
    const outcomes = new Uint8Array(length);
    const times = doublesOf(columns[column]);
    const held = field.values;
    for (let row = 0; row < length; row++) {
      const time = held[slots[row]];
      if (keepsLast ? times[row] < time : times[row] >= time) continue;
      outcomes[row] = time === never ? Outcome.OPENS : Outcome.REPLACES;
      held[slots[row]] = times[row];
    }
    return outcomes;
  };
}

/** Between equal rows, the first stays. */
export function byOrder(table: RecordTable, order: readonly SortKey[]): Contest {
  if (order.length === 0) return byArrival(table, 'first');
  const held = table.bytes('order');
  return ({ length, columns }, slots) => {
    const outcomes = new Uint8Array(length);
    const keys = sortKeysOf(order, columns, length);
    const { view, offsets } = keys;
    for (let row = 0; row < length; row++) {
      const slot = slots[row];
      const opens = held.lengthOf(slot) === 0;
      if (!opens && held.compareTo(slot, view, offsets[row], keys.lengthOf(row)) <= 0) continue;
      outcomes[row] = opens ? Outcome.OPENS : Outcome.REPLACES;
      held.set(slot, view, offsets[row], keys.lengthOf(row));
    }
    return outcomes;
  };
}
