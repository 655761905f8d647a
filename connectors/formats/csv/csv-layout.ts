/** Works out from a file's first lines how it was saved: its delimiter, header, numbers and dates. */
import type { Field } from '../../../core/types/data-type.ts';
import { isBinary, isNumeric, isText, isTimestamp } from '../../../core/types/families.ts';
import { hasDecimalComma } from '../decoding/number-spellings.ts';
import { wholeInput } from '../decoding/record-reader.ts';
import { scalarParser } from '../decoding/scalar-parser.ts';
import { type Spellings, spellingsOf, Unreadable } from '../decoding/spellings.ts';
import { evidentDateOrder } from '../decoding/time-spellings.ts';
import type { FileHead } from '../format.ts';
import { partsOf } from '../supported-types.ts';
import { CellCutter } from './csv-cells.ts';
import type { CsvOptions, Dialect } from './csv-options.ts';

export interface CsvTable {
  /** All of them, whichever are read. */
  readonly columns: readonly Field[];
  readonly options: CsvOptions;
  readonly dialect: Dialect;
  readonly prefix: string;
}

export interface CsvLayout {
  readonly dialect: Dialect;
  readonly spellings: Spellings;
  readonly dataStart: number;
  /** The number of cells in a record. */
  readonly width: number;
  /** The cell that holds each of the table's columns. */
  readonly cellOf: readonly number[];
}

export interface SampledRecord {
  readonly cells: readonly string[];
  /** Just after it. */
  readonly next: number;
}

export const OTHER_DELIMITERS = [';', '\t', '|'].map((delimiter) => delimiter.charCodeAt(0));
const SAMPLED_RECORDS = 100;
const MAX_TITLE_LINES = 10;
/** Excel's way to name the delimiter. */
const SEPARATOR_LINE = /^sep=(.)\r?\n/i;

/** The layout that the options alone give. */
export function declaredLayout({ columns, options, dialect, prefix }: CsvTable): CsvLayout {
  const cellOf = columns.map((_, index) => index);
  const spellings = spellingsOf(options, prefix);
  return { dialect, spellings, dataStart: 0, width: columns.length, cellOf };
}

/** The first records that have anything in them. */
export function sampleRecords(
  head: FileHead,
  dialect: Dialect,
  count = SAMPLED_RECORDS,
): SampledRecord[] {
  const input = wholeInput(head.bytes, head.complete);
  const cutter = new CellCutter(dialect);
  const records: SampledRecord[] = [];
  input.at = separatorLine(head)?.[0].length ?? 0;
  while (records.length < count && input.at < input.end && cutter.cut(input)) {
    const cells = cutter.texts();
    if (cells.some((cell) => cell.trim() !== '')) records.push({ cells, next: cutter.next });
    input.at = cutter.next;
  }
  return records;
}

export function separatorLine(head: FileHead): RegExpExecArray | null {
  return SEPARATOR_LINE.exec(head.bytes.toString('latin1', 0, 8));
}

/** Another delimiter is only taken if it fits most lines and the comma fits fewer. */
function findDialect({ columns, options, dialect }: CsvTable, head: FileHead): Dialect {
  if (options['field-delimiter'] !== undefined) return dialect;
  const named = separatorLine(head);
  if (named) return { ...dialect, delimiter: named[1].charCodeAt(0) };
  const share = (candidate: Dialect): number => {
    const records = sampleRecords(head, candidate);
    const fitting = records.filter(({ cells }) => {
      const width = cells.length - Number(cells.length > columns.length && cells.at(-1) === '');
      return width === columns.length;
    });
    const isNamed = records.some(({ cells }) => cellsByName(columns, cells));
    return isNamed ? 1 : fitting.length / records.length;
  };
  const own = columns.length > 1 ? share(dialect) : 1;
  if (own === 1) return dialect;
  const others = OTHER_DELIMITERS.map((delimiter) => ({ ...dialect, delimiter }));
  return others.find((other) => share(other) > Math.max(own, 0.5)) ?? dialect;
}

function looseName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** The cell that names each column, if all have one. */
function cellsByName(columns: readonly Field[], cells: readonly string[]): number[] | undefined {
  const loose = cells.map(looseName);
  const found = columns.map(({ name }) =>
    cells.includes(name) ? cells.indexOf(name) : loose.indexOf(looseName(name) || name),
  );
  return found.includes(-1) || new Set(found).size < found.length ? undefined : found;
}

