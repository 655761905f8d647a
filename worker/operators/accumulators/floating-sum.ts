/** SUM and AVG of FLOAT and DOUBLE. */
import type { Column } from '../../../core/batch/batch.ts';
import type { AggregateCall } from '../../../core/expressions/aggregate-call.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import type { Accumulator, AccumulatorSite, Changes, Partials } from './accumulator.ts';
import { bigintColumn, doubleColumn, doublesOf, nullsBelow, numbersOf } from './number-columns.ts';

export class FloatingSum implements Accumulator {
  private readonly call: AggregateCall;
  /** A sum of FLOATs is rounded at every step; a mean only at the end. */
  private readonly addsFloats: boolean;
  private readonly sums: NumberField<Float64Array>;
  private readonly counts: NumberField<Float64Array>;
  private resultSums = new Float64Array(0);
  private resultCounts = new Float64Array(0);
  private recorded = 0;

  constructor({ call, table, name }: AccumulatorSite) {
    this.call = call;
    this.addsFloats = call.type.kind === 'FLOAT' && call.name !== 'AVG';
    this.sums = table.numbers(`${name}.sum`, 'f64');
    this.counts = table.numbers(`${name}.count`, 'f64');
  }

  update({ columns, slots, signs, count }: Changes, running: boolean): void {
    const values = doublesOf(columns[0]);
    for (let i = 0; i < count; i++) {
      if (signs[i] !== 0) this.add(slots[i], signs[i] * values[i], signs[i]);
      if (running) this.recordOne(slots[i]);
    }
  }

  private add(slot: number, value: number, count: number): void {
    const sum = this.sums.values[slot] + value;
    const counted = this.counts.values[slot] + count;
    this.counts.values[slot] = counted;
    // With the last value goes any rounding error that retractions have left.
    if (counted === 0) this.sums.values[slot] = 0;
    else this.sums.values[slot] = this.addsFloats ? Math.fround(sum) : sum;
  }

  startResults(capacity: number): void {
    this.resultSums = new Float64Array(capacity);
    if (this.resultCounts.length < capacity) this.resultCounts = new Float64Array(capacity);
    this.recorded = 0;
  }

  record(slots: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) this.recordOne(slots[i]);
  }

  private recordOne(slot: number): void {
    this.resultSums[this.recorded] = this.sums.values[slot];
    this.resultCounts[this.recorded++] = this.counts.values[slot];
  }

  finishResults(): Column {
    const { call, resultSums: values, resultCounts: counts, recorded: count } = this;
    if (call.name === 'AVG') {
      for (let i = 0; i < count; i++) values[i] /= counts[i];
      if (call.type.kind === 'FLOAT') values.set(Float32Array.from(values));
    }
    return doubleColumn(values, call.name === 'SUM0' ? null : nullsBelow(counts, 1, count));
  }

  partialsOf(slots: Int32Array, count: number): Partials {
    this.startResults(count);
    this.record(slots, count);
    const columns = [doubleColumn(this.resultSums), bigintColumn(this.resultCounts, count)];
    return { columns, count };
  }

  addPartials(columns: readonly Column[], slots: Int32Array, count: number): void {
    const sums = doublesOf(columns[0]);
    const counts = numbersOf(columns[1], count);
    for (let i = 0; i < count; i++) this.add(slots[i], sums[i], counts[i]);
  }
}
