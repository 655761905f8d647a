import { type ReactNode, useState } from 'react';
import type { JobRow, OverviewPage } from '../../coordinator/rest/dashboard/dashboard-routes.ts';
import { jobTitle } from '../format.ts';
import { Empty, Segments } from '../parts/layout.tsx';
import { useTitle } from '../shell/routing.ts';
import { isLive, JobTable } from './job-table.tsx';

const FILTERS = {
  All: (): boolean => true,
  Running: isLive,
  Finished: ({ state }: JobRow): boolean => state === 'FINISHED',
  Failed: ({ state }: JobRow): boolean => state === 'FAILED',
  Cancelled: ({ state }: JobRow): boolean => state === 'CANCELED',
};
type Filter = keyof typeof FILTERS;

export function JobsPage({
  overview: { jobs, now },
}: Readonly<{ overview: OverviewPage }>): ReactNode {
  useTitle('Jobs');
  const [filter, setFilter] = useState<Filter>('All');
  const [search, setSearch] = useState('');
  const sought = search.trim().toLowerCase();
  const found = jobs.filter(({ id, name }) =>
    `${id} ${name} ${jobTitle(name)}`.toLowerCase().includes(sought),
  );
  const shown = found.filter(FILTERS[filter]).sort((a, b) => Number(isLive(b)) - Number(isLive(a)));
  const options = (Object.keys(FILTERS) as Filter[]).map((name): [Filter, ReactNode] => [
    name,
    <>
      {name} <span className="muted">{found.filter(FILTERS[name]).length}</span>
    </>,
  ]);
  return (
    <>
      <h1>Jobs</h1>
      <section className="card">
        <header>
          <Segments label="Status" options={options} value={filter} onChange={setFilter} />
          <input
            type="search"
            aria-label="Find a job"
            placeholder="Find by name or id"
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
        </header>
        {shown.length > 0 ? (
          <JobTable jobs={shown} now={now} />
        ) : (
          <Empty title={jobs.length > 0 ? 'No job matches.' : 'There are no jobs yet.'} />
        )}
      </section>
    </>
  );
}
