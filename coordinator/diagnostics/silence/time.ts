/** Silence of an operator that waits for time: what it waits for, and what holds time back. */
import { SOURCE_IDLE_TIMEOUT } from '../../../core/settings/tasks.ts';
import type { Pulse } from '../../../proto/generated/control.ts';
import type { Finding } from '../finding.ts';
import { isQuiet, LATER_PATIENCE_MS, type Observed } from '../observed-job.ts';
import { duration } from '../wording.ts';

/** A split that has a say in the watermark, or a whole table if it has none that is being read. */
interface Voice {
  readonly source: Observed;
  readonly name: string;
  readonly watermark: number;
  readonly rows: Pulse;
}

/** Why the watermark does not move, if it does not. */
export function stuckTime(operator: Observed): Finding | undefined {
  const due = operator.least((signs) => signs.due);
  if (operator.role.clock !== 'event' || due === Infinity) return undefined;
  const voices = operator.sources.flatMap(voicesOf).sort((a, b) => a.watermark - b.watermark);
  const [holder, leader] = [voices.at(0), voices.at(-1)];
  const awaited = awaitedText(operator, due);
  if (!holder || !leader) {
    const message = `Every source is idle, so the watermark stands ${standing(operator)}, while ${awaited}.`;
    return operator.finding('watermark', false, message, ONLY_ROWS_MOVE_TIME);
  }
  const { source, rows, watermark } = holder;
  const at = watermark > -Infinity ? `at ${source.time(watermark)}` : 'at its start';
  const isLong = rows.quietMs >= LATER_PATIENCE_MS;
  if (
    isQuiet(rows) &&
    leader.watermark > watermark &&
    (leader.watermark >= due || !isQuiet(leader.rows))
  ) {
    const message = `${holder.name} is idle and holds the watermark ${at}, while ${awaited}.`;
    if (source.role.idles) {
      return source.finding(
        'idle-split',
        false,
        message,
        'It is set aside once its idle timeout has passed.',
      );
    }
    const hint = `To go on without idle ones: SET '${SOURCE_IDLE_TIMEOUT.key}' = '10 s';`;
    return source.finding('idle-split', leader.watermark >= due || isLong, message, hint);
  }
  const table = source.pulse('rowsOut');
  if (isQuiet(table)) {
    const message = `Table ${source.role.table} has had no rows for ${duration(table.quietMs)}, so the watermark stands ${at}, while ${awaited}.`;
    return source.finding(
      'watermark',
      table.quietMs >= LATER_PATIENCE_MS,
      message,
      ONLY_ROWS_MOVE_TIME,
    );
  }
  const marks = source.pulse('watermark');
  if (isQuiet(rows) || !isQuiet(marks)) return undefined;
  const message = `Rows of table ${source.role.table} arrive, yet their time has not risen for ${duration(marks.quietMs)}: the watermark stands ${at}, while ${awaited}.`;
  const hint = 'Check the column that WATERMARK is declared on, and the unit that it is made from.';
  return source.finding('watermark', marks.quietMs >= LATER_PATIENCE_MS, message, hint);
}

const ONLY_ROWS_MOVE_TIME =
  'Only a later row moves event time. Send one, bound the input, or use processing time.';

/** All is well: time moves, and has yet to get there. */
export function awaitedTime(operator: Observed): Finding | undefined {
  const due = operator.least((signs) => signs.due);
  if (due === Infinity) return undefined;
  const awaited = awaitedText(operator, due).replace(/^t/, 'T');
  const message =
    operator.role.clock === 'event'
      ? `${awaited}; the watermark is ${standing(operator)}.`
      : `${awaited}.`;
  return operator.finding('window', false, message, 'Nothing is wrong: rows will come then.');
}

function voicesOf(source: Observed): Voice[] {
  const { role, metrics } = source;
  if (role.clock !== 'event' || metrics.ended || metrics.idle) return [];
  const table = {
    source,
    name: `Table ${role.table}`,
    watermark: metrics.watermark ?? -Infinity,
    rows: source.pulse('rowsOut'),
  };
  const splits = metrics.splits.flatMap(({ id, watermark = -Infinity, idle, rows }) =>
    idle || !rows ? [] : [{ source, name: splitName(id, source), watermark, rows }],
  );
  return splits.length > 0 && metrics.splits.length > 1 ? splits : [table];
}

function splitName(id: string, { role }: Observed): string {
  const isKafka = role.connector?.endsWith('kafka') === true;
  return `${isKafka ? 'Partition' : 'Split'} ${id} of table ${role.table}`;
}

function standing(operator: Observed): string {
  const watermark = operator.least(({ inputWatermark = -Infinity }) => inputWatermark);
  return Number.isFinite(watermark) ? `at ${operator.time(watermark)}` : 'at its start';
}

function awaitedText(operator: Observed, due: number): string {
  if (!operator.role.kind.startsWith('window'))
    return `${operator.title} waits for ${operator.time(due)}`;
  // A window is due at its last millisecond.
  return `the ${operator.metrics.rowsOut > 0 ? 'next' : 'first'} window closes at ${operator.time(due + 1)}`;
}
