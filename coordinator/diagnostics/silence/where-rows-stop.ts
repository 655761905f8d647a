/** Walks upstream from silent sinks, to the operators that take rows and give none. */
import type { Finding } from '../finding.ts';
import { isQuiet, LATER_PATIENCE_MS, type Observed } from '../observed-job.ts';
import { count, counted, duration } from '../wording.ts';
import { awaitedTime, stuckTime } from './time.ts';

/** While rows keep coming, fewer than these that come to nothing are no news. */
const FEW_ROWS = 10;
/** With so many rows and no result, it is unlikely to be chance. */
const MANY_ROWS = 1000;

const BLOCKING_IN_BATCH = new Set(['aggregate', 'join', 'sort', 'rank', 'deduplicate', 'over']);

const SOURCE_HINTS: Readonly<Record<string, string>> = {
  kafka:
    "Check the topic's name. To read what it already holds, set 'scan.startup.mode' to 'earliest-offset'.",
  filesystem:
    "Check its 'path'. Files whose names start with . or _ are not read, nor what is added to a file that was.",
};

export function whereRowsStop(sinks: readonly Observed[]): Finding[] {
  const suspects = new Set(sinks.flatMap(({ inputs }) => inputs));
  const findings: Finding[] = [];
  for (const operator of suspects) {
    const verdict = judge(operator);
    if ('cause' in verdict) findings.push(verdict);
    else for (const input of verdict) suspects.add(input);
  }
  return findings;
}

/** Gives the inputs to go on with, if the operator has no part in the silence. */
function judge(operator: Observed): Finding | readonly Observed[] {
  const { role, metrics, inputs, record } = operator;
  // What has given all its rows is no cause, and what drops every row is reported as that.
  if (metrics.ended && metrics.rowsOut > 0) return [];
  const dropped = metrics.skippedRows + metrics.lateRows;
  if (metrics.rowsOut === 0 && dropped > 0 && dropped >= metrics.rowsIn) return [];
  if (role.kind === 'source') return noRows(operator);

  const empty = inputs.filter((_, i) => operator.sum(({ rowsByInput }) => rowsByInput[i]) === 0);
  if (empty.length === inputs.length || (empty.length > 0 && role.needsPartners)) return empty;
  if (
    record.mode === 'batch' &&
    !metrics.ended &&
    (role.clock || BLOCKING_IN_BATCH.has(role.kind))
  ) {
    const read = operator.sources.reduce((sum, source) => sum + source.metrics.rowsOut, 0);
    const message = `${operator.title} needs all of its input first; ${counted(read)} have been read.`;
    return operator.finding(
      'end-of-input',
      false,
      message,
      'In batch mode, results come at the end.',
    );
  }
  if (role.clock && !metrics.ended) {
    const waiting =
      stuckTime(operator) ?? (hasHadItsChance(operator) ? undefined : awaitedTime(operator));
    if (waiting) return waiting;
  }
  return fruitless(operator);
}

/** Whether time has been kind to an operator that looks for pairs or patterns, and it found none. */
function hasHadItsChance({ role, metrics, signs }: Observed): boolean {
  if (metrics.rowsOut > 0) return false;
  if (role.kind === 'intervalJoin') return role.needsPartners === true;
  return (role.needsPartners === true || role.kind === 'match') && signs.some(({ fired }) => fired);
}

function noRows(source: Observed): Finding | [] {
  const { role, metrics } = source;
  const rows = source.pulse('rowsOut');
  if (rows.begun) {
    const message = `Table ${role.table} has had no new rows for ${duration(rows.quietMs)}, after ${count(metrics.rowsOut)}.`;
    return isQuiet(rows)
      ? source.finding('no-rows', false, message, 'The job goes on when more arrive.')
      : [];
  }
  const where = role.filter ? ` that may have ${role.filter}` : '';
  const message = metrics.ended
    ? `Table ${role.table} has no rows${where}.`
    : `Table ${role.table} has given no rows${where} in ${duration(rows.quietMs)}.`;
  const hint =
    SOURCE_HINTS[role.connector ?? ''] ?? 'Check its options, and that something writes to it.';
  return source.finding(
    'no-rows',
    metrics.ended || rows.quietMs >= LATER_PATIENCE_MS,
    message,
    hint,
  );
}

/** An operator that waits for nothing, and has made nothing of the rows that it last took. */
function fruitless(operator: Observed): Finding | readonly Observed[] {
  const { role, metrics, inputs, title } = operator;
  const rows = operator.sum(({ rowsSinceOutput }) => rowsSinceOutput);
  const isOver = metrics.ended || isQuiet(operator.pulse('rowsIn'), LATER_PATIENCE_MS);
  const never = metrics.rowsOut === 0;
  const isFed = !isQuiet(operator.pulse('rowsIn'));
  if (rows === 0 || !(never || isFed)) return inputs;
  if (isFed && rows < FEW_ROWS && !metrics.ended) return [];

  const isProblem = never && (isOver || rows >= MANY_ROWS);
  const taken = never ? counted(rows) : `the last ${counted(rows)}`;
  if (role.filter !== undefined) {
    const message = `The filter ${role.filter} has passed 0 of ${taken}.`;
    const hint =
      'Run the query without it, to see the values. Text must match in case, and NULL passes no comparison.';
    return operator.finding('filter', isProblem, message, hint);
  }
  if (role.needsPartners) {
    const sides = inputs.map((_, i) => count(operator.sum(({ rowsByInput }) => rowsByInput[i])));
    const message =
      never && sides.length === 2
        ? `The keys of ${title} have never met, in ${sides[0]} rows on the left and ${sides[1]} on the right.`
        : `${title} has found no partner for ${taken}.`;
    const hint =
      'Select the keys of each side and compare them: case, spaces and NULLs count, as does the rest of ON.';
    return operator.finding('no-partners', isProblem, message, hint);
  }
  if (role.kind === 'match') {
    const hint =
      'Try each condition of DEFINE as a WHERE. A greedy last variable waits for a row that ends it.';
    return operator.finding('no-match', isProblem, `The pattern has no match in ${taken}.`, hint);
  }
  const message = `${title} has had nothing new to give for ${taken}.`;
  return operator.finding('unchanged', false, message, 'It gives a row when its result changes.');
}
