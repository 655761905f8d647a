/** UNNEST, and any table function that can give the rows of a call as an array. */
import type { Column, FixedColumn, ListColumn, StructColumn } from '../../../core/batch/batch.ts';
import { itemTypeOf } from '../../../core/batch/layout.ts';
import { gatherOrNull, NO_ROW } from '../../../core/batch/pad-rows.ts';
import { gatherBatch } from '../../../core/batch/select-rows.ts';
import { compileCalc } from '../../../core/expressions/compile-calc.ts';
import { columnRef } from '../../../core/expressions/expr.ts';
import { type ArrayType, type DataType, INT } from '../../../core/types/data-type.ts';
import type { FlatMapSpec } from '../../../proto/operator-specs.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { repeatRows } from './repeat-rows.ts';

export function createFlatMap(spec: FlatMapSpec, context: OperatorContext): Operator {
  const { call, kept, ordinality, outer } = spec;
  const collection = call.name === 'UNNEST' ? call.args[0] : call;
  const carriedOn = kept.map((index) => columnRef(index, context.inputs[0].types[index]));
  const { onFailure } = context;
  const evaluate = compileCalc({ projections: [collection, ...carriedOn], onFailure }, context);
  const { type } = collection;
  const itemType = type.kind === 'MULTISET' ? type.element : itemTypeOf(type as ArrayType);
  return {
    *onBatch(input) {
      const batch = evaluate(input);
      const given = batch.columns[0] as ListColumn;
      const lists = rowMakers(given, type, itemType, batch.length);
      const sizes = sizesOf(lists, batch.length);
      const times = outer ? sizes.map((size) => size || 1) : sizes;
      const carried = { ...batch, columns: batch.columns.slice(1) };
      for (const { rows, turns, length } of repeatRows(times, context.batchSize)) {
        const items = rows.map((row, i) =>
          sizes[row] === 0 ? NO_ROW : lists.starts[row] + turns[i],
        );
        const item = gatherOrNull(lists.items, itemType, items, length);
        const { columns, kinds } = gatherBatch(carried, rows, length);
        const added = item.layout === 'struct' ? [...item.fields] : [item];
        if (ordinality) added.push(positionsOf(turns, items));
        context.emit({ length, columns: [...columns, ...added], kinds });
        yield;
      }
    },
  };
}

function sizesOf({ nulls, starts, ends }: ListColumn, count: number): Int32Array {
  const sizes = new Int32Array(count);
  for (let i = 0; i < count; i++)
    if (nulls === null || nulls[i] === 0) sizes[i] = ends[i] - starts[i];
  return sizes;
}

function positionsOf(turns: Int32Array, items: Int32Array): Column {
  const column: Column = { layout: 'i32', nulls: null, values: turns.map((turn) => turn + 1) };
  const rows = items.map((item, i) => (item === NO_ROW ? NO_ROW : i));
  return gatherOrNull(column, INT, rows, rows.length);
}

/** The lists of the items that make rows: a counted element makes many, and a NULL ROW none. */
function rowMakers(
  lists: ListColumn,
  type: DataType,
  itemType: DataType,
  count: number,
): ListColumn {
  const counted = type.kind === 'MULTISET' ? (lists.items as StructColumn).fields : null;
  const elements = counted ? counted[0] : lists.items;
  const times = counted && (counted[1] as FixedColumn<Int32Array>).values;
  const skipped = elements.layout === 'struct' ? elements.nulls : null;
  if (times === null && skipped === null) return lists;
  const sizes = sizesOf(lists, count);
  const offsets = new Int32Array(count + 1);
  const picked: number[] = [];
  for (let row = 0; row < count; row++) {
    const start = lists.starts[row];
    for (let item = start; item < start + sizes[row]; item++) {
      if (skipped?.[item] === 1) continue;
      for (let i = 0; i < (times?.[item] ?? 1); i++) picked.push(item);
    }
    offsets[row + 1] = picked.length;
  }
  const items = gatherOrNull(elements, itemType, Int32Array.from(picked), picked.length);
  return { layout: 'list', nulls: null, items, starts: offsets, ends: offsets.subarray(1) };
}
