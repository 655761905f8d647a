import type { ReactNode } from 'react';

export interface Column<Row> {
  readonly title: string;
  /** `number` aligns it right, `minor` drops it from a narrow screen, and `wide` takes the spare room. */
  readonly style?: string;
  cell(row: Row, index: number): ReactNode;
}

interface Props<Row> {
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  keyOf?(this: void, row: Row): string | number;
}

export function Table<Row>({ columns, rows, keyOf }: Props<Row>): ReactNode {
  return (
    <div className="scroller">
      <table>
        <thead>
          <tr>
            {columns.map(({ title, style }) => (
              <th key={title} className={style}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={keyOf?.(row) ?? index}>
              {columns.map((column) => (
                <td key={column.title} className={column.style}>
                  {column.cell(row, index)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function SettingsTable({
  settings,
}: Readonly<{ settings: readonly (readonly [string, string])[] }>): ReactNode {
  return (
    <Table
      rows={settings.toSorted(([a], [b]) => a.localeCompare(b))}
      columns={[
        { title: 'Setting', style: 'setting', cell: ([key]) => <code>{key}</code> },
        { title: 'Value', style: 'wide wrap', cell: ([, value]) => <code>{value}</code> },
      ]}
    />
  );
}
