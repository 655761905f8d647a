/** Makes a source's output of what its connector has read. */
import type { Batch } from '../../../core/batch/batch.ts';
import { filterBatch } from '../../../core/batch/select-rows.ts';
import { dataError } from '../../../core/errors/freshet-error.ts';
import { compileCalc } from '../../../core/expressions/compile-calc.ts';
import type { EvaluationContext } from '../../../core/expressions/evaluation-context.ts';
import type { Field } from '../../../core/types/data-type.ts';
import type { SourceSpec } from '../../../proto/operator-specs.ts';
import type { Drops } from '../rejects/drops.ts';
import { passOrigins } from '../rejects/origins.ts';

export interface Completion {
  readonly output: readonly Field[];
  readonly context: EvaluationContext;
  /** Whether every row needs its event time. */
  readonly timed: boolean;
  /** Whether the batches have origins. */
  readonly traced: boolean;
  readonly drops: Pick<Drops, 'onFailure' | 'unfitRow'>;
}

/** Adds the computed columns, and drops or refuses the rows that fail in them or have no time. */
export function completeRows(
  { table, request, computed, watermark }: SourceSpec,
  { output, context, timed, traced, drops }: Completion,
): (batch: Batch) => Batch {
  const metadata = request.metadata.map(({ key, type }) => ({ name: key, type }));
  const read = [...request.columns, ...metadata];
  const projections = computed && [...computed, ...(traced ? passOrigins(read.length) : [])];
  const compute = projections
    ? compileCalc({ projections, onFailure: drops.onFailure(read) }, context)
    : (batch: Batch): Batch => batch;
  if (!timed || !watermark) return compute;

  const title = `Column ${output[watermark.rowtime].name} of table ${table.name.name}`;
  const timeless = dataError(`${title} is its event time, and a row has NULL for it.`, {
    hint: 'Give such rows a time, with COALESCE in a computed column that has the watermark.',
  });
  return (fetched) => {
    const batch = compute(fetched);
    const { nulls } = batch.columns[watermark.rowtime];
    if (!nulls?.subarray(0, batch.length).includes(1)) return batch;
    return filterBatch(batch, (row) => {
      if (nulls[row] === 1) drops.unfitRow({ batch, fields: output }, row, timeless);
      return nulls[row] === 0;
    });
  };
}
