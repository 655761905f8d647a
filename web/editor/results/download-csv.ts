import type { LiveTable, Row } from './live-table.ts';

/** NULL is an empty field, and an empty string is `""`. */
export function downloadCsv(table: LiveTable): void {
  const field = (value: string): string =>
    /^$|[",\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
  const line = (row: Row): string =>
    `${row.map((value) => (value === null ? '' : field(value))).join(',')}\n`;
  const lines = [table.columns.map(({ name }) => name), ...table.rows()].map(line);
  const href = URL.createObjectURL(new Blob(lines, { type: 'text/csv' }));
  Object.assign(document.createElement('a'), { href, download: 'result.csv' }).click();
  URL.revokeObjectURL(href);
}
