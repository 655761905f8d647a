import type { DataType } from '../../../../core/types/data-type.ts';
import { NONE } from '../../../state/fields/field.ts';
import type { NumberField } from '../../../state/fields/number-field.ts';
import type { TimerField } from '../../../state/fields/timer-field.ts';
import type { KeyedTable } from '../../../state/keyed-table.ts';
import type { ChildTable } from '../../../state/record-table.ts';
import { RecordTree } from '../../../state/record-tree.ts';
import type { StateStore } from '../../../state/state-store.ts';
import type { WallClock } from './wall-clock.ts';

/** The open sessions of each key. A row's own session lasts one gap, and merges with any it meets. */
export class Sessions {
  readonly keys: KeyedTable;
  readonly records: ChildTable;
  readonly closing: TimerField;
  private readonly starts: NumberField<Float64Array>;
  private readonly ends: NumberField<Float64Array>;
  private readonly order: RecordTree;

  constructor(
    state: StateStore,
    keyTypes: readonly DataType[],
    private readonly gap: number,
    private readonly wall: WallClock,
  ) {
    this.keys = state.keyed('keys', keyTypes);
    this.records = state.children('sessions', this.keys);
    this.starts = this.records.numbers('start', 'f64');
    this.ends = this.records.numbers('end', 'f64');
    this.closing = this.records.timers('closing');
    const compare = (a: number, b: number): number => this.startOf(a) - this.startOf(b);
    this.order = new RecordTree('sessions', this.keys, this.records, compare);
  }

  startOf(session: number): number {
    return this.starts.values[session];
  }

  endOf(session: number): number {
    return this.ends.values[session];
  }

  /**
   * The session of a row whose key was loaded into `keys`, or NONE if it would have closed by
   * `passed`. If the row joins two sessions, `absorb` must see to the removal of the later one.
   */
  place(
    row: number,
    time: number,
    passed: number,
    absorb: (into: number, from: number) => void,
  ): number {
    const { order } = this;
    const key = this.keys.findOrAddRow(row);
    const end = time + this.gap;
    let session = order.last(key);
    if (session !== NONE && this.startOf(session) > time) {
      session = order.firstWhere(key, (other) => this.endOf(other) >= time);
    }
    if (session === NONE || this.endOf(session) < time || this.startOf(session) > end) {
      if (this.wall.closingTimeOf(end) > passed) return this.open(key, time, end);
      if (order.size(key) === 0) this.keys.remove(key);
      return NONE;
    }
    if (time < this.startOf(session)) this.starts.values[session] = time;
    if (end <= this.endOf(session)) return session;
    const next = order.next(session);
    if (next === NONE || this.startOf(next) > end) return this.extend(session, end);
    order.unlink(key, next);
    this.closing.release(next);
    this.extend(session, this.endOf(next));
    absorb(session, next);
    return session;
  }

  /** Removes a session, and its key with its last. */
  remove(session: number): void {
    const key = this.records.parentOf(session);
    this.order.unlink(key, session);
    this.records.remove(session);
    if (this.order.size(key) === 0) this.keys.remove(key);
  }

  private open(key: number, start: number, end: number): number {
    const session = this.records.add(key);
    this.starts.values[session] = start;
    this.order.insert(key, session);
    return this.extend(session, end);
  }

  private extend(session: number, end: number): number {
    this.ends.values[session] = end;
    this.closing.set(session, this.wall.closingTimeOf(end));
    return session;
  }
}
