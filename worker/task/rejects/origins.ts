/**
 * While a job keeps rejects, its sources add two columns that no plan knows of: where the batch is
 * from, and each row's line or offset there. Calcs pass them on, and the first other operator has
 * them taken off, so they never reach state or a sink.
 */
import type { JsonObject, Origins } from '../../../connectors/connector.ts';
import type { Batch, Column } from '../../../core/batch/batch.ts';
import { readRow } from '../../../core/batch/read-values.ts';
import { columnRef, type Expr } from '../../../core/expressions/expr.ts';
import { REJECTS_PATH, REJECTS_TRACE } from '../../../core/settings/diagnostics.ts';
import { DOUBLE, STRING } from '../../../core/types/data-type.ts';
import type { JobGraph } from '../../../proto/job-graph.ts';

/** Whether the batches of the operator at `position` have the two columns. */
export function emitsOrigins(graph: JobGraph, position: number): boolean {
  const { spec, inputs } = graph.operators[position];
  if (spec.kind === 'calc') return emitsOrigins(graph, inputs[0].from);
  const kept = REJECTS_PATH.read(graph.settings) !== undefined;
  return spec.kind === 'source' && kept && REJECTS_TRACE.read(graph.settings);
}

export function withOrigins(batch: Batch, origins?: Origins): Batch {
  const { length } = batch;
  const data = Buffer.from(origins ? JSON.stringify([origins.place, origins.unit]) : '[]');
  const ends = new Int32Array(length).fill(data.length);
  const added: Column[] = [
    { layout: 'bytes', nulls: null, data, starts: new Int32Array(length), ends },
    { layout: 'f64', nulls: null, values: origins?.numbers ?? new Float64Array(length).fill(NaN) },
  ];
  return { length, columns: [...batch.columns, ...added], kinds: batch.kinds };
}

export function withoutOrigins({ length, columns, kinds }: Batch): Batch {
  return { length, columns: columns.slice(0, -2), kinds };
}

/** The projections that pass the two columns on, for an input of `width` columns of its own. */
export function passOrigins(width: number): Expr[] {
  return [columnRef(width, STRING), columnRef(width + 1, DOUBLE)];
}

export function originOf(batch: Batch, row: number): JsonObject | undefined {
  const origins = { ...batch, columns: batch.columns.slice(-2) };
  const [text, number] = readRow(origins, [STRING, DOUBLE], row) as [string, number];
  const [place, unit] = JSON.parse(text) as [JsonObject?, string?];
  return unit === undefined || Number.isNaN(number) ? place : { ...place, [unit]: number };
}
