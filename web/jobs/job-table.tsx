import type { ReactNode } from 'react';
import type { JobRow } from '../../coordinator/rest/dashboard/dashboard-routes.ts';
import {
  formatAgo,
  formatBytes,
  formatElapsed,
  formatRate,
  formatTime,
  jobTitle,
} from '../format.ts';
import { StateBadge } from '../parts/state-badge.tsx';
import { type Column, Table } from '../parts/table.tsx';
import { linkTo } from '../shell/routing.ts';

export function isLive({ endTime }: Pick<JobRow, 'endTime'>): boolean {
  return endTime === undefined;
}

export function readRate({ state, points }: JobRow): number {
  return state === 'RUNNING' ? (points.at(-1)?.read ?? 0) : 0;
}

/** Its columns suit the jobs in it: those that have ended have no throughput. */
export function JobTable({
  jobs,
  now,
}: Readonly<{ jobs: readonly JobRow[]; now: number }>): ReactNode {
  const live: Column<JobRow>[] = [
    {
      title: 'Rows read',
      style: 'number minor',
      cell: (job) => job.points.length > 0 && <Throughput job={job} />,
    },
    {
      title: 'State size',
      style: 'number minor',
      cell: ({ points }) => points.length > 0 && formatBytes(points[points.length - 1].stateBytes),
    },
    {
      title: 'Checkpoint',
      style: 'number minor',
      cell: (job) => isLive(job) && job.lastCheckpoint && formatAgo(job.lastCheckpoint, now),
    },
  ];
  const columns: Column<JobRow>[] = [
    { title: 'Job', style: 'wide', cell: (job) => <JobName job={job} /> },
    { title: 'Status', cell: ({ state }) => <StateBadge state={state} /> },
    ...(jobs.some(isLive) ? live : []),
    {
      title: 'Restarts',
      style: 'number minor',
      cell: ({ restarts }) => <span className={restarts > 0 ? 'warn' : 'muted'}>{restarts}</span>,
    },
    { title: 'Started', style: 'number minor', cell: ({ startTime }) => formatTime(startTime) },
    {
      title: 'Duration',
      style: 'number minor',
      cell: ({ startTime, endTime = now }) => formatElapsed(endTime - startTime),
    },
  ];
  return <Table columns={columns} rows={jobs} keyOf={({ id }) => id} />;
}

function JobName({ job: { id, name, notice } }: Readonly<{ job: JobRow }>): ReactNode {
  return (
    <a className="job-name" href={linkTo('jobs', id)} title={name}>
      <strong>{jobTitle(name)}</strong>
      <span className="muted">
        <code>{id.slice(0, 8)}</code>
        {notice && ` · ${notice}`}
      </span>
    </a>
  );
}

function Throughput({ job }: Readonly<{ job: JobRow }>): ReactNode {
  const values = job.points.map(({ read }) => read);
  const most = Math.max(...values, 1);
  const step = 80 / Math.max(values.length - 1, 1);
  const line = values.map((value, i) => `${i * step},${21 - (18 * value) / most}`).join(' ');
  return (
    <span className="throughput">
      <svg viewBox="0 0 80 22" aria-hidden="true">
        <polygon points={`0,22 ${line} ${(values.length - 1) * step},22`} />
        <polyline points={line} />
      </svg>
      <span>{formatRate(readRate(job))}</span>
    </span>
  );
}
