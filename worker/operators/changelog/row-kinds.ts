/** Operators that read or rewrite the kinds of rows, and nothing else. */
import { type Column, type FixedColumn, RowKind } from '../../../core/batch/batch.ts';
import { gatherBatch } from '../../../core/batch/select-rows.ts';
import type { FromChangelogSpec } from '../../../proto/operator-specs.ts';
import type { Operator, OperatorContext } from '../operator.ts';

export function createDropUpdateBefore(context: OperatorContext): Operator {
  return {
    onBatch(batch) {
      const { kinds, length } = batch;
      if (kinds === null) return context.emit(batch);
      const rows = new Int32Array(length);
      let kept = 0;
      for (let row = 0; row < length; row++)
        if (kinds[row] !== RowKind.UPDATE_BEFORE) rows[kept++] = row;
      context.emit(kept === length ? batch : gatherBatch(batch, rows, kept));
    },
  };
}

export function createToChangelog(context: OperatorContext): Operator {
  return {
    onBatch({ length, columns, kinds }) {
      const values = kinds === null ? new Int32Array(length) : new Int32Array(kinds);
      const kind: Column = { layout: 'i32', nulls: null, values };
      context.emit({ length, columns: [...columns, kind], kinds: null });
    },
  };
}

export function createFromChangelog(spec: FromChangelogSpec, context: OperatorContext): Operator {
  return {
    onBatch({ length, columns }) {
      const { values } = columns[spec.column] as FixedColumn<Int32Array>;
      const kinds = context.changelog === 'append' ? null : new Uint8Array(values);
      context.emit({ length, columns, kinds });
    },
  };
}
