/** Tableau mode: a result printed as a table, in the layouts of Flink 2.3 or of Flink 1.12. */
import type { Answer } from '../../../api/connection/connection.ts';
import { isRetraction, ROW_KIND_SIGNS, type RowKind } from '../../../core/batch/batch.ts';
import {
  MAX_COLUMN_WIDTH,
  OLDER_RESULT_MODE_KEY,
  PRINT_TIME_COST,
  RESULT_MODE,
} from '../../../core/settings/client.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import type { Output } from '../output.ts';
import {
  type Cell,
  DEFAULT_MAX_WIDTH,
  escapeWithinLines,
  NULL_TEXT,
  widthByType,
} from './cells.ts';
import { formatTable, Tableau, widthsByContent } from './tableau.ts';

interface Layout {
  readonly signColumn: string;
  sign(kind: RowKind): string;
  readonly nullText: string;
  /** Of a streamed column with no fixed length. */
  readonly streamWidth: number;
  readonly timed: boolean;
}

const CURRENT: Layout = {
  signColumn: 'op',
  sign: (kind) => ROW_KIND_SIGNS[kind],
  nullText: NULL_TEXT,
  streamWidth: DEFAULT_MAX_WIDTH,
  timed: true,
};

const OLDER: Layout = {
  signColumn: '+/-',
  sign: (kind) => (isRetraction(kind) ? '-' : '+'),
  nullText: '(NULL)',
  streamWidth: 20,
  timed: false,
};

/** A batch result longer than this is not held back to measure its columns, but sized by their types. */
const MEASURED_ROWS = 100_000;

export interface QueryToShow {
  /** Its values are text. */
  readonly answer: Answer;
  readonly settings: Settings;
  readonly batch: boolean;
  /** By `performance.now()`. */
  readonly startTime: number;
  /** Aborted when the user ends the query. */
  readonly signal: AbortSignal;
}

/** The older layout is for whoever chose this mode in the older spelling. */
export function layoutOf(settings: Settings, mode: 'tableau' | 'changelog'): Layout {
  const isOlder = OLDER_RESULT_MODE_KEY in settings && !(RESULT_MODE.key in settings);
  return isOlder && RESULT_MODE.read(settings) === mode ? OLDER : CURRENT;
}

export async function printQuery(query: QueryToShow, output: Output): Promise<void> {
  const { settings } = query;
  const layout = layoutOf(settings, 'tableau');
  const summary = await (query.batch ? printBatch : printStream)(query, layout, output);
  const seconds = ((performance.now() - query.startTime) / 1000).toFixed(2);
  const cost = layout.timed && PRINT_TIME_COST.read(settings) ? ` (${seconds} seconds)` : '';
  await output.write(`${summary}${cost}\n`);
}

async function printStream(
  { answer, settings, signal }: QueryToShow,
  layout: Layout,
  output: Output,
): Promise<string> {
  const maxWidth = MAX_COLUMN_WIDTH.read(settings) ?? layout.streamWidth;
  const widths = answer.columns.map((column) => widthByType(column, maxWidth));
  const tableau = new Tableau([layout.signColumn.length, ...widths], layout.nullText);
  await output.write(tableau.header([layout.signColumn, ...namesOf(answer)]));
  let count = 0;
  try {
    for await (const page of answer.pages()) {
      count += page.length;
      await output.write(
        page
          .map(({ kind, values }) => tableau.line([layout.sign(kind), ...(values as Cell[])]))
          .join(''),
      );
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  if (count > 0) await output.write(tableau.border);
  const total = `a total of ${count} ${count > 1 ? 'rows' : 'row'}`;
  return signal.aborted ? `Query terminated, received ${total}` : `Received ${total}`;
}

async function printBatch(
  { answer, settings }: QueryToShow,
  layout: Layout,
  output: Output,
): Promise<string> {
  const maxWidth = MAX_COLUMN_WIDTH.read(settings) ?? DEFAULT_MAX_WIDTH;
  const limits = answer.columns.map((column) => Math.max(maxWidth, widthByType(column, maxWidth)));
  const names = namesOf(answer);
  const held: (readonly Cell[])[] = [];
  let tableau: Tableau | undefined;
  let count = 0;
  const flush = async (widths: readonly number[]): Promise<Tableau> => {
    const started = tableau ?? new Tableau(widths, layout.nullText);
    const header = tableau ? '' : started.header(names);
    await output.write(
      header +
        held
          .splice(0)
          .map((row) => started.line(row))
          .join(''),
    );
    return started;
  };
  const widthsOfTypes = answer.columns.map((column) => widthByType(column, maxWidth));
  for await (const page of answer.pages()) {
    for (const { values } of page) held.push(values as Cell[]);
    count += page.length;
    if (count > MEASURED_ROWS) tableau = await flush(widthsOfTypes);
  }
  if (count > 0) await output.write((await flush(widthsByContent(names, held, limits))).border);
  return rowsInSet(count);
}

/** What SHOW, DESCRIBE and EXPLAIN give. A plan or a definition is printed as it is, fit to be copied. */
export async function printRows(answer: Answer, output: Output): Promise<void> {
  const names = namesOf(answer);
  const rows: (readonly Cell[])[] = [];
  for await (const page of answer.pages())
    for (const { values } of page) rows.push(values as Cell[]);
  if (rows.length === 1 && names.join() === 'result' && rows[0][0]?.includes('\n')) {
    return output.write(`${escapeWithinLines(rows[0][0].trimEnd())}\n`);
  }
  const table =
    rows.length > 0
      ? formatTable(
          names,
          rows.map((row) => row.map((cell) => cell ?? '')),
        )
      : '';
  return output.write(`${table}${rowsInSet(rows.length)}\n`);
}

function namesOf({ columns }: Answer): string[] {
  return columns.map(({ name }) => name);
}

function rowsInSet(count: number): string {
  return count === 0 ? 'Empty set' : `${count} ${count === 1 ? 'row' : 'rows'} in set`;
}
