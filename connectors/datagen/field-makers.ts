/** Makes datagen's columns. The usual types are written straight into their arrays. */
import { allocateFixed } from '../../core/batch/arrays.ts';
import { layoutOf } from '../../core/batch/layout.ts';
import type { DataType } from '../../core/types/data-type.ts';
import { isBinary, isFloating, isInteger, isText } from '../../core/types/families.ts';
import type { Value } from '../../core/types/value.ts';
import { daysOfMillis, millisOfDay } from '../../core/values/calendar.ts';
import { fitsPrecision, pow10 } from '../../core/values/decimal.ts';
import { wrapInteger } from '../../core/values/integers.ts';
import { timestampOf, truncateMillis } from '../../core/values/timestamps.ts';
import { boxedMaker } from '../generated/boxed-maker.ts';
import { collectionMaker } from '../generated/collections.ts';
import type { ColumnMaker } from '../generated/paced-scanner.ts';
import type { Random } from '../generated/random.ts';
import { withNulls } from '../generated/random-nulls.ts';
import type { FieldPlan } from './field-options.ts';

const HEX_DIGITS = Buffer.from('0123456789abcdef');
/** A range within this keeps its values, and its width, exact as doubles. */
const SAFE_BOUND = 2n ** 52n;

export function fieldMaker(plan: FieldPlan, parent: Random, now: () => number): ColumnMaker {
  if (plan.options.kind === 'sequence') return sequenceMaker(plan);
  const random = parent.fork(plan.path);
  return withNulls(randomMaker(plan, random, now), plan.options['null-rate'], random.fork('null'));
}

/** For a column of 32 or 64 bits whose values are exact as doubles. It makes no bigint. */
function wholeMaker(layout: 'i32' | 'i64', valueAt: (row: number) => number): ColumnMaker {
  return ({ first, stride, count }) => {
    const values = allocateFixed(layout, count);
    const words = new Int32Array(values.buffer);
    for (let i = 0; i < count; i++) {
      const value = valueAt(first + i * stride);
      if (layout === 'i32') {
        words[i] = value;
      } else {
        words[2 * i] = value;
        words[2 * i + 1] = Math.floor(value / 2 ** 32);
      }
    }
    return { layout, nulls: null, values };
  };
}

function wordLayout({ type, range }: FieldPlan): 'i32' | 'i64' | undefined {
  const layout = layoutOf(type);
  const isSafe = range[0] > -SAFE_BOUND && range[1] < SAFE_BOUND;
  return isSafe && (layout === 'i32' || layout === 'i64') ? layout : undefined;
}

function sequenceValue(value: bigint, type: DataType): Value {
  if (isInteger(type)) return wrapInteger(value, type.kind);
  if (isFloating(type)) return type.kind === 'FLOAT' ? Math.fround(Number(value)) : Number(value);
  if (type.kind === 'DECIMAL') {
    const unscaled = value * pow10(type.scale);
    return fitsPrecision(unscaled, type.precision) ? unscaled : null;
  }
  if (isText(type)) return String(value);
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64BE(value);
  return bytes;
}

function sequenceMaker(plan: FieldPlan): ColumnMaker {
  const { type, range } = plan;
  const layout = (type.kind === 'INT' || type.kind === 'BIGINT') && wordLayout(plan);
  const start = Number(range[0]);
  if (layout) return wholeMaker(layout, (row) => start + row);
  return boxedMaker(type, (row) => sequenceValue(BigInt(range[0]) + BigInt(row), type));
}

function exactMaker(plan: FieldPlan, random: Random): ColumnMaker {
  const [min, max] = plan.range.map(BigInt);
  const [least, width] = [Number(min), Number(max - min) + 1];
  const layout = wordLayout(plan);
  if (layout) return wholeMaker(layout, () => least + random.below(width));
  if (layoutOf(plan.type) === 'f64')
    return boxedMaker(plan.type, () => least + random.below(width));
  if (max - min !== 2n ** 64n - 1n || plan.type.kind !== 'BIGINT') {
    return boxedMaker(plan.type, () => min + random.bigintBelow(max - min + 1n));
  }
  return ({ count }) => {
    const words = new Int32Array(2 * count);
    for (let i = 0; i < words.length; i++) words[i] = random.int32();
    return { layout: 'i64', nulls: null, values: new BigInt64Array(words.buffer) };
  };
}

/** Text is hexadecimal digits, as in Flink. */
function bytesMaker({ type, length, options }: FieldPlan, random: Random): ColumnMaker {
  const bitsEach = isBinary(type) ? 8 : 4;
  const varies = options['var-len'] && length > 0;
  return ({ count }) => {
    const data = Buffer.allocUnsafeSlow(count * length);
    const starts = new Int32Array(count);
    const ends = new Int32Array(count);
    let at = 0;
    for (let row = 0; row < count; row++) {
      const end = at + (varies ? 1 + random.below(length) : length);
      starts[row] = at;
      ends[row] = end;
      while (at < end) {
        const bits = random.int32();
        for (let shift = 0; shift < 32 && at < end; shift += bitsEach) {
          data[at++] = bitsEach === 8 ? bits >> shift : HEX_DIGITS[(bits >> shift) & 15];
        }
      }
    }
    return { layout: 'bytes', nulls: null, data: data.subarray(0, at), starts, ends };
  };
}

/** Reads the clock once for each batch. */
function clockMaker(
  type: DataType,
  now: () => number,
  valueAt: (now: number) => Value,
): ColumnMaker {
  let time = 0;
  const make = boxedMaker(type, () => valueAt(time));
  return (rows) => {
    time = now();
    return make(rows);
  };
}

function randomMaker(plan: FieldPlan, random: Random, now: () => number): ColumnMaker {
  const { type } = plan;
  const parts = plan.parts.map((part) => fieldMaker(part, random, now));
  switch (type.kind) {
    case 'BOOLEAN':
      return boxedMaker(type, () => random.int32() < 0);
    case 'FLOAT':
    case 'DOUBLE': {
      const [min, max] = plan.range.map(Number);
      const round = type.kind === 'FLOAT' ? Math.fround : Number;
      return boxedMaker(type, () => {
        const share = random.fraction();
        return round(Math.min(max, Math.max(min, min * (1 - share) + max * share)));
      });
    }
    case 'CHAR':
    case 'VARCHAR':
    case 'BINARY':
    case 'VARBINARY':
      return bytesMaker(plan, random);
    case 'DATE':
      return clockMaker(type, now, daysOfMillis);
    case 'TIME':
      return clockMaker(type, now, (time) => truncateMillis(millisOfDay(time), type.precision));
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ': {
      const past = plan.options['max-past'];
      return clockMaker(type, now, (time) =>
        timestampOf(time - random.below(past), 0, type.precision),
      );
    }
    case 'ROW':
      return (rows) => ({ layout: 'struct', nulls: null, fields: parts.map((make) => make(rows)) });
    case 'ARRAY':
    case 'MAP':
    case 'MULTISET':
      return collectionMaker(type, plan.length, parts);
    default:
      return exactMaker(plan, random);
  }
}
