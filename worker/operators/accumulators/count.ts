import type { Column } from '../../../core/batch/batch.ts';
import { NONE } from '../../state/fields/field.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import {
  type Accumulator,
  type AccumulatorSite,
  type Changes,
  type Partials,
  resultsOf,
} from './accumulator.ts';
import { bigintColumn, nullsBelow, numbersOf } from './number-columns.ts';

function addUp(counts: Float64Array, slots: Int32Array, signs: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) if (slots[i] !== NONE) counts[slots[i]] += signs[i];
}

export class Count implements Accumulator {
  private readonly counts: NumberField<Float64Array>;
  private results = new Float64Array(0);
  private recorded = 0;

  constructor(
    { table, name }: AccumulatorSite,
    private readonly zeroIsNull = false,
  ) {
    this.counts = table.numbers(`${name}.count`, 'f64');
  }

  update({ slots, signs, count }: Changes, running: boolean): void {
    const counts = this.counts.values;
    if (!running) return addUp(counts, slots, signs, count);
    const results = this.results.subarray(this.recorded);
    this.recorded += count;
    for (let i = 0; i < count; i++) results[i] = counts[slots[i]] += signs[i];
  }

  startResults(capacity: number): void {
    if (this.results.length < capacity) this.results = new Float64Array(capacity);
    this.recorded = 0;
  }

  record(slots: Int32Array, count: number): void {
    const { results, recorded } = this;
    const counts = this.counts.values;
    this.recorded += count;
    for (let i = 0; i < count; i++) results[recorded + i] = counts[slots[i]];
  }

  finishResults(): Column {
    const { results, recorded } = this;
    const nulls = this.zeroIsNull ? nullsBelow(results, 1, recorded) : null;
    return bigintColumn(results, recorded, nulls);
  }

  partialsOf(slots: Int32Array, count: number): Partials {
    return { columns: [resultsOf(this, slots, count)], count };
  }

  addPartials(columns: readonly Column[], slots: Int32Array, count: number): void {
    const added = numbersOf(columns[0], count);
    const counts = this.counts.values;
    for (let i = 0; i < count; i++) counts[slots[i]] += added[i];
  }
}
