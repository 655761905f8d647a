/** `freshet list`, `info` and `why`. */
import { Command } from 'commander';
import type * as z from 'zod/mini';
import type { JobDiagnosis } from '../../coordinator/diagnostics/diagnose.ts';
import { renderFinding } from '../../coordinator/diagnostics/finding.ts';
import type { CHECKPOINTS } from '../../coordinator/rest/flink/checkpoint-routes.ts';
import type { EXCEPTIONS } from '../../coordinator/rest/flink/failure-shapes.ts';
import type { JOB_DETAILS } from '../../coordinator/rest/flink/job-shapes.ts';
import { formatElapsed } from '../../core/values/for-people.ts';
import { escapeControls } from '../sql/results/cells.ts';
import { formatTable } from '../sql/results/tableau.ts';
import { findJob, isOver, JOB_ARGUMENT, listJobs } from './find-job.ts';
import { runRestCommand } from './rest-command.ts';

type JobInfo = z.infer<typeof JOB_DETAILS> &
  z.infer<typeof EXCEPTIONS> &
  Readonly<{ sql: string; checkpoints: z.infer<typeof CHECKPOINTS> }>;

const NAME_WIDTH = 70;

export function list(args: readonly string[]): Promise<number> {
  const command = new Command('freshet list')
    .option('-r, --running', 'only the jobs that have not ended')
    .option('-a, --all', 'also those that have ended, which is the default');
  return runRestCommand(command, args, async (api) => {
    const { running } = command.opts<{ running?: boolean }>();
    const jobs = (await listJobs(api)).filter(({ state }) => !(running && isOver(state)));
    const rows = jobs.map((job) => [
      job.jid,
      shortened(job.name),
      job.state,
      localTime(job['start-time']),
      formatElapsed(job.duration),
    ]);
    const text =
      rows.length > 0
        ? formatTable(['job id', 'name', 'state', 'started', 'duration'], rows)
        : `There are no ${running ? 'running ' : ''}jobs ${api.place}.`;
    return { json: { jobs }, text };
  });
}

export function info(args: readonly string[]): Promise<number> {
  const command = new Command('freshet info').argument(...JOB_ARGUMENT);
  return runRestCommand(command, args, async (api) => {
    const path = `/jobs/${(await findJob(api, command.args[0])).jid}`;
    const [details, sql, exceptions, checkpoints] = await Promise.all([
      api.call<z.infer<typeof JOB_DETAILS>>('GET', path),
      api.call<Pick<JobInfo, 'sql'>>('GET', `${path}/sql`),
      api.call<z.infer<typeof EXCEPTIONS>>('GET', `${path}/exceptions`),
      api.call<JobInfo['checkpoints']>('GET', `${path}/checkpoints`),
    ]);
    const job = { ...details, ...sql, ...exceptions, checkpoints };
    return { json: job, text: describe(job) };
  });
}

export function why(args: readonly string[]): Promise<number> {
  const command = new Command('freshet why').argument(...JOB_ARGUMENT);
  return runRestCommand(command, args, async (api) => {
    const { jid } = await findJob(api, command.args[0]);
    const diagnosis = await api.call<JobDiagnosis>('GET', `/jobs/${jid}/why`);
    const { state, findings, warnings } = diagnosis;
    const lines = new Set([...findings.map(renderFinding), ...warnings]);
    const calm = findings.length === 0 && state === 'RUNNING' ? ' Nothing holds it up.' : '';
    return {
      json: diagnosis,
      text: printable([`Job ${jid} is ${state}.${calm}`, ...lines].join('\n')),
    };
  });
}

function describe(job: JobInfo): string {
  const { counts, latest } = job.checkpoints;
  const facts = Object.entries({
    'Job ID': job.jid,
    Name: shortened(job.name),
    State: job.state,
    Started: localTime(job['start-time']),
    Duration: formatElapsed(job.duration),
    Parallelism: job.vertices.at(0)?.parallelism,
    Checkpoints: `${counts.completed} completed, ${counts.failed} failed`,
    'Last checkpoint': latest.completed?.discarded ? undefined : latest.completed?.external_path,
    'Last savepoint': latest.savepoint?.external_path,
    'Restored from': latest.restored?.external_path,
  }).flatMap(([label, value]) => (value === undefined ? [] : `${`${label}:`.padEnd(17)}${value}`));
  const operators = job.vertices.map(({ name, metrics }) => [
    shortened(name),
    String(metrics['read-records']),
    String(metrics['write-records']),
  ]);
  const failures = job.exceptionHistory.entries.map(
    ({ timestamp, stacktrace }) => `Failed at ${localTime(timestamp)}: ${stacktrace}`,
  );
  const table = formatTable(['operator', 'rows in', 'rows out'], operators).trimEnd();
  return printable([facts.join('\n'), job.sql, table, ...failures].join('\n\n'));
}

/** SQL and errors hold users' text, which must not drive the terminal. */
function printable(text: string): string {
  return text
    .split(/\r?\n/)
    .map((line) => escapeControls(line.replaceAll('\t', '  ')))
    .join('\n');
}

function shortened(name: string): string {
  const line = name.replace(/\s+/g, ' ');
  return line.length > NAME_WIDTH ? `${line.slice(0, NAME_WIDTH - 3)}...` : line;
}

function localTime(time: number): string {
  // Swedish writes dates as ISO does, without the T.
  return new Date(time).toLocaleString('sv');
}
