/** The rows that one stage drops: it counts them, and writes them out if the job keeps rejects. */
import type { BadRecord, JsonObject } from '../../../connectors/connector.ts';
import type { Batch } from '../../../core/batch/batch.ts';
import { FreshetError } from '../../../core/errors/freshet-error.ts';
import type { RowFailure } from '../../../core/expressions/compiler/batch-kernel.ts';
import { REJECTS_PATH } from '../../../core/settings/diagnostics.ts';
import type { Field } from '../../../core/types/data-type.ts';
import { formatTimestamp } from '../../../core/values/temporal-text.ts';
import type { Tally } from '../../../proto/checkpoint-manifest.ts';
import { type OperatorNode, titleOf } from '../../../proto/job-graph.ts';
import type { TaskContext } from '../task-context.ts';
import { originOf, withoutOrigins } from './origins.ts';
import { rowJson } from './row-json.ts';

type Reason = 'decode' | 'expression' | 'constraint' | 'late';

/** Some rows, and the columns that the plan gives them. */
export type Rows = Readonly<{ batch: Batch; fields: readonly Field[] }>;

const KINDS = ['+I', '-U', '+U', '-D'];
const LONGEST_EXAMPLE = 300;

export class Drops {
  /** Both count from the job's start: a checkpoint holds them. */
  late: number;
  skipped: number;
  /** Why the first of `skipped` was. */
  example: string;
  readonly kept: boolean;
  private readonly node: OperatorNode;
  /** The batch that the operator has in hand, and the same with its origins. */
  private inHand?: Readonly<{ plain: Batch; traced: Batch }>;

  constructor(
    private readonly task: TaskContext,
    private readonly position: number,
    earlier?: Tally,
  ) {
    this.node = task.graph.operators[position];
    this.kept = REJECTS_PATH.read(task.graph.settings) !== undefined;
    this.late = earlier?.late ?? 0;
    this.skipped = earlier?.skipped ?? 0;
    this.example = earlier?.example ?? '';
  }

  /** Gives the batch as the plan describes it. Its rows can still be placed until the next. */
  takeOrigins(traced: Batch): Batch {
    this.inHand = { plain: withoutOrigins(traced), traced };
    return this.inHand.plain;
  }

  lateRow(batch: Batch, row: number, input: number, watermark: number): void {
    this.late++;
    if (!this.kept) return;
    const fields = this.task.graph.operators[this.node.inputs[input].from].output;
    const time = Number.isFinite(watermark) ? formatTimestamp(watermark, 3) : 'its end';
    this.writeRow('late', `The watermark had reached ${time}.`, { batch, fields }, row);
  }

  /** Undefined unless the job keeps rejects, so that the generated code has nothing to catch. */
  onFailure(fields: readonly Field[]): RowFailure | undefined {
    if (!this.kept) return undefined;
    return (batch, row, error) => {
      if (!(error instanceof FreshetError) || error.report.fault !== 'data') throw error;
      this.skip(error, false);
      this.writeRow('expression', error.message, { batch, fields }, row);
    };
  }

  /** Throws `error` unless the row is `ignorable` or the job keeps rejects. */
  unfitRow(rows: Rows, row: number, error: FreshetError, ignorable = false): void {
    this.skip(error, ignorable);
    if (this.kept) this.writeRow('constraint', error.message, rows, row);
  }

  /** As `unfitRow`, for what a connector could not read or write. */
  badRecord({ error, raw, place, ignorable }: BadRecord): void {
    this.skip(error, ignorable);
    const reason = this.node.spec.kind === 'sink' ? 'constraint' : 'decode';
    if (this.kept) this.write(reason, error.message, place, `"raw":${JSON.stringify(raw)}`);
  }

  private skip(error: FreshetError, ignorable: boolean): void {
    if (!ignorable && !this.kept) throw error;
    this.skipped++;
    this.example ||= error.message.slice(0, LONGEST_EXAMPLE);
  }

  private writeRow(reason: Reason, message: string, { batch, fields }: Rows, row: number): void {
    const traced = batch === this.inHand?.plain ? this.inHand.traced : batch;
    const place = traced.columns.length > fields.length ? originOf(traced, row) : undefined;
    const content = `"kind":"${KINDS[batch.kinds?.[row] ?? 0]}","row":${rowJson(batch, row, fields)}`;
    this.write(reason, message, place, content);
  }

  /** `content` is the last members of the line's object. */
  private write(
    reason: Reason,
    message: string,
    place: JsonObject | undefined,
    content: string,
  ): void {
    const { task } = this;
    const head = JSON.stringify({
      reason,
      message,
      place,
      operator: titleOf(this.node),
      job_id: task.jobId,
      rejected_at: `${formatTimestamp(task.clock.now(), 3)}Z`,
    });
    task.rejects.add(this.position, `${head.slice(0, -1)},${content}}`);
  }
}
