/** The little of a plan that explaining silence needs. A job's record holds it for each operator. */
import { and } from '../../core/expressions/conditions.ts';
import { SOURCE_IDLE_TIMEOUT } from '../../core/settings/tasks.ts';
import { watermarkOptions } from '../../core/tables/watermark-options.ts';
import type { JobGraph, OperatorNode } from '../../proto/job-graph.ts';
import type { OperatorSpec, SourceSpec } from '../../proto/operator-specs.ts';
import type { TimeColumn } from '../../proto/time-operator-specs.ts';
import { Formatter } from '../planner/explain/format-expr.ts';

export interface OperatorRole {
  readonly kind: string;
  /** Of a source, a sink or a lookup. */
  readonly table?: string;
  readonly connector?: string;
  /** The condition of a calc, or what a source was told that it may skip by. */
  readonly filter?: string;
  /** What it waits for. For a source, that it makes watermarks. */
  readonly clock?: TimeColumn['clock'];
  /** Whether its times are instants, to be shown in the session's zone. */
  readonly zoned?: boolean;
  /** Whether a source sets idle splits aside. */
  readonly idles?: boolean;
  /** Whether a join emits only the rows that have partners. */
  readonly needsPartners?: boolean;
  /** How long a sink keeps a file open across checkpoints. */
  readonly rollover?: string;
}

export function roleOf(node: OperatorNode, graph: JobGraph): OperatorRole {
  const { spec, inputs } = node;
  const time = timeOf(spec);
  const table = 'table' in spec ? spec.table : undefined;
  const condition = spec.kind === 'calc' ? spec.condition : null;
  return {
    kind: spec.kind,
    table: table?.name.name,
    connector: table?.options.connector,
    filter: condition
      ? new Formatter(graph.operators[inputs[0].from].output).expr(condition)
      : undefined,
    clock: time?.clock,
    zoned: time && (time.zoned || time.clock === 'processing'),
    needsPartners: 'type' in spec ? spec.type === 'inner' || spec.type === 'semi' : undefined,
    rollover:
      spec.kind === 'sink' ? table?.options['sink.rolling-policy.rollover-interval'] : undefined,
    ...(spec.kind === 'source' && sourceRole(spec, node, graph)),
  };
}

function sourceRole(
  { request, watermark, table }: SourceSpec,
  { output }: OperatorNode,
  { settings }: JobGraph,
): Partial<OperatorRole> {
  const filter =
    request.filters.length > 0 ? new Formatter(output).expr(and(...request.filters)) : undefined;
  if (!watermark) return { filter };
  const idleTimeout =
    watermarkOptions(table.options).idleTimeout ?? SOURCE_IDLE_TIMEOUT.read(settings);
  const zoned = output[watermark.rowtime].type.kind === 'TIMESTAMP_LTZ';
  return { filter, clock: 'event', zoned, idles: idleTimeout > 0 };
}

function timeOf(spec: OperatorSpec): Pick<TimeColumn, 'clock' | 'zoned'> | undefined {
  if ('time' in spec) return spec.time ?? undefined;
  if ('leftTime' in spec) return spec.leftTime;
  if (spec.kind === 'windowRank') return spec.windowEnd;
  if (spec.kind === 'windowJoin') return spec.leftEnd;
  const byTime = spec.kind === 'deduplicate' && spec.keep === 'first' && spec.rowtime !== null;
  return byTime ? { clock: 'event', zoned: false } : undefined;
}
