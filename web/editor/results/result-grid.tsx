import { type ReactNode, useState } from 'react';
import { formatCount } from '../../format.ts';
import { Empty } from '../../parts/layout.tsx';
import { isNumeric, type LiveTable, type ResultColumn, type Row } from './live-table.ts';

const PAGE_ROWS = 100;
/** A longer value would slow the page. The CSV file has all of it. */
const CELL_LENGTH = 20_000;
const SIGNS = { INSERT: '+I', UPDATE_BEFORE: '-U', UPDATE_AFTER: '+U', DELETE: '-D' };

type Order = Readonly<{ column: number; descending: boolean }>;

export function RowGrid({
  table,
  running,
  newestFirst,
}: Readonly<{ table: LiveTable; running: boolean; newestFirst: boolean }>): ReactNode {
  const [order, setOrder] = useState<Order>();
  const [wantedPage, setPage] = useState(0);
  const { columns } = table;
  const rows = table.rows();
  if (order) rows.sort(comparing(order, isNumeric(columns[order.column])));
  else if (newestFirst) rows.reverse();
  const lastPage = Math.max(0, Math.ceil(rows.length / PAGE_ROWS) - 1);
  const page = Math.min(wantedPage, lastPage);
  const first = page * PAGE_ROWS;
  const shown = rows.slice(first, first + PAGE_ROWS);

  /** Ascending, then descending, then as they came. */
  function cycleOrder(column: number): void {
    if (order?.column !== column) setOrder({ column, descending: false });
    else setOrder(order.descending ? undefined : { column, descending: true });
  }

  const direction = order?.descending ? 'descending' : 'ascending';
  return (
    <>
      <div className="scroller grid">
        <table>
          <thead>
            <tr>
              {columns.map((column, i) => (
                <th
                  key={i}
                  className={styleOf(column)}
                  aria-sort={order?.column === i ? direction : undefined}
                >
                  <button
                    type="button"
                    title={`${column.logicalType.type}: click to sort`}
                    onClick={() => cycleOrder(i)}
                  >
                    {column.name}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, i) => (
              <tr key={i}>
                <Cells row={row} columns={columns} />
              </tr>
            ))}
          </tbody>
        </table>
        {rows.length === 0 && <Empty title={running ? 'No rows yet.' : 'No rows.'} />}
      </div>
      {(lastPage > 0 || (newestFirst && rows.length > 1)) && (
        <footer className="controls muted">
          Rows {formatCount(first + 1)} to {formatCount(first + shown.length)}
          {newestFirst && !order && ', newest first'}
          <button
            type="button"
            className="quiet"
            disabled={page === 0}
            onClick={() => setPage(page - 1)}
          >
            Previous
          </button>
          <button
            type="button"
            className="quiet"
            disabled={page === lastPage}
            onClick={() => setPage(page + 1)}
          >
            Next
          </button>
        </footer>
      )}
    </>
  );
}

export function ChangeGrid({
  table: { columns, changes },
}: Readonly<{ table: LiveTable }>): ReactNode {
  return (
    <>
      <div className="scroller grid">
        <table>
          <thead>
            <tr>
              <th>op</th>
              {columns.map((column, i) => (
                <th key={i} className={styleOf(column)}>
                  {column.name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {changes.toReversed().map(({ kind, fields }, i) => (
              <tr key={i}>
                <td className={SIGNS[kind].startsWith('+') ? 'good' : 'bad'}>{SIGNS[kind]}</td>
                <Cells row={fields} columns={columns} />
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <footer className="controls muted">
        The last {formatCount(changes.length)}, newest first
      </footer>
    </>
  );
}

function Cells({
  row,
  columns,
}: Readonly<{ row: Row; columns: readonly ResultColumn[] }>): ReactNode {
  return row.map((value, i) => (
    <td key={i} className={styleOf(columns[i])}>
      {value === null ? <i className="muted">NULL</i> : value.slice(0, CELL_LENGTH)}
      {value !== null && value.length > CELL_LENGTH && '…'}
    </td>
  ));
}

function styleOf(column: ResultColumn): string | undefined {
  return isNumeric(column) ? 'number' : undefined;
}

/** NULL is the least. Numbers that a double cannot tell apart are told apart by their digits. */
function comparing({ column, descending }: Order, numeric: boolean): (a: Row, b: Row) => number {
  function compare(a: string | null, b: string | null): number {
    if (a === null || b === null) return Number(b === null) - Number(a === null);
    const byText = Number(a > b) - Number(a < b);
    return numeric ? Number(a) - Number(b) || byText * (Math.sign(Number(a)) || 1) : byText;
  }
  return (a, b) => compare(a[column], b[column]) * (descending ? -1 : 1);
}
