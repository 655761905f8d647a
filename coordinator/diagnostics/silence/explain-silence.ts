/**
 * Says why a job gives no rows. It is a pure function of the record and the metrics, so any process
 * can answer for any job. Lengths of time come from the slots, so stale metrics raise no alarm.
 */
import { PARALLELISM } from '../../../core/settings/execution.ts';
import type { JobMetrics } from '../../jobs/job-metrics.ts';
import type { JobRecord } from '../../jobs/job-record.ts';
import { droppedRows } from '../dropped-rows.ts';
import type { Finding } from '../finding.ts';
import {
  FIRST_PATIENCE_MS,
  isQuiet,
  LATER_PATIENCE_MS,
  type Observed,
  observe,
} from '../observed-job.ts';
import { duration } from '../wording.ts';
import { heldUp, unpublished } from './sinks.ts';
import { whereRowsStop } from './where-rows-stop.ts';

/** A slot reports every two seconds, and the report may take as long again to be stored. */
const STUCK_MS = 8000;

export function explainSilence(record: JobRecord, metrics: JobMetrics, now: number): Finding[] {
  const operators = observe(record, metrics);
  const sinks = operators.filter(({ role }) => role.kind === 'sink' || role.kind === 'collect');
  const dropped = droppedRows(operators);
  if (record.state === 'FINISHED') {
    return [...dropped, ...whereRowsStop(sinks.filter(({ metrics: { rowsIn } }) => rowsIn === 0))];
  }
  if (record.state !== 'RUNNING') return [...notRunning(record, now), ...dropped];

  const held = [...stuck(record, operators, now), ...operators.flatMap(heldUp)];
  if (held.length > 0) return [...held, ...dropped];
  const stops = whereRowsStop(sinks.filter(isSilent));
  const findings = [...dropped, ...stops, ...sinks.flatMap(unpublished)];
  // Rows that were dropped a while ago say less about the silence than a problem that lasts.
  const rank = (finding: Finding): number =>
    finding.level === 'waiting'
      ? 3
      : finding.cause === 'future-timestamp'
        ? 0
        : dropped.includes(finding)
          ? 2
          : 1;
  return findings.sort((a, b) => rank(a) - rank(b));
}

function isSilent(sink: Observed): boolean {
  const rows = sink.pulse('rowsIn');
  return !sink.metrics.ended && isQuiet(rows, rows.begun ? LATER_PATIENCE_MS : FIRST_PATIENCE_MS);
}

function notRunning({ state, notice, failures, timestamps }: JobRecord, now: number): Finding[] {
  const problem = { cause: 'not-running', level: 'problem' } as const;
  if (notice?.includes('waiting for slots')) {
    const hint = `Start another worker, end another job, or lower '${PARALLELISM.key}'.`;
    return [{ ...problem, cause: 'no-slots', message: notice, hint }];
  }
  const [failure] = failures;
  if (failure && (state === 'FAILED' || state === 'RESTARTING')) {
    const hint = failure.report.hint ?? 'It gives no rows until that is mended.';
    const message = state === 'FAILED' ? 'The job has failed.' : 'The job is restarting.';
    return [{ ...problem, message: `${message} ${failure.report.message}`, hint }];
  }
  const waited = now - (timestamps[state] ?? now);
  if ((state !== 'CREATED' && state !== 'RESTARTING') || waited < FIRST_PATIENCE_MS) return [];
  const message = `The job has been starting for ${duration(waited)}.`;
  const hint =
    'It loads its state and connects to its tables. If this lasts, check their addresses.';
  return [{ ...problem, level: waited < LATER_PATIENCE_MS ? 'waiting' : 'problem', message, hint }];
}

function stuck(record: JobRecord, [first]: readonly Observed[], now: number): Finding[] {
  const heard = first?.signs.length === record.parallelism ? first.least(({ time }) => time) : 0;
  const unheard = now - Math.max(heard, record.timestamps.RUNNING ?? now);
  if (unheard < STUCK_MS) return [];
  const message = `A slot of the job has been busy with one step for ${duration(unheard)}.`;
  const hint =
    'Look for a regular expression that backtracks or a function that loops. The job can be cancelled.';
  return [{ cause: 'busy', level: 'problem', message, hint }];
}
