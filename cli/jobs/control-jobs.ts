/** `freshet cancel`, `stop` and `savepoint`. Each returns when the job has done as it was told. */
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command } from 'commander';
import type * as z from 'zod/mini';
import type { SAVEPOINT_STATUS, TRIGGERED } from '../../coordinator/rest/flink/savepoint-routes.ts';
import { externalError } from '../../core/errors/freshet-error.ts';
import { quoteString } from '../../core/types/quoting.ts';
import { findJob, isOver, JOB_ARGUMENT } from './find-job.ts';
import type { RestApi } from './rest-api.ts';
import { runRestCommand } from './rest-command.ts';

const POLL_MS = 100;
const FOLDER = "where the savepoint goes, in place of 'execution.checkpointing.savepoint-dir'";

export function cancel(args: readonly string[]): Promise<number> {
  const command = new Command('freshet cancel').argument(...JOB_ARGUMENT);
  return runRestCommand(command, args, async (api) => {
    const { jid, state: before } = await findJob(api, command.args[0]);
    await api.call('PATCH', `/jobs/${jid}?mode=cancel`);
    const state = await untilEnded(api, jid);
    const text =
      state === 'CANCELED'
        ? `Job ${jid} was ${before === state ? 'already ' : ''}cancelled.`
        : `Job ${jid} became ${state} before it could be cancelled.`;
    return { json: { jid, state }, text };
  });
}

export function savepoint(args: readonly string[]): Promise<number> {
  const command = new Command('freshet savepoint')
    .argument(...JOB_ARGUMENT)
    .argument('[folder]', FOLDER);
  return runRestCommand(command, args, async (api) => {
    const { jid } = await findJob(api, command.args[0]);
    const location = await takeSavepoint(api, jid, 'savepoints', {
      'target-directory': folderOf(command.args.at(1)),
    });
    return { json: { jid, location }, text: `Savepoint completed. Path: ${location}` };
  });
}

export function stop(args: readonly string[]): Promise<number> {
  const command = new Command('freshet stop')
    .argument(...JOB_ARGUMENT)
    .argument('[folder]', FOLDER)
    .option('-p, --savepointPath <folder>', "the same, as Flink's command takes it")
    .option('-d, --drain', 'close every window first, for a job that will not be resumed');
  return runRestCommand(command, args, async (api) => {
    const { savepointPath, drain = false } = command.opts<{
      savepointPath?: string;
      drain?: boolean;
    }>();
    const { jid } = await findJob(api, command.args[0]);
    const location = await takeSavepoint(api, jid, 'stop', {
      targetDirectory: folderOf(command.args.at(1) ?? savepointPath),
      drain,
    });
    const state = await untilEnded(api, jid);
    const lines = [
      `Job ${jid} has stopped. Savepoint completed. Path: ${location}`,
      ...(drain
        ? []
        : [`To resume it: SET 'execution.state-recovery.path' = ${quoteString(location)};`]),
    ];
    return { json: { jid, state, location }, text: lines.join('\n') };
  });
}

/** A relative path is relative to where the command runs, and not to the server. */
function folderOf(given: string | undefined): string | undefined {
  return !given || /^[a-z][a-z\d]+:/i.test(given) ? given : resolve(given);
}

async function takeSavepoint(
  api: RestApi,
  jid: string,
  route: 'savepoints' | 'stop',
  body: object,
): Promise<string> {
  const triggered = await api.call<z.infer<typeof TRIGGERED>>(
    'POST',
    `/jobs/${jid}/${route}`,
    body,
  );
  const path = `/jobs/${jid}/savepoints/${triggered['request-id']}`;
  for (;;) {
    const { operation } = await api.call<z.infer<typeof SAVEPOINT_STATUS>>('GET', path);
    if (operation?.location) return operation.location;
    if (operation?.['failure-cause'])
      throw externalError(operation['failure-cause']['stack-trace']);
    await sleep(POLL_MS);
  }
}

async function untilEnded(api: RestApi, jid: string): Promise<string> {
  for (;;) {
    const { status } = await api.call<{ status: string }>('GET', `/jobs/${jid}/status`);
    if (isOver(status)) return status;
    await sleep(POLL_MS);
  }
}
