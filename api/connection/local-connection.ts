/** A session of an engine that runs in this process. */
import { maskSecrets } from '../../core/options/secrets.ts';
import { formatValue } from '../../core/values/format-value.ts';
import type { JobListener } from '../../coordinator/jobs/job-service.ts';
import type { Change, Result } from '../../coordinator/session/result.ts';
import type { SqlSession } from '../../coordinator/session/service/sql-session.ts';
import { startLocalEngine } from '../local-engine.ts';
import type { Answer, Connection, ConnectOptions, ExecuteOptions } from './connection.ts';
import { watchFindings } from './watch-findings.ts';

export async function connectLocally({
  settings,
  configuration,
  output = {},
}: ConnectOptions): Promise<Connection> {
  const engine = await startLocalEngine({ defaults: configuration });
  let session: SqlSession;
  try {
    session = engine.sql.openSession(settings, output);
  } catch (error) {
    await engine.close();
    throw error;
  }
  const { libraryAccessTo } = await import('../../coordinator/session/service/library-access.ts');
  return {
    localJobs: engine.jobs,
    library: libraryAccessTo(session.state),
    execute: (sql, options = {}) => execute(session, sql, options, output),
    settings: async () => maskSecrets(session.state.settings.values),
    async complete(sql, position) {
      const { completeWord } = await import('../../coordinator/session/complete.ts');
      return completeWord(session.state, sql, position);
    },
    close: () => engine.close(),
  };
}

async function execute(
  session: SqlSession,
  sql: string,
  options: ExecuteOptions,
  output: JobListener,
): Promise<Answer> {
  const { settings, asText, signal } = options;
  signal?.throwIfAborted();
  const operation = session.execute(sql, { settings });
  const stopWatching = watchFindings(async () => {
    const { kind, jobId } = await operation.started;
    const { diagnoseJob } = await import('../../coordinator/diagnostics/diagnose.ts');
    // Whoever is told of a local job watches it for all its life.
    if (!jobId || (kind === 'job' && options.onLocalJob)) return [];
    return (await diagnoseJob(session.state.jobs, jobId)).findings;
  }, options.onFindings);
  const close = (): Promise<void> => {
    stopWatching();
    signal?.removeEventListener('abort', onAbort);
    return operation.close();
  };
  const onAbort = (): void => void close().catch(() => undefined);
  signal?.addEventListener('abort', onAbort);

  let result: Result;
  try {
    result = await operation.started.finally(() => {
      for (const notice of operation.notices) output.warn?.(notice);
    });
    if (result.kind === 'job' && result.jobId) options.onLocalJob?.(result.jobId);
    await operation.ready;
  } catch (error) {
    await close();
    throw signal?.aborted ? signal.reason : error;
  }

  async function* pages(): AsyncGenerator<readonly Change[]> {
    try {
      for await (const page of operation.changes()) yield asText ? inText(page, result) : page;
    } catch (error) {
      throw signal?.aborted ? signal.reason : error;
    } finally {
      await close();
    }
  }
  const { kind, columns, zone, jobId, changelog } = result;
  return { kind, columns, updates: changelog !== 'append', zone, jobId, pages, close };
}

function inText(page: readonly Change[], { columns, zone }: Result): Change[] {
  return page.map(({ kind, values }) => ({
    kind,
    values: values.map((value, i) =>
      value === null ? null : formatValue(value, columns[i].type, zone),
    ),
  }));
}
