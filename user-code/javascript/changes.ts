/** Between batches and rows as objects: for the library, and for users' connectors. */
import { BatchBuilder } from '../../core/batch/batch-builder.ts';
import { type Batch, ROW_KIND_SIGNS, RowKind } from '../../core/batch/batch.ts';
import { readRow } from '../../core/batch/read-values.ts';
import { dataError } from '../../core/errors/freshet-error.ts';
import { type Field, row as rowType } from '../../core/types/data-type.ts';
import { MisfitError, rowFromJs, rowToJs } from './values.ts';

export type Row = Record<string, unknown>;
/** An insert, the two halves of an update, or a delete. */
export type ChangeKind = '+I' | '-U' | '+U' | '-D';

export interface Change<Values = Row> {
  readonly kind: ChangeKind;
  readonly row: Values;
}

export function changesIn(batch: Batch, columns: readonly Field[]): Change[] {
  const types = columns.map(({ type }) => type);
  const convert = rowToJs(columns);
  return Array.from({ length: batch.length }, (_, row) => ({
    kind: ROW_KIND_SIGNS[batch.kinds?.[row] ?? RowKind.INSERT],
    row: convert(readRow(batch, types, row)),
  }));
}

/** A row is an object, or an array in the order of `columns`. Without `kinds`, all are inserts. */
export function batchOf(
  rows: readonly unknown[],
  columns: readonly Field[],
  kinds?: readonly ChangeKind[],
): Batch {
  const builder = new BatchBuilder(columns.map(({ type }) => type));
  const convert = rowFromJs(columns);
  try {
    for (const [i, row] of rows.entries()) {
      const values = convert(row);
      if (!values) throw new MisfitError(row, rowType(columns));
      const kind = ROW_KIND_SIGNS.indexOf(kinds ? kinds[i] : '+I');
      if (kind < 0) throw dataError(`A change's kind is one of ${ROW_KIND_SIGNS.join(', ')}.`);
      builder.appendRow(values, kind);
    }
  } catch (cause) {
    throw cause instanceof MisfitError ? dataError(`${cause.message}.`, { cause }) : cause;
  }
  return builder.finish();
}
