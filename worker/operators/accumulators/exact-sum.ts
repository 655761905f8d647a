/** SUM and AVG of integers, in 64 bits, and of decimals, in 128: words of 32 bits with carries. */
import type { Column, NullMask } from '../../../core/batch/batch.ts';
import { getInt128, setInt128 } from '../../../core/batch/int128.ts';
import type { AggregateCall } from '../../../core/expressions/aggregate-call.ts';
import {
  type DataType,
  type DecimalType,
  MAX_DECIMAL_PRECISION,
} from '../../../core/types/data-type.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import {
  type Accumulator,
  type AccumulatorSite,
  allAdded,
  type Changes,
  type Partials,
} from './accumulator.ts';
import {
  bigintColumn,
  nullsBelow,
  numbersOf,
  unsignedWords,
  WORD,
  widened,
} from './number-columns.ts';

const DECIMAL_LIMIT = 10n ** BigInt(MAX_DECIMAL_PRECISION);
/** A sum whose top word is nearer to zero than this is within the limit. */
const SAFE_TOP_WORD = Number(DECIMAL_LIMIT >> 96n);
/** The same for a 64-bit sum that a double holds exactly. */
const EXACT_TOP_WORD = 2 ** 21;

export class ExactSum implements Accumulator {
  private readonly call: AggregateCall;
  private readonly width: number;
  private readonly sums: NumberField<BigInt64Array>;
  private readonly counts: NumberField<Float64Array>;
  private resultSums = new Uint32Array(0);
  private resultCounts = new Float64Array(0);
  private recorded = 0;

  constructor({ call, table, name }: AccumulatorSite) {
    this.call = call;
    this.width = call.type.kind === 'DECIMAL' ? 4 : 2;
    this.sums = table.numbers(`${name}.sum`, this.width === 4 ? 'i128' : 'i64');
    this.counts = table.numbers(`${name}.count`, 'f64');
  }

  update({ columns, slots, signs, count }: Changes, running: boolean): void {
    const { width } = this;
    const values = widened(columns[0], width, count);
    const sums = unsignedWords(this.sums.values);
    const counts = this.counts.values;
    for (let row = 0; row < count; row++) {
      const slot = slots[row];
      const sign = signs[row];
      if (sign !== 0) {
        counts[slot] += sign;
        for (let i = 0, carry = 0; i < width; i++) {
          const total = sums[slot * width + i] + sign * values[row * width + i] + carry;
          sums[slot * width + i] = total;
          carry = Math.floor(total / WORD);
        }
      }
      if (running) this.recordOne(sums, slot);
    }
  }

  startResults(capacity: number): void {
    this.resultSums = new Uint32Array(capacity * this.width);
    if (this.resultCounts.length < capacity) this.resultCounts = new Float64Array(capacity);
    this.recorded = 0;
  }

  record(slots: Int32Array, count: number): void {
    const sums = unsignedWords(this.sums.values);
    for (let i = 0; i < count; i++) this.recordOne(sums, slots[i]);
  }

  private recordOne(sums: Uint32Array, slot: number): void {
    const { width, resultSums } = this;
    const at = this.recorded++;
    for (let i = 0; i < width; i++) resultSums[at * width + i] = sums[slot * width + i];
    this.resultCounts[at] = this.counts.values[slot];
  }

  finishResults(): Column {
    const { call, resultSums: words, resultCounts: counts, recorded: count } = this;
    const nulls = call.name === 'SUM0' ? null : nullsBelow(counts, 1, count);
    const values = new BigInt64Array(words.buffer);
    if (call.type.kind !== 'DECIMAL') {
      if (call.name === 'AVG') divideIntegers(words, values, counts, count);
      if (call.type.kind === 'BIGINT') return { layout: 'i64', nulls, values };
      return { layout: 'i32', nulls, values: narrowed(words, call.type, count) };
    }
    const checked = withOverflows(nulls, words, values, count);
    if (call.name !== 'AVG') return { layout: 'i128', nulls: checked, values };
    const digits = call.type.scale - (call.args[0].type as DecimalType).scale;
    return {
      layout: 'i128',
      nulls: divideDecimals(values, digits, counts, checked, count),
      values,
    };
  }

  partialsOf(slots: Int32Array, count: number): Partials {
    this.startResults(count);
    this.record(slots, count);
    const layout = this.width === 4 ? 'i128' : 'i64';
    const sums: Column = { layout, nulls: null, values: new BigInt64Array(this.resultSums.buffer) };
    return { columns: [sums, bigintColumn(this.resultCounts, count)], count };
  }

  addPartials(columns: readonly Column[], slots: Int32Array, count: number): void {
    this.update({ columns, slots, signs: allAdded(count), count }, false);
    const added = numbersOf(columns[1], count);
    const counts = this.counts.values;
    for (let i = 0; i < count; i++) counts[slots[i]] += added[i] - 1; // The update counted one.
  }
}

/** Divides in place, towards zero. `words` and `values` are the same memory. */
function divideIntegers(
  words: Uint32Array,
  values: BigInt64Array,
  counts: Float64Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    if (counts[i] <= 1) continue;
    const top = words[2 * i + 1] | 0;
    if (Math.abs(top) >= EXACT_TOP_WORD) {
      values[i] /= BigInt(counts[i]);
      continue;
    }
    const mean = Math.trunc((top * WORD + words[2 * i]) / counts[i]);
    words[2 * i] = mean;
    words[2 * i + 1] = Math.floor(mean / WORD);
  }
}

/** The low bits of each 64-bit integer, as they would have wrapped in `type`. */
function narrowed(words: Uint32Array, type: DataType, count: number): Int32Array {
  const shift = type.kind === 'TINYINT' ? 24 : type.kind === 'SMALLINT' ? 16 : 0;
  const values = new Int32Array(count);
  for (let i = 0; i < count; i++) values[i] = (words[2 * i] << shift) >> shift;
  return values;
}

function overflows(value: bigint): boolean {
  return value >= DECIMAL_LIMIT || value <= -DECIMAL_LIMIT;
}

/** A decimal that outgrows 38 digits is NULL. */
function withOverflows(
  given: NullMask,
  words: Uint32Array,
  values: BigInt64Array,
  count: number,
): NullMask {
  let nulls = given;
  for (let i = 0; i < count; i++) {
    if (Math.abs(words[4 * i + 3] | 0) < SAFE_TOP_WORD || !overflows(getInt128(values, i)))
      continue;
    nulls ??= new Uint8Array(count);
    nulls[i] = 1;
  }
  return nulls;
}

/** Divides in place, with `digits` more places, rounding halves away from zero. */
function divideDecimals(
  values: BigInt64Array,
  digits: number,
  counts: Float64Array,
  given: NullMask,
  count: number,
): NullMask {
  const twiceScaled = 2n * 10n ** BigInt(digits);
  let nulls = given;
  for (let i = 0; i < count; i++) {
    if (nulls !== null && nulls[i] === 1) continue;
    const twice = (getInt128(values, i) * twiceScaled) / BigInt(counts[i]);
    const mean = (twice + (twice < 0n ? -1n : 1n)) / 2n;
    setInt128(values, i, mean);
    if (!overflows(mean)) continue;
    nulls ??= new Uint8Array(count);
    nulls[i] = 1;
  }
  return nulls;
}
