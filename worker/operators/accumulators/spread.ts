/** Variances and standard deviations, by Welford's method, which stays accurate far from zero. */
import type { Column } from '../../../core/batch/batch.ts';
import { type ColumnBuilder, createColumnBuilder } from '../../../core/batch/column-builder.ts';
import type { AggregateCall } from '../../../core/expressions/aggregate-call.ts';
import { type DataType, MAX_DECIMAL_PRECISION } from '../../../core/types/data-type.ts';
import type { Value } from '../../../core/types/value.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import type { Accumulator, AccumulatorSite, Changes, Partials } from './accumulator.ts';
import { doubleColumn, doublesOf } from './number-columns.ts';

const MAX_INT = 2 ** 31 - 1;
const MAX_BIGINT = 2n ** 63n - 1n;
/** From here on, `toFixed` writes an exponent. */
const PLAIN_LIMIT = 1e21;

export class Spread implements Accumulator {
  private readonly call: AggregateCall;
  private readonly isSample: boolean;
  private readonly isRoot: boolean;
  private readonly counts: NumberField<Float64Array>;
  private readonly means: NumberField<Float64Array>;
  /** The sum of the squared distances from the mean. */
  private readonly squares: NumberField<Float64Array>;
  private readonly results: ColumnBuilder;

  constructor({ call, table, name }: AccumulatorSite) {
    this.call = call;
    this.isSample = call.name.endsWith('_SAMP');
    this.isRoot = call.name.startsWith('STDDEV');
    this.counts = table.numbers(`${name}.count`, 'f64');
    this.means = table.numbers(`${name}.mean`, 'f64');
    this.squares = table.numbers(`${name}.squares`, 'f64');
    this.results = createColumnBuilder(call.type);
  }

  update({ columns, slots, signs, count }: Changes, running: boolean): void {
    const values = doublesOf(columns[0]);
    for (let i = 0; i < count; i++) {
      if (signs[i] !== 0) this.add(slots[i], signs[i], values[i], 0);
      if (running) this.recordOne(slots[i]);
    }
  }

  /** Adds `weight` values of the given mean and squares. A weight of -1 takes one back. */
  private add(slot: number, weight: number, mean: number, squares: number): void {
    const count = this.counts.values[slot] + weight;
    const distance = mean - this.means.values[slot];
    const newMean = count === 0 ? 0 : this.means.values[slot] + (distance * weight) / count;
    const newSquares = this.squares.values[slot] + squares + weight * distance * (mean - newMean);
    this.counts.values[slot] = count;
    this.means.values[slot] = newMean;
    this.squares.values[slot] = count <= 1 ? 0 : Math.max(newSquares, 0);
  }

  startResults(): void {} // The builder grows by itself.

  record(slots: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) this.recordOne(slots[i]);
  }

  private recordOne(slot: number): void {
    const divisor = this.counts.values[slot] - (this.isSample ? 1 : 0);
    if (divisor <= 0) return this.results.appendNull();
    const variance = this.squares.values[slot] / divisor;
    this.results.append(inType(this.isRoot ? Math.sqrt(variance) : variance, this.call.type));
  }

  finishResults(): Column {
    return this.results.finish();
  }

  partialsOf(slots: Int32Array, count: number): Partials {
    const columns = [this.counts, this.means, this.squares].map(({ values }) => {
      const picked = new Float64Array(count);
      for (let i = 0; i < count; i++) picked[i] = values[slots[i]];
      return doubleColumn(picked);
    });
    return { columns, count };
  }

  addPartials(columns: readonly Column[], slots: Int32Array, count: number): void {
    const [counts, means, squares] = columns.map(doublesOf);
    for (let i = 0; i < count; i++) {
      if (counts[i] !== 0) this.add(slots[i], counts[i], means[i], squares[i]);
    }
  }
}

/** Casts a number that is not negative. */
function inType(value: number, type: DataType): Value {
  switch (type.kind) {
    case 'FLOAT':
      return Math.fround(value);
    case 'TINYINT':
      return (Math.min(value, MAX_INT) << 24) >> 24;
    case 'SMALLINT':
      return (Math.min(value, MAX_INT) << 16) >> 16;
    case 'INT':
      return Math.min(value, MAX_INT) | 0;
    case 'BIGINT':
      return value >= 2 ** 63 ? MAX_BIGINT : BigInt(Math.trunc(value));
    case 'DECIMAL':
      if (value >= 10 ** (MAX_DECIMAL_PRECISION - type.scale)) return null;
      if (value >= PLAIN_LIMIT) return BigInt(value) * 10n ** BigInt(type.scale);
      return BigInt(value.toFixed(type.scale).replace('.', ''));
    default:
      return value;
  }
}
