import { describe, expect, test } from 'vitest';
import { batchOfRows } from '../../core/batch/batch-builder.ts';
import type { BytesColumn } from '../../core/batch/batch.ts';
import { readRows } from '../../core/batch/read-values.ts';
import { compileCalc } from '../../core/expressions/compile-calc.ts';
import { compilePredicate } from '../../core/expressions/compile-predicate.ts';
import { columnRef, type Expr, literal } from '../../core/expressions/expr.ts';
import { castTo } from '../../core/functions/casts/cast-to.ts';
import { BIGINT, decimal, INT, STRING, varchar } from '../../core/types/data-type.ts';
import { call, context } from './context.ts';

const int = (value: number) => literal(value, INT);

const TYPES = [BIGINT, INT, STRING];
const [price, count, label] = TYPES.map((type, i) => columnRef(i, type));
const batch = batchOfRows(TYPES, [
  [1000n, 4, 'größer'],
  [9223372036854775807n, 0, '12'],
  [null, null, null],
]);

function run(projections: Expr[], condition?: Expr) {
  const types = projections.map(({ type }) => type);
  return readRows(compileCalc({ condition, projections }, context)(batch), types);
}

describe('a calc', () => {
  test('passes columns on without copying them, through a cast that only relabels too', () => {
    const projections = [label, castTo(columnRef(2, varchar(6)), STRING)];
    const { columns } = compileCalc({ projections }, context)(batch);
    expect(columns[0]).toBe(batch.columns[2]);
    expect(columns[1]).toBe(batch.columns[2]);
  });

  test('cuts text without copying its bytes', () => {
    const cut = castTo(label, varchar(4));
    const { columns } = compileCalc({ projections: [cut] }, context)(batch);
    expect((columns[0] as BytesColumn).data).toBe((batch.columns[2] as BytesColumn).data);
    expect(run([cut])).toEqual([['größ'], ['12'], [null]]);
  });

  test('keeps the kinds of the rows that pass', () => {
    const calc = compileCalc(
      { condition: call('=', count, int(0)), projections: [count] },
      context,
    );
    expect([...calc({ ...batch, kinds: Uint8Array.of(0, 3, 1) }).kinds!]).toEqual([3]);
  });

  test('multiplies exactly beyond 64 bits', () => {
    const product = call('*', price, literal(908n, decimal(4, 3)));
    expect(run([product])).toEqual([[908_000n], [9223372036854775807n * 908n], [null]]);
  });

  test('evaluates neither an untaken branch nor a row that the filter drops', () => {
    const [quotient, positive] = [call('/', int(100), count), call('>', count, int(0))];
    expect(run([call('CASE', positive, quotient, int(-1))])).toEqual([[25], [-1], [-1]]);
    expect(run([quotient], positive)).toEqual([[25]]);
  });

  test('names the call and the values that failed', () => {
    expect(() => run([call('/', int(100), count)])).toThrow('100 / 0 failed: Division by zero.');
    expect(() => run([castTo(label, INT)])).toThrow("CAST failed: 'größer' is not a valid INT.");
  });
});

test('a predicate gives the rows where it is TRUE, and not those where it is NULL', () => {
  const rows = new Int32Array(batch.length);
  const passed = compilePredicate(call('<>', label, literal('größer', STRING)), context)(
    batch,
    rows,
  );
  expect([...rows.subarray(0, passed)]).toEqual([1]);
});
