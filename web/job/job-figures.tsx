import type { ReactNode } from 'react';
import type { JobPage } from '../../coordinator/rest/dashboard/dashboard-routes.ts';
import {
  formatBytes,
  formatCount,
  formatAgo,
  formatRate,
  formatWatermark,
  sum,
} from '../format.ts';
import { Stat } from '../parts/layout.tsx';

export function JobFigures({
  page: { job, operators, totals, now },
}: Readonly<{ page: JobPage }>): ReactNode {
  const feeding = new Set(job.operators.flatMap(({ inputs }) => inputs.map(({ from }) => from)));
  const sources = operators.filter((_, i) => job.operators[i]?.inputs.length === 0);
  const sinks = operators.filter((_, i) => !feeding.has(i));
  const late = sum(operators.map(({ lateRows }) => lateRows));
  const skipped = sum(operators.map(({ skippedRows }) => skippedRows));
  const watermark = Math.min(...operators.map((operator) => operator.watermark ?? Infinity));
  const checkpoint = job.checkpoints.history.find(({ status }) => status === 'COMPLETED');
  const rows = (label: string, total: number, rate: number): ReactNode =>
    job.state === 'RUNNING' ? (
      <Stat label={label} value={formatRate(rate)}>
        {formatCount(total)} in all
      </Stat>
    ) : (
      <Stat label={label} value={formatCount(total)}>
        {job.restarts.total > 0 ? 'since the last restart' : 'in all'}
      </Stat>
    );
  return (
    <dl className="stats">
      {rows('Rows read', totals.read, sum(sources.map(({ rates }) => rates.rowsOut)))}
      {rows('Rows written', totals.written, sum(sinks.map(({ rates }) => rates.rowsIn)))}
      <Stat
        label="Rows rejected"
        value={formatCount(late + skipped)}
        tone={late + skipped > 0 ? 'warn' : undefined}
      >
        {formatCount(late)} late, {formatCount(skipped)} skipped
      </Stat>
      <Stat
        label="Watermark"
        value={Number.isFinite(watermark) ? formatWatermark(watermark).slice(-8) : '–'}
      >
        {Number.isFinite(watermark) ? formatWatermark(watermark).slice(0, -9) : 'none'}
      </Stat>
      <Stat label="State" value={formatBytes(totals.stateBytes)}>
        {checkpoint?.endTime ? `saved ${formatAgo(checkpoint.endTime, now)}` : 'no checkpoint'}
      </Stat>
      <Stat
        label="Restarts"
        value={job.restarts.total}
        tone={job.restarts.total > 0 ? 'warn' : undefined}
      >
        {job.failures.length > 0 ? `failed ${formatAgo(job.failures[0].time, now)}` : 'no failure'}
      </Stat>
    </dl>
  );
}
