import type { ReactNode } from 'react';
import { renderFinding } from '../../coordinator/diagnostics/finding.ts';
import type { JobPage } from '../../coordinator/rest/dashboard/dashboard-routes.ts';
import { formatElapsed, formatTime, jobTitle } from '../format.ts';
import { CopyButton } from '../parts/copy-button.tsx';
import { Findings } from '../parts/findings.tsx';
import { Card, Empty, Loaded, Notice } from '../parts/layout.tsx';
import { StateBadge } from '../parts/state-badge.tsx';
import { SettingsTable } from '../parts/table.tsx';
import { linkTo, useTitle } from '../shell/routing.ts';
import { usePoll } from '../shell/use-poll.ts';
import { Checkpoints, ResumeLine } from './checkpoints.tsx';
import { Dataflow } from './dataflow.tsx';
import { Failures } from './failures.tsx';
import { JobActions } from './job-actions.tsx';
import { JobFigures } from './job-figures.tsx';

const POLL_MS = 1000;

type Props = Readonly<{ page: JobPage }>;

export function JobView({ id, tab = '' }: Readonly<{ id: string; tab?: string }>): ReactNode {
  const polled = usePoll<JobPage>(`dashboard/jobs/${encodeURIComponent(id)}`, POLL_MS);
  useTitle(polled.data ? titleOf(polled.data).slice(0, 80) : 'Job');
  return (
    <Loaded polled={polled}>
      {(page) => (
        <>
          <Heading page={page} />
          <Remarks page={page} />
          <JobFigures page={page} />
          <Tabs page={page} tab={tab} />
        </>
      )}
    </Loaded>
  );
}

function titleOf({ job }: JobPage): string {
  return jobTitle(job.kind === 'query' ? job.script.sql.slice(0, 300) : job.name);
}

function Heading({ page }: Props): ReactNode {
  const { job, now } = page;
  const { id, name, state, mode, parallelism, startTime, endTime } = job;
  return (
    <header className="job-heading">
      <div>
        <div className="job-title">
          <h1 title={name}>{titleOf(page)}</h1>
          <StateBadge state={state} />
        </div>
        <p className="facts muted">
          <span>
            <code>{id}</code> <CopyButton text={id} what="the job's id" />
          </span>
          <span>
            {mode}, parallelism {parallelism}
          </span>
          <span>
            started {formatTime(startTime)}, {endTime ? 'ran' : 'up'} for{' '}
            {formatElapsed((endTime ?? now) - startTime)}
          </span>
        </p>
      </div>
      <JobActions job={job} />
    </header>
  );
}

/** Whatever the job's owner should know before anything else. */
function Remarks({ page: { job, findings } }: Props): ReactNode {
  const failure = job.state === 'FAILED' ? job.failures.at(0)?.report : undefined;
  const savepoint = job.savepoints.at(-1);
  const stopped = savepoint?.after !== 'continue';
  // A job that has ended has its dropped rows among both.
  const warnings = job.warnings.filter((text) => !findings.map(renderFinding).includes(text));
  return (
    <>
      {failure && (
        <Notice tone="bad" hint={failure.hint}>
          {failure.message}
        </Notice>
      )}
      {!failure && <Findings findings={findings} />}
      {warnings.map((warning, i) => (
        <Notice key={i} tone="warn">
          {warning}
        </Notice>
      ))}
      {savepoint?.path && (stopped || job.endTime === undefined) && (
        <Notice tone="good" hint={<ResumeLine path={savepoint.path} />}>
          {stopped ? 'The job stopped at a savepoint.' : 'The savepoint is complete.'} To start from
          it, run the job's SQL after this line.
        </Notice>
      )}
    </>
  );
}

function Tabs({ page, tab }: Props & Readonly<{ tab: string }>): ReactNode {
  const { job } = page;
  const settings = Object.entries(job.script.settings);
  const tabs = [
    { name: '', label: 'Dataflow', content: <Dataflow page={page} /> },
    {
      name: 'checkpoints',
      label: 'Checkpoints',
      count: job.checkpoints.completed,
      content: <Checkpoints job={job} />,
    },
    {
      name: 'failures',
      label: 'Failures',
      count: job.failures.length,
      content: <Failures job={job} />,
    },
    {
      name: 'settings',
      label: 'Settings',
      content: (
        <Card title="Set for this job">
          {settings.length > 0 ? (
            <SettingsTable settings={settings} />
          ) : (
            <Empty title="Every setting has its default." />
          )}
        </Card>
      ),
    },
  ];
  const current = tabs.find(({ name }) => name === tab) ?? tabs[0];
  return (
    <>
      <nav className="tabs" aria-label="About this job">
        {tabs.map(({ name, label, count = 0 }) => (
          <a
            key={name}
            href={linkTo('jobs', job.id, name)}
            aria-current={name === current.name ? 'page' : undefined}
          >
            {label} {count > 0 && <span className="count">{count}</span>}
          </a>
        ))}
      </nav>
      {current.content}
    </>
  );
}