/** For each column that refuses some text, whether it refuses its cell. */
function refusals(table: CsvTable, cells: readonly string[]): boolean[] {
  const spellings = spellingsOf(table.options, table.prefix);
  return table.columns.flatMap(({ name, type }, index) => {
    if (isText(type) || isBinary(type) || partsOf(type).length > 0) return [];
    const parse = scalarParser({ path: name, type, spellings, warn: () => {} });
    return [parse(cells[index] ?? '') instanceof Unreadable];
  });
}

/** The header, which may stand below a title. */
function findHeader(
  table: CsvTable,
  records: readonly SampledRecord[],
  warn: (message: string) => void,
): SampledRecord | undefined {
  const { columns, options, prefix } = table;
  if (options.header === 'false') return undefined;
  const filled = ({ cells }: SampledRecord): number => cells.filter((c) => c.trim()).length;
  const first = records
    .slice(0, MAX_TITLE_LINES)
    .find((record) => filled(record) >= Math.min(2, columns.length));
  if (options.header === 'true') return first ?? records[0];
  if (!first) return undefined;

  const named = columns.filter((column) => cellsByName([column], first.cells)).length;
  const refused = refusals(table, first.cells);
  const isData = (record: SampledRecord): boolean => !refusals(table, record.cells).includes(true);
  if (refused.length > 0 && records.slice(0, records.indexOf(first)).some(isData)) return undefined;
  if (named === columns.length && refused.includes(true)) return first;
  if (2 * named >= columns.length && refused.length > 0 && !refused.includes(false)) return first;
  if (named === columns.length) {
    warn(
      `A line that repeats the column names (${first.cells.join(', ')}) is read as a row. ` +
        `If it is a header, set '${prefix}header' to 'true'.`,
    );
  }
  return undefined;
}

/** These are read as Flink reads them, which is fair, but seldom what was meant. */
function remarksOn(
  table: CsvTable,
  head: FileHead,
  dialect: Dialect,
  records: readonly SampledRecord[],
): string[] {
  const { columns, prefix } = table;
  const remarks: string[] = [];
  const isPadded = ({ cells }: SampledRecord): boolean =>
    cells.length > 1 && cells.slice(1).every((cell) => cell.startsWith(' '));
  const hasLaterText = columns.slice(1).some(({ type }) => isText(type));
  if (hasLaterText && records.length > 1 && records.every(isPadded)) {
    remarks.push(
      `The space after each delimiter is kept in STRING columns. To drop it, set '${prefix}trim-spaces'.`,
    );
  }
  const emptyRow = String.fromCharCode(dialect.delimiter).repeat(columns.length - 1);
  const hasEmptyRow = ['\n', '\r\n'].some((end) => head.bytes.includes(`\n${emptyRow}${end}`));
  if (columns.length > 1 && hasEmptyRow) {
    remarks.push('A line with nothing but delimiters is read as a row of NULLs and empty strings.');
  }
  return remarks;
}

export function findLayout(
  table: CsvTable,
  head: FileHead,
  warn: (message: string) => void,
): CsvLayout {
  const declared = declaredLayout(table);
  const dialect = findDialect(table, head);
  const records = sampleRecords(head, dialect);
  const header = findHeader(table, records, warn);
  const byName = header && cellsByName(table.columns, header.cells);
  const cellOf = byName ?? declared.cellOf;
  if (header && !byName && table.options.header === 'auto') {
    warn(`The header (${header.cells.join(', ')}) has other names, so columns go by position.`);
  }
  const data = { ...head, bytes: head.bytes.subarray(Math.max(0, (header?.next ?? 0) - 1)) };
  for (const remark of remarksOn(table, data, dialect, records)) warn(remark);
  const numericCells = cellOf.filter((_, index) => isNumeric(table.columns[index].type));
  const usesCommas =
    dialect.delimiter !== ','.charCodeAt(0) &&
    records.some(({ cells }) => numericCells.some((i) => hasDecimalComma(cells[i]?.trim() ?? '')));
  const decimalSeparator = declared.spellings.decimalSeparator ?? (usesCommas ? ',' : undefined);
  const dateCells = cellOf.filter((_, index) => {
    const { type } = table.columns[index];
    return type.kind === 'DATE' || isTimestamp(type);
  });
  const dates = records.flatMap(({ cells }) => dateCells.map((i) => cells[i] ?? ''));
  const dateOrder = declared.spellings.dateOrder ?? evidentDateOrder(dates);
  return {
    dialect,
    spellings: { ...declared.spellings, decimalSeparator, dateOrder },
    dataStart: header?.next ?? separatorLine(head)?.[0].length ?? 0,
    width: byName ? header.cells.findLastIndex((cell) => cell.trim()) + 1 : declared.width,
    cellOf,
  };
}
