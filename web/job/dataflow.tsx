/** The job's graph, beside its throughput, its SQL and the operator that was picked. */
import { type ReactNode, useState } from 'react';
import type { OperatorOutline } from '../../coordinator/jobs/job-record.ts';
import type { JobPage } from '../../coordinator/rest/dashboard/dashboard-routes.ts';
import type { MeasuredSlice, Point } from '../../coordinator/rest/monitoring/job-history.ts';
import { formatBytes, formatCount, formatRate, formatShare, formatWatermark } from '../format.ts';
import { CopyButton } from '../parts/copy-button.tsx';
import { Icon } from '../parts/icon.tsx';
import { Card, Empty, Segments } from '../parts/layout.tsx';
import { type Line, LineChart } from '../parts/line-chart.tsx';
import { SqlText } from '../parts/sql-text.tsx';
import { type Column, Table } from '../parts/table.tsx';
import { OperatorGraph } from './operator-graph.tsx';

const CHARTS = [
  ['rows', 'Rows'],
  ['state', 'State'],
] as const;

export function Dataflow({ page }: Readonly<{ page: JobPage }>): ReactNode {
  const [picked, setPicked] = useState<string>();
  const { job, points } = page;
  const operator = job.operators.find(({ id }) => id === picked);
  return (
    <div className="dataflow">
      <Card
        title="Operators"
        aside={
          <span className="key muted">
            <i className="info" /> busy <i className="warn" /> back-pressured{' '}
            <Icon name="watermark" /> watermark
          </span>
        }
      >
        <OperatorGraph
          page={page}
          picked={picked}
          onPick={(id) => setPicked(id === picked ? undefined : id)}
        />
      </Card>
      <div className="beside">
        {operator && (
          <OperatorDetails page={page} operator={operator} onClose={() => setPicked(undefined)} />
        )}
        <History points={points} live={job.endTime === undefined} />
        <Card title="SQL" aside={<CopyButton text={job.script.sql} what="the SQL" />}>
          <SqlText sql={job.script.sql} />
        </Card>
      </div>
    </div>
  );
}

function History({
  points,
  live,
}: Readonly<{ points: readonly Point[]; live: boolean }>): ReactNode {
  const [chart, setChart] = useState<'rows' | 'state'>('rows');
  if (points.length < 2 && !live) return null;
  const line = (label: string, key: keyof Point): Line => ({
    label,
    values: points.map((point) => point[key]),
  });
  const title = chart === 'rows' ? 'Throughput' : 'State size';
  return (
    <Card
      title={title}
      aside={<Segments label="Chart" options={CHARTS} value={chart} onChange={setChart} />}
    >
      <div className="history">
        {points.length < 2 ? (
          <Empty title="The first figures are on their way." />
        ) : (
          <LineChart
            label={title}
            axis="time"
            xs={points.map(({ time }) => time)}
            lines={
              chart === 'rows'
                ? [line('read', 'read'), line('written', 'written')]
                : [line('state', 'stateBytes')]
            }
            format={chart === 'rows' ? formatRate : formatBytes}
          />
        )}
      </div>
    </Card>
  );
}

function OperatorDetails({
  page: { job, operators },
  operator,
  onClose,
}: Readonly<{ page: JobPage; operator: OperatorOutline; onClose(this: void): void }>): ReactNode {
  const slices = operators.find(({ id }) => id === operator.id)?.slices ?? [];
  const optional = (
    title: string,
    has: (slice: MeasuredSlice) => boolean,
    cell: (slice: MeasuredSlice) => ReactNode,
  ): Column<MeasuredSlice>[] => (slices.some(has) ? [{ title, style: 'number', cell }] : []);
  const columns: Column<MeasuredSlice>[] = [
    {
      title: 'Slice',
      cell: ({ idle }, i) => (
        <>
          {i}{' '}
          <span className="muted">
            {job.locations[i]}
            {idle && ', idle'}
          </span>
        </>
      ),
    },
    { title: 'Rows in', style: 'number', cell: ({ rowsIn }) => formatCount(rowsIn) },
    { title: 'Rows out', style: 'number', cell: ({ rowsOut }) => formatCount(rowsOut) },
    { title: 'Busy', style: 'number', cell: ({ rates }) => formatShare(rates.busy) },
    {
      title: 'Back-pressured',
      style: 'number',
      cell: ({ rates }) => formatShare(rates.backPressured),
    },
    ...optional(
      'State',
      ({ stateBytes }) => stateBytes > 0,
      ({ stateBytes }) => formatBytes(stateBytes),
    ),
    ...optional(
      'Late',
      ({ lateRows }) => lateRows > 0,
      ({ lateRows }) => formatCount(lateRows),
    ),
    ...optional(
      'Skipped',
      ({ skippedRows }) => skippedRows > 0,
      ({ skippedRows }) => formatCount(skippedRows),
    ),
    ...optional(
      'Watermark',
      ({ watermark }) => watermark !== undefined,
      ({ watermark }) => watermark !== undefined && formatWatermark(watermark),
    ),
  ];
  const close = (
    <button type="button" className="quiet small" aria-label="Close" onClick={onClose}>
      <Icon name="failed" />
    </button>
  );
  return (
    <div ref={reveal} className="picked">
      <Card title={operator.name} aside={close}>
        {operator.description && <pre className="code wrap">{operator.description}</pre>}
        <Table columns={columns} rows={slices} />
      </Card>
    </div>
  );
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}
