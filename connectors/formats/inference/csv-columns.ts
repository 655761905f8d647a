import { isUtf8 } from 'node:buffer';
import { dataError } from '../../../core/errors/freshet-error.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import * as types from '../../../core/types/data-type.ts';
import { OTHER_DELIMITERS, sampleRecords, separatorLine } from '../csv/csv-layout.ts';
import { type CsvOptions, type Dialect, dialectOf } from '../csv/csv-options.ts';
import { hasDecimalComma, plainNumber } from '../decoding/number-spellings.ts';
import { LINE_FEED, notUtf8, wholeInput } from '../decoding/record-reader.ts';
import type { Spellings } from '../decoding/spellings.ts';
import { evidentDateOrder } from '../decoding/time-spellings.ts';
import type { Inferred } from '../define-format.ts';
import type { FileHead } from '../format.ts';
import { numberTypeOf, timeTypeOf } from './text-types.ts';
import { widerType } from './wider-type.ts';

type Cells = readonly string[];

interface Sample {
  readonly dialect: Dialect;
  /** Those of the usual width, from the first that is more than a title. */
  readonly records: readonly Cells[];
  readonly share: number;
}

function sampleOf(head: FileHead, dialect: Dialect): Sample {
  const all = sampleRecords(head, dialect, Infinity).map(({ cells }) => cells);
  const counts = new Map<number, number>();
  for (const { length } of all) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width, count] = [...counts].toSorted((a, b) => b[1] - a[1] || b[0] - a[0]).at(0) ?? [0, 0];
  const fitting = all.filter(({ length }) => length === width);
  const first = fitting.findIndex((cells) => cells.filter((cell) => cell.trim()).length > 1);
  return {
    dialect,
    records: fitting.slice(Math.max(first, 0)),
    share: width > 1 ? count / all.length : 0,
  };
}

/** The delimiter that gives most lines one width. A comma loses a tie, since numbers have them. */
function bestSample(head: FileHead, options: CsvOptions, dialect: Dialect): Sample {
  const named = options['field-delimiter'] ?? separatorLine(head)?.[1].charCodeAt(0);
  if (named !== undefined) return sampleOf(head, { ...dialect, delimiter: named });
  return OTHER_DELIMITERS.map((delimiter) => sampleOf(head, { ...dialect, delimiter })).reduce(
    (best, other) => (other.share > 0.5 && other.share >= best.share ? other : best),
    sampleOf(head, dialect),
  );
}

function cellType(cell: string, options: CsvOptions, spellings: Spellings): DataType {
  const text = cell.trim();
  if (text === '' || cell === options['null-literal']) return types.NULL;
  if (/^(?:true|false)$/i.test(text)) return types.BOOLEAN;
  if (/^(?:NaN|[+-]?Infinity|[+-]?inf)$/.test(text)) return types.DOUBLE;
  const number = plainNumber(text, spellings);
  const numeric = typeof number === 'string' ? numberTypeOf(number) : undefined;
  return timeTypeOf(text, spellings) ?? numeric ?? types.STRING;
}

function namesOf(header: Cells): string[] {
  const taken = new Set<string>();
  return header.map((cell, index) => {
    let name = cell.trim() || `f${index}`;
    while (taken.has(name)) name += `_${index}`;
    taken.add(name);
    return name;
  });
}

function refuseOtherEncodings({ bytes, complete }: FileHead, prefix: string): void {
  const lines = complete ? bytes : bytes.subarray(0, bytes.lastIndexOf(LINE_FEED) + 1);
  if (isUtf8(lines)) return;
  const { message, hint } = notUtf8(wholeInput(lines), 0, lines.length, prefix);
  throw dataError(message, { hint });
}

/** A first line of nothing but words is a header. What is found is given as options too. */
export function csvColumns(head: FileHead, options: CsvOptions, prefix: string): Inferred {
  refuseOtherEncodings(head, prefix);
  const { dialect, records } = bestSample(head, options, dialectOf(options, prefix));
  if (records.length === 0) return { columns: [] };
  const usesCommas =
    dialect.delimiter !== ','.charCodeAt(0) &&
    records.some((cells) => cells.some((cell) => hasDecimalComma(cell.trim())));
  const decimalSeparator = options['decimal-separator'] ?? (usesCommas ? ',' : undefined);
  const dateOrder = options['date-order'] ?? evidentDateOrder(records.flat());
  const spellings = { dateOrder, decimalSeparator, prefix };
  const typeOf = (cell: string): DataType => cellType(cell, options, spellings);

  const endsInDelimiter = records.every((cells) => cells.length > 1 && cells.at(-1) === '');
  const first = endsInDelimiter ? records[0].slice(0, -1) : records[0];
  const isWords = first.every((cell) => ['VARCHAR', 'NULL'].includes(typeOf(cell).kind));
  const hasHeader = options.header === 'auto' ? isWords : options.header === 'true';
  const rows = records.slice(Number(hasHeader));
  const columns = namesOf(hasHeader ? first : first.map(() => '')).map((name, index) => ({
    name,
    type: rows.reduce((type, cells) => widerType(type, typeOf(cells[index])), types.NULL),
  }));
  return {
    columns,
    options: {
      [`${prefix}header`]: String(hasHeader),
      [`${prefix}field-delimiter`]: String.fromCharCode(dialect.delimiter),
      ...(dateOrder && { [`${prefix}date-order`]: dateOrder }),
      ...(usesCommas && { [`${prefix}decimal-separator`]: ',' }),
    },
  };
}
