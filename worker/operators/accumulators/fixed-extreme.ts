/** MIN and MAX of values of up to 64 bits, over input that is never taken back. */
import type { Column, FixedColumn, NullMask } from '../../../core/batch/batch.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import {
  type Accumulator,
  type AccumulatorSite,
  addPresent,
  type Changes,
  type Partials,
  resultsOf,
} from './accumulator.ts';

abstract class FixedExtreme implements Accumulator {
  /** 1 until the slot has a value, like a NULL mask. */
  protected readonly empty: NumberField<Uint8Array>;
  protected resultNulls = new Uint8Array(0);
  protected recorded = 0;

  constructor(
    { table, name }: AccumulatorSite,
    protected readonly isMax: boolean,
  ) {
    this.empty = table.numbers(`${name}.empty`, 'u8', 1);
  }

  abstract update(changes: Changes, running: boolean): void;
  abstract record(slots: Int32Array, count: number): void;
  abstract finishResults(): Column;

  startResults(capacity: number): void {
    this.resultNulls = new Uint8Array(capacity);
    this.recorded = 0;
  }

  protected nulls(): NullMask {
    return this.resultNulls.includes(1) ? this.resultNulls : null;
  }

  partialsOf(slots: Int32Array, count: number): Partials {
    return { columns: [resultsOf(this, slots, count)], count };
  }

  addPartials(columns: readonly Column[], slots: Int32Array, count: number): void {
    addPresent(this, columns, slots, count);
  }
}

/** For the layouts that a double holds exactly. NaN is above every number, as in ORDER BY. */
export class NumberExtreme extends FixedExtreme {
  private readonly best: NumberField<Float64Array>;
  private results = new Float64Array(0);

  constructor(
    site: AccumulatorSite,
    isMax: boolean,
    private readonly layout: 'u8' | 'i32' | 'f64',
  ) {
    super(site, isMax);
    this.best = site.table.numbers(`${site.name}.value`, 'f64');
  }

  update({ columns, slots, signs, count }: Changes, running: boolean): void {
    const values = (columns[0] as FixedColumn).values as Float64Array | Int32Array | Uint8Array;
    const best = this.best.values;
    const empty = this.empty.values;
    const { isMax } = this;
    for (let i = 0; i < count; i++) {
      const slot = slots[i];
      if (signs[i] !== 0) {
        const value = values[i];
        const held = best[slot];
        const wins = isMax
          ? value > held || Number.isNaN(value)
          : value < held || Number.isNaN(held);
        if (wins || empty[slot] === 1) best[slot] = value;
        empty[slot] = 0;
      }
      if (running) this.recordOne(slot);
    }
  }

  override startResults(capacity: number): void {
    super.startResults(capacity);
    this.results = new Float64Array(capacity);
  }

  record(slots: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) this.recordOne(slots[i]);
  }

  private recordOne(slot: number): void {
    this.results[this.recorded] = this.best.values[slot];
    this.resultNulls[this.recorded++] = this.empty.values[slot];
  }

  finishResults(): Column {
    const { layout, results } = this;
    if (layout === 'f64') return { layout, nulls: this.nulls(), values: results };
    const values = layout === 'u8' ? new Uint8Array(results) : new Int32Array(results);
    return { layout, nulls: this.nulls(), values };
  }
}

export class BigintExtreme extends FixedExtreme {
  private readonly best: NumberField<BigInt64Array>;
  private results = new BigInt64Array(0);

  constructor(site: AccumulatorSite, isMax: boolean) {
    super(site, isMax);
    this.best = site.table.numbers(`${site.name}.value`, 'i64');
  }

  update({ columns, slots, signs, count }: Changes, running: boolean): void {
    const { values } = columns[0] as FixedColumn<BigInt64Array>;
    const best = this.best.values;
    const empty = this.empty.values;
    const { isMax } = this;
    for (let i = 0; i < count; i++) {
      const slot = slots[i];
      if (signs[i] !== 0) {
        const wins = isMax ? values[i] > best[slot] : values[i] < best[slot];
        if (wins || empty[slot] === 1) best[slot] = values[i];
        empty[slot] = 0;
      }
      if (running) this.recordOne(slot);
    }
  }

  override startResults(capacity: number): void {
    super.startResults(capacity);
    this.results = new BigInt64Array(capacity);
  }

  record(slots: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) this.recordOne(slots[i]);
  }

  private recordOne(slot: number): void {
    this.results[this.recorded] = this.best.values[slot];
    this.resultNulls[this.recorded++] = this.empty.values[slot];
  }

  finishResults(): Column {
    return { layout: 'i64', nulls: this.nulls(), values: this.results };
  }
}
