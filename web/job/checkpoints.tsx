import type { ReactNode } from 'react';
import type { CheckpointEntry, JobRecord } from '../../coordinator/jobs/job-record.ts';
import { quoteString } from '../../core/types/quoting.ts';
import { formatBytes, formatCount, formatElapsed, formatTime } from '../format.ts';
import { CopyButton } from '../parts/copy-button.tsx';
import { Badge, Card, Empty, Notice } from '../parts/layout.tsx';
import { type Column, Table } from '../parts/table.tsx';

const TONES = { COMPLETED: 'good', IN_PROGRESS: 'info', FAILED: 'bad' } as const;

export function Checkpoints({ job }: Readonly<{ job: JobRecord }>): ReactNode {
  const { history, retained, completed, failed, lastRestore } = job.checkpoints;
  const savepoints = job.savepoints.flatMap(({ path }) => path ?? []).reverse();
  const place = ({ failure, path = '', savepoint, status }: CheckpointEntry): ReactNode => {
    if (failure) return <span className="bad">{failure}</span>;
    if (status !== 'COMPLETED') return null;
    const mayBeKept = job.endTime === undefined || job.state === 'FAILED';
    return savepoint || (mayBeKept && retained.includes(path)) ? (
      <code>{path}</code>
    ) : (
      <span className="muted">superseded</span>
    );
  };
  const columns: Column<CheckpointEntry>[] = [
    { title: 'Id', cell: ({ id, savepoint }) => (savepoint ? `${id} · savepoint` : id) },
    {
      title: 'Status',
      cell: ({ status }) => <Badge tone={TONES[status]}>{status.replace('_', ' ')}</Badge>,
    },
    { title: 'Started', style: 'number', cell: ({ triggerTime }) => formatTime(triggerTime) },
    {
      title: 'Took',
      style: 'number',
      cell: ({ triggerTime, endTime }) => endTime && formatElapsed(endTime - triggerTime),
    },
    {
      title: 'Size',
      style: 'number',
      cell: ({ bytes }) => bytes !== undefined && formatBytes(bytes),
    },
    { title: 'Where', style: 'wide wrap minor', cell: place },
  ];
  return (
    <>
      {lastRestore && (
        <Notice tone="info" hint={<code>{lastRestore.path}</code>}>
          Restored from {lastRestore.savepoint ? 'a savepoint' : `checkpoint ${lastRestore.id}`} at{' '}
          {formatTime(lastRestore.time)}.
        </Notice>
      )}
      <Card
        title="Latest checkpoints"
        aside={
          <span className="muted">
            {formatCount(completed)} completed, {formatCount(failed)} failed
          </span>
        }
      >
        {history.length > 0 ? (
          <Table columns={columns} rows={history} keyOf={({ id }) => id} />
        ) : (
          <Empty title="There are none.">
            Checkpoints are taken of INSERT jobs in streaming mode.
          </Empty>
        )}
      </Card>
      {savepoints.length > 0 && (
        <Card title="Savepoints">
          <Table
            rows={savepoints}
            columns={[
              {
                title: 'To start from one',
                style: 'wide wrap',
                cell: (path) => <ResumeLine path={path} />,
              },
            ]}
          />
        </Card>
      )}
    </>
  );
}

export function ResumeLine({ path }: Readonly<{ path: string }>): ReactNode {
  const line = `SET 'execution.state-recovery.path' = ${quoteString(path)};`;
  return (
    <>
      <code>{line}</code> <CopyButton text={line} what="this line" />
    </>
  );
}
