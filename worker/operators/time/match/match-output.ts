import type { Batch } from '../../../../core/batch/batch.ts';
import { batchOfRows } from '../../../../core/batch/batch-builder.ts';
import { gatherColumn, pick } from '../../../../core/batch/select-rows.ts';
import type { Value } from '../../../../core/types/value.ts';
import type { MatchSpec } from '../../../../proto/time-operator-specs.ts';
import type { OperatorContext } from '../../operator.ts';
import { type Run, runsOf } from './attempt.ts';
import type { MatchExpressions, PartitionRows } from './match-expressions.ts';

/** Collects the matches found among the rows of one batch. */
export class MatchOutput {
  private readonly kept: readonly number[];
  private readonly rows: number[] = [];
  private readonly measures: Value[][] = [];

  constructor(
    private readonly spec: MatchSpec,
    private readonly expressions: MatchExpressions,
    private readonly context: OperatorContext,
  ) {
    const rest = [...context.inputs[0].types.keys()].filter((c) => !spec.partition.includes(c));
    this.kept = spec.pattern.allRows ? [...spec.partition, ...rest] : spec.partition;
  }

  /** With ALL ROWS PER MATCH, each row's measures see the match as far as that row. */
  add(partition: PartitionRows, last: Run): void {
    if (!this.spec.pattern.allRows) return this.addRow(partition, last);
    for (const run of runsOf(last, null)) {
      for (let to = run.from + 1; to <= run.to; to++) this.addRow(partition, { ...run, to });
    }
  }

  flush(batch: Batch): void {
    const { length } = this.rows;
    if (length === 0) return;
    const rows = Int32Array.from(this.rows.splice(0));
    const kept = pick(batch.columns, this.kept).map((column) => gatherColumn(column, rows, length));
    const measures = batchOfRows(
      this.context.outputTypes.slice(kept.length),
      this.measures.splice(0),
    );
    this.context.emit({ length, columns: [...kept, ...measures.columns], kinds: null });
  }

  private addRow(partition: PartitionRows, last: Run): void {
    this.rows.push(partition.rows[last.to - 1]);
    this.measures.push(this.expressions.measures.map((measure) => measure(partition, last)));
  }
}
