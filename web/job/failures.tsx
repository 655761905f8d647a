import type { ReactNode } from 'react';
import type { JobRecord } from '../../coordinator/jobs/job-record.ts';
import type { Fault } from '../../core/errors/freshet-error.ts';
import { counted, formatTime } from '../format.ts';
import { Badge, Card, Empty } from '../parts/layout.tsx';

const FAULTS: Readonly<Record<Fault, string>> = {
  user: 'The SQL or an option',
  data: 'The data',
  external: 'Outside the job',
  internal: 'A fault in Freshet',
};

export function Failures({
  job: { failures, restarts, state },
}: Readonly<{ job: JobRecord }>): ReactNode {
  return (
    <Card
      title="Latest failures"
      aside={<span className="muted">{counted(restarts.total, 'restart')}</span>}
    >
      {failures.length === 0 && <Empty title="The job has not failed." />}
      {failures.map(({ time, report, operator, location }, i) => (
        <article key={`${time} ${i}`} className="failure">
          <p className="facts muted">
            {i === 0 && state === 'FAILED' ? (
              <Badge tone="bad">ENDED THE JOB</Badge>
            ) : (
              <Badge tone="warn">RESTARTED</Badge>
            )}
            <span>{formatTime(time)}</span>
            <span>{FAULTS[report.fault]}</span>
            {operator && <span>in {operator}</span>}
            {location && <span>on {location}</span>}
          </p>
          <p>{report.message}</p>
          {report.hint && <p className="muted">{report.hint}</p>}
          {report.stack && (
            <details>
              <summary>Stack</summary>
              <pre className="code">{report.stack}</pre>
            </details>
          )}
        </article>
      ))}
    </Card>
  );
}
