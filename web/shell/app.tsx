import type { ReactNode } from 'react';
import type { OverviewPage } from '../../coordinator/rest/dashboard/dashboard-routes.ts';
import { EditorPage } from '../editor/editor-page.tsx';
import { JobView } from '../job/job-view.tsx';
import { JobsPage } from '../jobs/jobs-page.tsx';
import { Overview } from '../jobs/overview.tsx';
import { Icon } from '../parts/icon.tsx';
import { Empty, Loaded } from '../parts/layout.tsx';
import { WorkersPage } from '../workers/workers-page.tsx';
import { linkTo, useRoute } from './routing.ts';
import { toggleTheme, useTheme } from './theme.ts';
import { usePoll } from './use-poll.ts';

const SECTIONS = [
  ['', 'Overview'],
  ['jobs', 'Jobs'],
  ['sql', 'SQL'],
  ['workers', 'Workers'],
] as const;

export function App(): ReactNode {
  const [section = '', ...rest] = useRoute();
  const other = useTheme() === 'dark' ? 'light' : 'dark';
  // Flink's links to a job are #/job/running/ID/overview.
  const flinkJob = section === 'job' ? rest.find((part) => /^[0-9a-f]{32}$/.test(part)) : undefined;
  const current = section === 'job' ? 'jobs' : section.replace(/^overview$/, '');
  return (
    <>
      <header className="top">
        <a className="brand" href={linkTo()} aria-label="Freshet">
          <img src="icon.svg" alt="" width={24} height={24} />
          <span>Freshet</span>
        </a>
        <nav aria-label="Sections">
          {SECTIONS.map(([name, label]) => (
            <a key={name} href={linkTo(name)} aria-current={name === current ? 'page' : undefined}>
              {label}
            </a>
          ))}
        </nav>
        <button
          type="button"
          className="quiet"
          onClick={toggleTheme}
          aria-label={`Use the ${other} theme`}
          title={`Use the ${other} theme`}
        >
          <Icon name={other} />
        </button>
      </header>
      <Page section={current} rest={section === 'job' ? [flinkJob ?? ''] : rest} />
    </>
  );
}

function Page({
  section,
  rest: [id, tab],
}: Readonly<{ section: string; rest: readonly string[] }>): ReactNode {
  if (section === 'sql') return <EditorPage />;
  return (
    <main className="page">
      {section === 'jobs' && id ? (
        <JobView key={id} id={id} tab={tab} />
      ) : (
        <ClusterPage section={section} choice={id} />
      )}
    </main>
  );
}

/** These pages share one answer, so moving between them takes no time. */
function ClusterPage({
  section,
  choice,
}: Readonly<{ section: string; choice?: string }>): ReactNode {
  const overview = usePoll<OverviewPage>('dashboard/overview');
  return (
    <Loaded polled={overview}>
      {(data) => {
        if (section === '') return <Overview overview={data} />;
        if (section === 'jobs') return <JobsPage overview={data} />;
        if (section === 'workers') return <WorkersPage overview={data} chosen={choice} />;
        return <Empty title="There is no such page." />;
      }}
    </Loaded>
  );
}
