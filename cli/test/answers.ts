/** A result as the lines that a test file holds: the columns, then one JSON array for each row. */
import { isRetraction, ROW_KIND_SIGNS } from '../../core/batch/batch.ts';
import { userError } from '../../core/errors/freshet-error.ts';
import type { DataType, Field } from '../../core/types/data-type.ts';
import { formatType } from '../../core/types/format-type.ts';
import { formatValue } from '../../core/values/format-value.ts';
import type { TimeZone } from '../../core/values/time-zone.ts';
import type { Change } from '../../coordinator/session/result.ts';
import type { Check } from './test-file.ts';

/** Sums taken in another order differ by about this share. */
const TOLERANCES = { DOUBLE: 1e-12, FLOAT: 1e-6 };

export function answerOf(
  columns: readonly Field[],
  changes: readonly Change[],
  zone: TimeZone,
  check: Check,
): string[] {
  const heading = columns.map(fieldName).join(' | ');
  const log = changes.map(({ kind, values }) => {
    const texts = values.map((value, i) =>
      value === null ? null : formatValue(value, columns[i].type, zone),
    );
    return `${ROW_KIND_SIGNS[kind]} ${JSON.stringify(texts)}`;
  });
  if (check === 'changelog') return [heading, ...log];
  const rows = finalRows(log);
  return [heading, ...(check === 'ordered' ? rows : rows.sort())];
}

/** An expected answer of any check, as one of the check `rows`. */
export function asUnordered([heading, ...lines]: readonly string[], check: Check): string[] {
  return [heading, ...(check === 'changelog' ? finalRows(lines) : lines).toSorted()];
}

function finalRows(log: readonly string[]): string[] {
  const rows: (string | undefined)[] = [];
  const places = new Map<string, number[]>();
  for (const line of log) {
    const row = line.slice(3);
    const own = places.get(row) ?? [];
    places.set(row, own);
    if (!isRetraction(ROW_KIND_SIGNS.findIndex((sign) => line.startsWith(sign)))) {
      own.push(rows.push(row) - 1);
      continue;
    }
    const place = own.pop();
    if (place === undefined)
      throw userError(`The query took back a row that it never gave: ${line}`);
    rows[place] = undefined;
  }
  return rows.filter((row) => row !== undefined);
}

/** Without nullability or backticks, and an interval by its kind alone. */
function typeName(type: DataType): string {
  switch (type.kind) {
    case 'INTERVAL_YEAR_MONTH':
    case 'INTERVAL_DAY_TIME':
      return type.kind;
    case 'ARRAY':
    case 'MULTISET':
      return `${type.kind}<${typeName(type.element)}>`;
    case 'MAP':
      return `MAP<${typeName(type.key)}, ${typeName(type.value)}>`;
    case 'ROW':
      return `ROW<${type.fields.map(fieldName).join(', ')}>`;
    default:
      return formatType(type, { nullability: false });
  }
}

function fieldName({ name, type }: Field): string {
  return `${name} ${typeName(type)}`;
}

export function agrees(expected: readonly string[], actual: readonly string[]): boolean {
  if (expected.length !== actual.length || expected[0] !== actual[0]) return false;
  const tolerances = (actual[0] ?? '')
    .split(' | ')
    .map(
      (column) =>
        Object.entries(TOLERANCES).find(([name]) => column.endsWith(` ${name}`))?.[1] ?? 0,
    );
  return expected.every((line, i) => line === actual[i] || rowsAgree(line, actual[i], tolerances));
}

function rowsAgree(expected: string, actual: string, tolerances: readonly number[]): boolean {
  const [left, right] = [parseRow(expected), parseRow(actual)];
  if (!left || !right || left.sign !== right.sign || left.cells.length !== right.cells.length)
    return false;
  return left.cells.every((cell, i) => {
    const other = right.cells[i];
    if (cell === other) return true;
    // Equal numbers must be spelt alike.
    if (cell === null || other === null || Number(cell) === Number(other)) return false;
    return Math.abs(Number(cell) - Number(other)) <= (tolerances[i] ?? 0) * Math.abs(Number(cell));
  });
}

function parseRow(line: string): Readonly<{ sign: string; cells: readonly unknown[] }> | undefined {
  const start = line.indexOf('[');
  try {
    return start < 0
      ? undefined
      : { sign: line.slice(0, start), cells: JSON.parse(line.slice(start)) as unknown[] };
  } catch {
    return undefined;
  }
}
