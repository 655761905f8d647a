import type { ReactNode } from 'react';
import type { OverviewPage, WorkerRow } from '../../coordinator/rest/dashboard/dashboard-routes.ts';
import { counted, formatBytes, formatAgo, jobTitle } from '../format.ts';
import { Card, Empty, Loaded, Meter } from '../parts/layout.tsx';
import { type Column, SettingsTable, Table } from '../parts/table.tsx';
import { linkTo, useTitle } from '../shell/routing.ts';
import { usePoll } from '../shell/use-poll.ts';
import { LogView } from './log-view.tsx';

const CONFIGURATION_POLL_MS = 60_000;

export function WorkersPage({
  overview: { workers, now, version },
  chosen,
}: Readonly<{ overview: OverviewPage; chosen?: string }>): ReactNode {
  useTitle('Workers');
  const configuration = usePoll<{ key: string; value: string }[]>(
    'jobmanager/config',
    CONFIGURATION_POLL_MS,
  );
  const columns: Column<WorkerRow>[] = [
    {
      title: 'Worker',
      style: 'worker',
      cell: ({ id, address, cpuCores }) => (
        <a className="job-name" href={linkTo('workers', id)}>
          <strong>{id}</strong>
          <span className="muted minor">
            {address} · {counted(cpuCores, 'core')}
          </span>
        </a>
      ),
    },
    { title: 'Slots', style: 'wide wrap', cell: (worker) => <Slots worker={worker} /> },
    {
      title: 'Memory',
      style: 'number',
      cell: ({ residentMemory, physicalMemory }) => (
        <span className="stacked">
          <span>
            {formatBytes(residentMemory)}{' '}
            <span className="muted minor">of {formatBytes(physicalMemory)}</span>
          </span>
          <Meter label="Memory" share={residentMemory / physicalMemory} />
        </span>
      ),
    },
    {
      title: 'Last heard',
      style: 'number minor',
      cell: ({ lastHeartbeat }) => formatAgo(lastHeartbeat, now),
    },
  ];
  return (
    <>
      <h1>Workers</h1>
      <section className="card">
        {workers.length > 0 ? (
          <Table columns={columns} rows={workers} keyOf={({ id }) => id} />
        ) : (
          <Empty title="No worker is up, so jobs wait.">
            Start one with <code>freshet worker</code>.
          </Empty>
        )}
      </section>
      <LogView
        workers={workers.filter(({ elastic }) => !elastic).map(({ id }) => id)}
        chosen={chosen}
      />
      <Card
        title="Configuration"
        aside={
          <span className="muted">
            Freshet {version} · <a href="metrics">Metrics</a> · <a href="openapi.json">OpenAPI</a>
          </span>
        }
      >
        <Loaded polled={configuration}>
          {(settings) =>
            settings.length > 0 ? (
              <SettingsTable settings={settings.map(({ key, value }) => [key, value])} />
            ) : (
              <Empty title="Every setting has its default." />
            )
          }
        </Loaded>
      </Card>
    </>
  );
}

function Slots({
  worker: { slots, freeSlots, elastic, tenants },
}: Readonly<{ worker: WorkerRow }>): ReactNode {
  const used = slots - freeSlots;
  return (
    <span className="slots">
      {Array.from({ length: elastic ? used : slots }, (_, slot) => {
        const job = slot < used ? tenants.at(slot) : undefined;
        if (!job) return <span key={slot} className={slot < used ? 'slot taken' : 'slot'} />;
        return (
          <a
            key={slot}
            className="slot taken"
            href={linkTo('jobs', job.id)}
            title={jobTitle(job.name)}
            aria-label={jobTitle(job.name)}
          />
        );
      })}
      <span className="muted">
        {elastic ? `${used} in use, more on demand` : `${used} of ${slots}`}
      </span>
    </span>
  );
}
