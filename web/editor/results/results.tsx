/** The outcome of the last run: that of its last statement, or of an earlier one that is picked. */
import { type ReactNode, useState } from 'react';
import { locate, renderError } from '../../../core/errors/render-error.ts';
import { counted, formatCount, formatElapsed } from '../../format.ts';
import { Findings } from '../../parts/findings.tsx';
import { Icon } from '../../parts/icon.tsx';
import { Badge, Empty, Notice, Segments } from '../../parts/layout.tsx';
import { linkTo } from '../../shell/routing.ts';
import { goTo } from '../code-editor.ts';
import type { Step } from '../step.ts';
import { workbench } from '../workbench.ts';
import { downloadCsv } from './download-csv.ts';
import type { LiveTable } from './live-table.ts';
import { ResultChart } from './result-chart.tsx';
import { ChangeGrid, RowGrid } from './result-grid.tsx';

type View = 'table' | 'changes' | 'chart';
type Props = Readonly<{ step: Step }>;

const VIEWS = [
  ['table', 'Table'],
  ['changes', 'Changelog'],
  ['chart', 'Chart'],
] as const;
const ICONS = { running: 'waiting', done: 'done', stopped: 'stop', failed: 'failed' } as const;

export function Results(): ReactNode {
  const { steps, sessionWasLost } = workbench;
  const [picked, setPicked] = useState<Step>();
  const [view, setView] = useState<View>('table');
  const step = picked && steps.includes(picked) ? picked : steps.at(-1);
  return (
    <section className="card results" aria-label="Result">
      {steps.length > 1 && (
        <nav className="steps" aria-label="Statements">
          {steps.map((each) => (
            <button
              key={each.statement.offset}
              ref={each === step ? reveal : undefined}
              type="button"
              className={`quiet ${each.status}`}
              aria-pressed={each === step}
              onClick={() => setPicked(each)}
            >
              <Icon name={ICONS[each.status]} />
              <span>{each.statement.text.slice(0, 80)}</span>
            </button>
          ))}
        </nav>
      )}
      {sessionWasLost && (
        <Notice
          tone="warn"
          hint="Its temporary objects and settings are gone: run their statements again."
        >
          The session had ended, so a new one is open.
        </Notice>
      )}
      {step ? (
        <>
          {step.kind === 'query' && step.table && (
            <Toolbar step={step} table={step.table} view={view} onView={setView} />
          )}
          <Remarks step={step} />
          <Outcome key={step.startTime} step={step} view={step.kind === 'query' ? view : 'table'} />
        </>
      ) : (
        <Empty title="Results appear here.">
          A SELECT updates as rows arrive. An INSERT starts a job that runs on.
        </Empty>
      )}
    </section>
  );
}

function reveal(element: HTMLElement | null): void {
  element?.parentElement?.scrollTo({ left: element.offsetLeft - 200 });
}

function Toolbar({
  step,
  table,
  view,
  onView,
}: Props &
  Readonly<{ table: LiveTable; view: View; onView(this: void, view: View): void }>): ReactNode {
  const { status, paused, startTime, endTime = Date.now(), jobId = '' } = step;
  function togglePause(): void {
    step.paused = !paused;
    workbench.changed();
  }
  return (
    <header>
      <span className="controls">
        <Segments label="View" options={VIEWS} value={view} onChange={onView} />
        {status === 'running' && (
          <Badge tone={paused ? 'warn' : 'good'}>{paused ? 'PAUSED' : 'LIVE'}</Badge>
        )}
        <span className="muted">
          {table.dropped > 0
            ? `the last ${formatCount(table.size)} of ${counted(table.size + table.dropped, 'row')}`
            : counted(table.size, 'row')}
          {table.updates && ` from ${counted(table.changeCount, 'change')}`}
          {status === 'stopped' ? ', stopped after ' : ' in '}
          {formatElapsed(endTime - startTime)}
        </span>
      </span>
      <span className="controls">
        <a href={linkTo('jobs', jobId)}>Dataflow</a>
        {status === 'running' && (
          <button type="button" className="quiet" onClick={togglePause}>
            <Icon name={paused ? 'run' : 'pause'} /> {paused ? 'Resume' : 'Pause'}
          </button>
        )}
        <button type="button" className="quiet" onClick={() => downloadCsv(table)}>
          <Icon name="download" /> CSV
        </button>
      </span>
    </header>
  );
}

function Remarks({ step: { diagnosis, error, statement, status, paused } }: Props): ReactNode {
  const { notices = [], warnings = [], findings = [] } = diagnosis ?? {};
  return (
    <div className="remarks">
      {error && (
        <Notice
          tone="bad"
          hint={
            error.span && (
              <button
                type="button"
                onClick={() => goTo(statement.offset + (error.span?.start ?? 0))}
              >
                Go to the error
              </button>
            )
          }
        >
          <samp>{renderError(locate(error, workbench.script, undefined, statement.offset))}</samp>
        </Notice>
      )}
      {status === 'running' && !paused && <Findings findings={findings} />}
      {warnings.map((text, i) => (
        <Notice key={i} tone="warn">
          {text}
        </Notice>
      ))}
      {notices.map((text, i) => (
        <Notice key={i} tone="plain">
          {text}
        </Notice>
      ))}
    </div>
  );
}

function Outcome({
  step: { kind, table, status, jobId = '' },
  view,
}: Props & Readonly<{ view: View }>): ReactNode {
  if (status === 'failed' && !table?.size) return null;
  if (kind === 'done') return <Empty title="Done." />;
  if (!table) return <Empty title={status === 'running' ? 'Working…' : 'Stopped.'} />;
  if (kind === 'job') {
    return (
      <Empty title="The job has been submitted.">
        It runs on without this page:{' '}
        <a href={linkTo('jobs', jobId)}>
          open job <code>{jobId}</code>
        </a>
      </Empty>
    );
  }
  if (view === 'chart') return <ResultChart table={table} />;
  if (view === 'changes') return <ChangeGrid table={table} />;
  return (
    <RowGrid
      table={table}
      running={status === 'running'}
      newestFirst={kind === 'query' && status !== 'done' && !table.updates}
    />
  );
}
