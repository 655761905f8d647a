import { dataError } from '../../core/errors/freshet-error.ts';
import { type Field, STRING } from '../../core/types/data-type.ts';
import { formatType } from '../../core/types/format-type.ts';
import type { Value } from '../../core/types/value.ts';
import { quoteValue } from '../../core/values/format-value.ts';
import type { TimeZone } from '../../core/values/time-zone.ts';
import type { BadRecord } from '../connector.ts';
import { type Cells, cellParser } from './cells.ts';

/** Gives undefined for a row that was rejected. `table` says where the row came from. */
export type RowReader = (cells: Cells, table: string) => Value[] | undefined;

/** The first cells are those of `columns`; any more are left alone. */
export function rowReader(
  columns: readonly Field[],
  zone: TimeZone,
  reject: (record: BadRecord) => void,
): RowReader {
  const parsers = columns.map(({ type }) => cellParser(type, zone));
  return (cells, table) => {
    const values: Value[] = [];
    for (let i = 0; i < columns.length; i++) {
      const [cell, { name, type }] = [cells[i], columns[i]];
      const value = cell === null ? (type.nullable ? null : undefined) : parsers[i](cell);
      if (value === undefined) {
        const problem = `${quoteValue(cell, STRING, zone)} is not a valid ${formatType(type)}`;
        const error = dataError(`${table}, column ${name}: ${problem}.`, {
          hint: 'Declare the column with a type that holds it. STRING holds any value.',
        });
        reject({ error, raw: JSON.stringify(cells), place: { table }, ignorable: false });
        return undefined;
      }
      values.push(value);
    }
    return values;
  };
}
