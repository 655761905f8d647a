/** Silence at the far end: rows that wait for a server, or for a checkpoint to show them. */
import { CHECKPOINT_INTERVAL } from '../../../core/settings/checkpoints.ts';
import type { Finding } from '../finding.ts';
import { FIRST_PATIENCE_MS, isQuiet, LATER_PATIENCE_MS, type Observed } from '../observed-job.ts';
import { counted, duration } from '../wording.ts';

/** Once a sink has shown rows, checkpoints that come at least this often need no remark. */
const USUAL_CHECKPOINT_MS = 30_000;

/** An operator that has long been waiting on the outside, and so holds up all before it. */
export function heldUp(operator: Observed): Finding[] {
  const { role, signs, title } = operator;
  const blocked = Math.max(0, ...signs.map(({ blockedMs }) => blockedMs));
  if (blocked >= FIRST_PATIENCE_MS && (role.kind === 'collect' || role.connector === 'print')) {
    const message = `The job has waited ${duration(blocked)} for its client to take more rows.`;
    return [operator.finding('back-pressure', false, message, 'It goes on as they are read.')];
  }
  const waited = Math.max(0, ...signs.map(({ waitingMs }) => waitingMs));
  if (waited < FIRST_PATIENCE_MS) return [];
  const [who, hint] =
    role.table === undefined
      ? [`A function in ${title}`, 'Look at what the function waits for.']
      : [
          `Table ${role.table}`,
          'Check that its server is up, and look there for locks or a full disk.',
        ];
  const message = `${who} has not answered for ${duration(waited)}, which holds up the job.`;
  return [operator.finding('back-pressure', waited >= LATER_PATIENCE_MS, message, hint)];
}

export function unpublished(sink: Observed): Finding[] {
  const { record, role } = sink;
  const interval = CHECKPOINT_INTERVAL.read(record.script.settings);
  const rows = sink.sum(({ unpublishedRows }) => unpublishedRows);
  const published = sink.pulse('published');
  if (role.rollover !== undefined && published.begun) {
    const message = `Table ${role.table} shows a file only once it is closed, after up to ${role.rollover}.`;
    const hint = "To see rows sooner, lower 'sink.rolling-policy.rollover-interval'.";
    return [sink.finding('checkpoint', false, message, hint)];
  }
  const patience = published.begun ? USUAL_CHECKPOINT_MS : FIRST_PATIENCE_MS;
  if (rows === 0 || !isQuiet({ ...published, longestPauseMs: 0 }, patience)) return [];

  const holds = `Table ${role.table} holds ${counted(rows)} back until`;
  if (record.mode === 'batch') {
    return [
      sink.finding('checkpoint', false, `${holds} the batch job ends.`, 'Nothing needs doing.'),
    ];
  }
  const hint = `To see rows sooner: SET '${CHECKPOINT_INTERVAL.key}' = '5 s';`;
  if (interval === 0) {
    return [
      sink.finding('checkpoint', true, `${holds} its input ends, since checkpoints are off.`, hint),
    ];
  }
  const [last] = record.checkpoints.history;
  if (last?.status === 'FAILED') {
    const message = `${holds} a checkpoint completes, and the last one failed: ${last.failure}`;
    return [sink.finding('checkpoint', true, message, 'Mend the cause; the rows are not lost.')];
  }
  const message = `${holds} the next checkpoint. One is taken every ${duration(interval)}.`;
  return [sink.finding('checkpoint', false, message, hint)];
}
