import type { ReactNode } from 'react';
import type { OverviewPage } from '../../coordinator/rest/dashboard/dashboard-routes.ts';
import { counted, formatBytes, formatRate, sum } from '../format.ts';
import { Card, Empty, Notice, Stat } from '../parts/layout.tsx';
import { linkTo, useTitle } from '../shell/routing.ts';
import { isLive, JobTable, readRate } from './job-table.tsx';

const RECENT_JOBS = 8;

export function Overview({ overview }: Readonly<{ overview: OverviewPage }>): ReactNode {
  useTitle('Overview');
  const { jobs, now, problems } = overview;
  const live = jobs.filter(isLive);
  const ended = jobs
    .filter((job) => !isLive(job))
    .sort((a, b) => (b.endTime ?? 0) - (a.endTime ?? 0));
  return (
    <>
      <h1>Overview</h1>
      {problems.map((problem) => (
        <Notice key={problem} tone="bad">
          {problem}
        </Notice>
      ))}
      <Figures overview={overview} />
      <Card title="Running jobs">
        {live.length > 0 ? (
          <JobTable jobs={live} now={now} />
        ) : (
          <Empty title="No job is running.">
            Start one in the <a href={linkTo('sql')}>SQL editor</a>, or with{' '}
            <code>freshet sql -f script.sql</code>.
          </Empty>
        )}
      </Card>
      {ended.length > 0 && (
        <Card title="Recently ended" aside={<a href={linkTo('jobs')}>All jobs</a>}>
          <JobTable jobs={ended.slice(0, RECENT_JOBS)} now={now} />
        </Card>
      )}
    </>
  );
}

function Figures({ overview: { jobs, workers } }: Readonly<{ overview: OverviewPage }>): ReactNode {
  const inState = (wanted: string): number => jobs.filter(({ state }) => state === wanted).length;
  const waiting = inState('CREATED') + inState('RESTARTING');
  const slots = sum(workers.map((worker) => worker.slots));
  const used = slots - sum(workers.map(({ freeSlots }) => freeSlots));
  const elastic = workers.some((worker) => worker.elastic);
  return (
    <dl className="stats">
      <Stat label="Running" value={inState('RUNNING')}>
        {waiting > 0 ? (
          <span className="warn">{waiting} waiting or restarting</span>
        ) : (
          'none waiting'
        )}
      </Stat>
      <Stat label="Rows read" value={formatRate(sum(jobs.map(readRate)))}>
        by all jobs
      </Stat>
      <Stat
        label="Failed"
        value={inState('FAILED')}
        tone={inState('FAILED') > 0 ? 'bad' : undefined}
      >
        {inState('FINISHED')} finished, {inState('CANCELED')} cancelled
      </Stat>
      <Stat label="Slots in use" value={elastic ? used : `${used} of ${slots}`}>
        <a href={linkTo('workers')}>
          {elastic ? 'in this process' : `on ${counted(workers.length, 'worker')}`}
        </a>
      </Stat>
      <Stat
        label="Workers' memory"
        value={formatBytes(sum(workers.map(({ residentMemory }) => residentMemory)))}
      >
        {formatBytes(sum(jobs.map(({ points }) => points.at(-1)?.stateBytes ?? 0)))} of state
      </Stat>
    </dl>
  );
}
