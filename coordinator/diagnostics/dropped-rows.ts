/** The rows that a job drops: what it says of them, and the limit on their share. */
import { dataError, type FreshetError } from '../../core/errors/freshet-error.ts';
import { REJECTS_MAX_SHARE, REJECTS_PATH } from '../../core/settings/diagnostics.ts';
import type { JobMetrics } from '../jobs/job-metrics.ts';
import type { JobRecord } from '../jobs/job-record.ts';
import { type Finding, renderFinding } from './finding.ts';
import { type Observed, observe } from './observed-job.ts';
import { count, counted, duration } from './wording.ts';

/** Before so many rows a share says little, so it is judged only if the input has ended. */
const LEAST_ROWS_FOR_SHARE = 1000;

/** Far-future timestamps first, since each explains late rows. */
export function droppedRows(operators: readonly Observed[]): Finding[] {
  const late = operators.filter(({ metrics }) => metrics.lateRows > 0);
  const skipping = operators.filter(({ metrics }) => metrics.skippedRows > 0);
  const sources = new Set(late.flatMap((operator) => operator.sources));
  return [...[...sources].flatMap(leapIn), ...late.map(lateRows), ...skipping.map(skippedRows)];
}

/** What a job that has ended tells its user. */
export function closingRemarks(record: JobRecord, metrics: JobMetrics): string[] {
  return droppedRows(observe(record, metrics)).map(renderFinding);
}

export function excessOfDrops(
  record: JobRecord,
  metrics: () => JobMetrics,
): FreshetError | undefined {
  const limit = REJECTS_MAX_SHARE.read(record.script.settings);
  if (limit === undefined) return undefined;
  const operators = observe(record, metrics());
  let read = 0;
  let dropped = 0;
  for (const operator of operators) {
    const { rowsOut, skippedRows: skipped, lateRows: late } = operator.metrics;
    dropped += skipped + late;
    if (operator.inputs.length > 0) continue;
    read += rowsOut + skipped + operator.sum(({ earlierRowsOut }) => earlierRowsOut);
  }
  const ended = operators.every((operator) => operator.metrics.ended);
  const reported = operators.every(({ signs }) => signs.length === record.parallelism);
  if (!reported || dropped <= limit * read || (read < LEAST_ROWS_FOR_SHARE && !ended))
    return undefined;
  const allowed = `the ${Number((100 * limit).toPrecision(6))}% that '${REJECTS_MAX_SHARE.key}' allows`;
  const [first] = droppedRows(operators);
  return dataError(
    `${count(dropped)} of ${counted(read)} were rejected, more than ${allowed}. ${first.message}`,
    {
      hint: 'Mend the input or the query, or raise the limit.',
    },
  );
}

function leapIn(source: Observed): Finding[] {
  const leap = source.signs.find((signs) => signs.leap)?.leap;
  if (!leap) return [];
  const message =
    `One row of table ${source.role.table} has the time ${source.time(leap.time)}, ` +
    `${duration(leap.leapMs)} ahead of the others, and makes those after it late: ${leap.row} in ${leap.split}.`;
  const hint =
    'Mend that row, or declare the watermark on a computed column that caps the time, ' +
    'such as LEAST(ts, LOCALTIMESTAMP). A WHERE comes too late to help.';
  return [source.finding('future-timestamp', true, message, hint)];
}

function lateRows(operator: Observed): Finding {
  const { lateRows: late } = operator.metrics;
  const message = `${counted(late)} came too late for ${operator.title}.`;
  const hint = `To wait for such rows, give the WATERMARK a longer delay. ${whereKept(operator)}`;
  return operator.finding('late', true, message, hint);
}

function skippedRows(operator: Observed): Finding {
  const { role, metrics, signs, title } = operator;
  const example = signs.find(({ skipExample }) => skipExample !== '')?.skipExample ?? '';
  const who = role.kind === 'source' || role.kind === 'sink' ? `Table ${role.table}` : title;
  const message = `${who} skipped ${counted(metrics.skippedRows)}. The first: ${example}`;
  return operator.finding('skipped', true, message, whereKept(operator));
}

function whereKept({ record }: Observed): string {
  const path = REJECTS_PATH.read(record.script.settings);
  return path
    ? `The rejects go to ${path}.`
    : `To keep them: SET '${REJECTS_PATH.key}' = 'FOLDER';`;
}
