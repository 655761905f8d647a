/** A result as a chart: lines over a time or a number, and bars for anything else. */
import { type ReactNode, useState } from 'react';
import { formatCount } from '../../format.ts';
import { Empty } from '../../parts/layout.tsx';
import { LineChart, SERIES_COLOURS } from '../../parts/line-chart.tsx';
import {
  isNumeric,
  isTemporal,
  type LiveTable,
  type ResultColumn,
  type Row,
} from './live-table.ts';

/** Positions of columns. Without `x` rows are numbered, and without `by` there is one line. */
type Axes = Readonly<{ x: number; y: number; by: number }>;

const NONE = -1;
const MAX_BARS = 30;
const MAX_POINTS = 5000;

export function ResultChart({ table }: Readonly<{ table: LiveTable }>): ReactNode {
  const { columns } = table;
  const [axes, setAxes] = useState(() => likelyAxes(columns));
  if (axes.y === NONE) return <Empty title="A chart needs a column of numbers." />;
  const across = axes.x === NONE ? undefined : columns[axes.x];
  const asLines = !across || isTemporal(across) || isNumeric(across);
  const picker = (
    label: string,
    axis: keyof Axes,
    fits: (column: ResultColumn) => boolean,
    none?: string,
  ): ReactNode => (
    <label>
      {label}{' '}
      <select
        value={axes[axis]}
        onChange={(event) => setAxes({ ...axes, [axis]: Number(event.target.value) })}
      >
        {none && <option value={NONE}>{none}</option>}
        {columns.map(
          (column, i) =>
            fits(column) && (
              <option key={i} value={i}>
                {column.name}
              </option>
            ),
        )}
      </select>
    </label>
  );
  return (
    <div className="result-chart">
      <div className="controls muted">
        {picker('Show', 'y', isNumeric)}
        {picker('by', 'x', () => true, 'row number')}
        {asLines &&
          picker('with a line for each', 'by', (column) => !isTemporal(column), '(one line)')}
      </div>
      {asLines ? <Lines table={table} axes={axes} /> : <Bars rows={table.rows()} axes={axes} />}
    </div>
  );
}

function likelyAxes(columns: readonly ResultColumn[]): Axes {
  const time = columns.findIndex(isTemporal);
  const category = columns.findIndex((column) => !isTemporal(column) && !isNumeric(column));
  if (time !== NONE) return { x: time, y: columns.findLastIndex(isNumeric), by: category };
  if (category !== NONE) return { x: category, y: columns.findIndex(isNumeric), by: NONE };
  return { x: columns.length > 1 ? 0 : NONE, y: columns.length - 1, by: NONE };
}

function numberOf(value: string | null): number | undefined {
  return value !== null && Number.isFinite(Number(value)) ? Number(value) : undefined;
}

function Lines({
  table,
  axes: { x, y, by },
}: Readonly<{ table: LiveTable; axes: Axes }>): ReactNode {
  const overTime = x !== NONE && isTemporal(table.columns[x]);
  const positionOf = (value: string | null): number | undefined =>
    overTime ? numberOf(String(Date.parse(`${value?.replace(' ', 'T')}Z`))) : numberOf(value);
  const rows = table.rows().slice(-MAX_POINTS);
  const firstNumber = table.dropped + table.size - rows.length + 1;
  const series = new Map<string, Map<number, number>>();
  for (const [i, row] of rows.entries()) {
    const [position, value] = [x === NONE ? firstNumber + i : positionOf(row[x]), numberOf(row[y])];
    if (position === undefined || value === undefined) continue;
    const label = by === NONE ? table.columns[y].name : (row[by] ?? 'NULL');
    const points = series.get(label) ?? new Map<number, number>();
    series.set(label, points.set(position, (points.get(position) ?? 0) + value));
  }
  const shown = [...series].sort(([a], [b]) => a.localeCompare(b)).slice(0, SERIES_COLOURS);
  const xs = [...new Set(shown.flatMap(([, points]) => [...points.keys()]))].sort((a, b) => a - b);
  const lines = shown.map(([label, points]) => ({
    label,
    values: xs.map((at) => points.get(at) ?? null),
  }));
  return (
    <>
      <LineChart
        label="Chart of the result"
        axis={overTime ? 'wall-clock' : 'number'}
        xs={xs}
        lines={lines}
      />
      <p className="muted">
        Rows at one point are summed.
        {table.size > MAX_POINTS && ` These are the last ${formatCount(MAX_POINTS)} rows.`}
        {series.size > shown.length &&
          ` These are the first ${shown.length} of ${formatCount(series.size)} lines.`}
      </p>
    </>
  );
}

function Bars({ rows, axes: { x, y } }: Readonly<{ rows: readonly Row[]; axes: Axes }>): ReactNode {
  const totals = new Map<string, number>();
  for (const row of rows) {
    const label = row[x] ?? 'NULL';
    totals.set(label, (totals.get(label) ?? 0) + (numberOf(row[y]) ?? 0));
  }
  const bars = [...totals].sort(([, a], [, b]) => b - a).slice(0, MAX_BARS);
  const longest = Math.max(...bars.map(([, value]) => Math.abs(value))) || 1;
  return (
    <>
      <div className="bars" role="img" aria-label="Chart of the result">
        {bars.map(([label, value]) => (
          <div key={label}>
            <span title={label}>{label}</span>
            <i
              className={value < 0 ? 'bad' : 'info'}
              style={{ width: `${(100 * Math.abs(value)) / longest}%` }}
            />
            <span className="number">{value.toLocaleString('en')}</span>
          </div>
        ))}
      </div>
      <p className="muted">
        {totals.size < rows.length && 'Rows with one label are summed.'}
        {totals.size > bars.length &&
          ` These are the largest ${bars.length} of ${formatCount(totals.size)}.`}
      </p>
    </>
  );
}
