/** EXPLAIN ANALYZE: runs a job with its output thrown away, and shows what each operator did. */
import { openSource } from '../../connectors/registry.ts';
import { ANALYZE_DURATION, REJECTS_DISCARD } from '../../core/settings/diagnostics.ts';
import type { JobGraph, OperatorNode } from '../../proto/job-graph.ts';
import type { JobMetrics, OperatorMetrics } from '../jobs/job-metrics.ts';
import { hasEnded, type JobRecord } from '../jobs/job-record.ts';
import { errorOf } from '../jobs/job-service.ts';
import { drawTrees } from '../planner/explain.ts';
import { listResult, type Result } from '../session/result.ts';
import type { Session } from '../session/session.ts';
import { renderFinding } from './finding.ts';
import { explainSilence } from './silence/explain-silence.ts';
import { count, counted, duration, size } from './wording.ts';

const NOWHERE = {
  kind: 'sink',
  table: {
    name: { catalog: '', database: '', name: 'nowhere' },
    columns: [],
    primaryKey: [],
    partitionKeys: [],
    options: { connector: 'blackhole' },
  },
  request: { metadata: [], changelog: 'retract', overwrite: false, staticPartition: {} },
  singleWriter: false,
} as const;

export async function explainAnalyze(
  { jobs, output }: Session,
  graph: JobGraph,
  sql: string,
): Promise<Result> {
  const { settings, operators } = graph;
  const ends = operators.every(
    ({ spec }) => spec.kind !== 'source' || openSource(spec.table, settings).bounded,
  );
  const trial = {
    ...graph,
    name: 'explain-analyze',
    settings: { ...settings, [REJECTS_DISCARD.key]: 'true' },
    operators: operators.map(withoutOutput),
  };
  const query = await jobs.query(trial, sql, output);
  let report = listResult('result', []);

  async function finish(cancelled: AbortSignal): Promise<void> {
    const timeUp = new AbortController();
    const timer = ends
      ? undefined
      : setTimeout(() => timeUp.abort(), ANALYZE_DURATION.read(settings));
    try {
      await jobs.wait(query.id, AbortSignal.any([cancelled, timeUp.signal]));
    } catch (error) {
      if (!timeUp.signal.aborted) throw error;
    } finally {
      clearTimeout(timer);
    }
    const [before, seen] = await Promise.all([jobs.status(query.id), jobs.metrics(query.id)]);
    const reasons = explainSilence(before, seen, Date.now()).map(renderFinding);
    const record = await jobs.cancel(query.id);
    const failure =
      hasEnded(before.state) || record.state === 'FAILED' ? errorOf(record) : undefined;
    if (failure) throw failure;
    report = listResult('result', [describe(graph, record, await jobs.metrics(query.id), reasons)]);
  }

  return {
    ...report,
    finish,
    next: () => report.next(),
    async stop() {
      await query.return?.();
    },
  };
}

/** A sink keeps its columns, and so its constraints. */
function withoutOutput(node: OperatorNode): OperatorNode {
  const { spec } = node;
  if (spec.kind === 'collect') return { ...node, spec: NOWHERE };
  if (spec.kind !== 'sink') return node;
  const table = { ...spec.table, partitionKeys: [], options: NOWHERE.table.options };
  return { ...node, spec: { ...spec, table, request: NOWHERE.request } };
}

function describe(
  graph: JobGraph,
  record: JobRecord,
  { operators, since }: JobMetrics,
  reasons: readonly string[],
): string {
  const busy = operators.reduce((sum, { busyMs }) => sum + busyMs, 0);
  const elapsed = duration((record.endTime ?? 0) - (since || record.startTime));
  const outcome =
    record.state === 'FINISHED'
      ? `It ran to the end of its input in ${elapsed}`
      : `It was stopped after ${elapsed}, as '${ANALYZE_DURATION.key}' says`;
  return [
    `== Plan (${graph.mode}), as it ran ==`,
    ...drawTrees(graph, (position) =>
      figures(graph.operators[position], operators[position], busy),
    ),
    '',
    `${outcome}, at parallelism ${graph.parallelism}. Nothing was written.`,
    ...reasons,
  ].join('\n');
}

function figures(
  { inputs, spec }: OperatorNode,
  metrics: OperatorMetrics | undefined,
  allBusyMs: number,
): string[] {
  if (!metrics) return [];
  const { rowsIn, rowsOut, busyMs, lateRows, skippedRows, slices } = metrics;
  const state = slices.reduce((sum, { signs }) => sum + (signs?.peakStateBytes ?? 0), 0);
  const emits = spec.kind !== 'sink' && spec.kind !== 'collect';
  return [
    inputs.length > 0 && `${counted(rowsIn)} in`,
    emits && `${inputs.length > 0 ? count(rowsOut) : counted(rowsOut)} out`,
    `${busyMs < 100 ? busyMs.toFixed(1) : count(busyMs)} ms (${Math.round((100 * busyMs) / (allBusyMs || 1))}%)`,
    state > 0 && `state ${size(state)}`,
    lateRows > 0 && `${count(lateRows)} late`,
    skippedRows > 0 && `${count(skippedRows)} skipped`,
  ].filter((figure) => figure !== false);
}
