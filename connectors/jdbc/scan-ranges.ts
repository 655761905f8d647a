import { userError } from '../../core/errors/freshet-error.ts';
import type { ConnectorTable } from '../../core/tables/connector-table.ts';
import type { Field } from '../../core/types/data-type.ts';
import { isNumeric, isTimestamp } from '../../core/types/families.ts';
import type { JdbcOptions } from './jdbc-options.ts';

/** Range i goes from `bounds[i]` to just before the next bound. Only the last includes its end. */
export type ScanRanges = Readonly<{ column: Field; bounds: readonly bigint[] }>;

const MAX_RANGES = 10_000n;

/** Null for a table that is read in one piece. */
export function scanRangesOf(options: JdbcOptions, table: ConnectorTable): ScanRanges | null {
  const name = options['scan.partition.column'];
  const wanted = options['scan.partition.num'];
  const low = options['scan.partition.lower-bound'];
  const high = options['scan.partition.upper-bound'];
  if ([name, wanted, low, high].every((value) => value === undefined)) return null;
  if (name === undefined || wanted === undefined || low === undefined || high === undefined) {
    throw userError(
      "The options 'scan.partition.column', '.num', '.lower-bound' and '.upper-bound' need each other.",
    );
  }
  if (low > high) throw userError("'scan.partition.lower-bound' is above the upper bound.");
  const column = table.columns.find((candidate) => candidate.name === name);
  if (
    !column ||
    !(isNumeric(column.type) || isTimestamp(column.type) || column.type.kind === 'DATE')
  ) {
    throw userError(
      `'scan.partition.column' must be a number, date or timestamp of the table, not ${name}.`,
    );
  }
  const width = high - low + 1n;
  const count = [BigInt(wanted), width, MAX_RANGES].reduce((a, b) => (a < b ? a : b));
  const starts = Array.from({ length: Number(count) }, (_, i) => low + (width * BigInt(i)) / count);
  return { column, bounds: [...starts, high] };
}
