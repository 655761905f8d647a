/** The statements that start a job, or say what job they would start. */
import { type Batch, RowKind } from '../../core/batch/batch.ts';
import { readRow } from '../../core/batch/read-values.ts';
import { FreshetError, userError } from '../../core/errors/freshet-error.ts';
import { locate } from '../../core/errors/render-error.ts';
import { DML_SYNC } from '../../core/settings/session.ts';
import type { DataType } from '../../core/types/data-type.ts';
import { sessionZone } from '../../core/values/time-zone.ts';
import type { JobGraph } from '../../proto/job-graph.ts';
import type { JobScript } from '../jobs/job-record.ts';
import { errorOf } from '../jobs/job-service.ts';
import { findEndlessState } from '../planner/endless-state.ts';
import { explainJob } from '../planner/explain.ts';
import type { Explain, QueryStatement, Statement } from '../sql/ast/statement.ts';
import { parseStatement } from '../sql/parse.ts';
import { bindJob } from './compile-job.ts';
import { prepareTableAs } from './ddl/table-as.ts';
import { type Change, doneResult, listResult, type Result } from './result.ts';
import type { Session } from './session.ts';

/** `beforeStart` is what the statement does to the catalog, once its job is known to compile. */
type PreparedJob = Readonly<{ script: JobScript; beforeStart?(): Promise<void> }>;

export async function prepareJob(
  session: Session,
  statement: Statement,
  sql: string,
): Promise<PreparedJob> {
  if (statement.kind !== 'createTable' || !statement.query) {
    return { script: { sql, ...(await session.scopeFor(statement)) } };
  }
  const table = await prepareTableAs(session, statement, statement.query);
  const script = { sql, settings: session.settings.values, definitions: table.definitions };
  return { script, beforeStart: () => table.store() };
}

async function planWithAdvice(
  session: Session,
  script: JobScript,
  statement: Statement,
): Promise<JobGraph> {
  const graph = await session.plan(script, statement);
  const advice = findEndlessState(graph).map(({ message, hint }) => `${message} ${hint}`);
  session.notices.push(...new Set(advice));
  return graph;
}

export async function runQuery(
  session: Session,
  statement: QueryStatement,
  sql: string,
): Promise<Result> {
  const { script } = await prepareJob(session, statement, sql);
  const graph = await planWithAdvice(session, script, statement);
  const collect = graph.operators[graph.operators.length - 1];
  const types = collect.output.map(({ type }) => type);
  const zone = sessionZone(script.settings);
  const query = await session.jobs.query(graph, sql, session.output);
  return {
    kind: 'query',
    columns: collect.output,
    changelog: collect.changelog,
    zone,
    jobId: query.id,
    async next() {
      const next = await query.next();
      return next.done ? undefined : changesOf(next.value, types);
    },
    async stop() {
      await query.return?.();
    },
  };
}

function changesOf(batch: Batch, types: readonly DataType[]): Change[] {
  return Array.from({ length: batch.length }, (_, row) => ({
    kind: (batch.kinds?.[row] ?? RowKind.INSERT) as RowKind,
    values: readRow(batch, types, row),
  }));
}

/** An INSERT, a statement set, or a table made from a query. */
export async function submitJob(
  session: Session,
  statement: Statement,
  sql: string,
): Promise<Result> {
  const prepared = await prepareJob(session, statement, sql);
  const { script } = prepared;
  const graph = await planWithAdvice(session, script, statement);
  const waits = DML_SYNC.read(script.settings);
  await prepared.beforeStart?.();
  const jobId = await session.jobs.submit(graph, script, session.output);
  const finish = async (signal: AbortSignal): Promise<void> => {
    const failure = errorOf(await session.jobs.wait(jobId, signal));
    if (failure) throw failure;
  };
  return {
    ...listResult('job id', [jobId]),
    kind: 'job',
    jobId,
    finish: waits ? finish : undefined,
  };
}

export async function explain(
  session: Session,
  { statement, details, analyze }: Explain,
  sql: string,
): Promise<Result> {
  const { script } = await prepareJob(session, statement, sql);
  if (analyze) {
    const { explainAnalyze } = await import('../diagnostics/explain-analyze.ts');
    return explainAnalyze(session, await planWithAdvice(session, script, statement), sql);
  }
  return listResult('result', [await explainJob(await session.plan(script, statement), details)]);
}

/** A statement between BEGIN STATEMENT SET and END. Each INSERT is checked as it comes. */
export async function continueStatementSet(
  session: Session,
  inserts: string[],
  statement: Statement,
  sql: string,
): Promise<Result> {
  if (statement.kind === 'endStatementSet') {
    session.statementSet = undefined;
    return inserts.length > 0 ? submitStatementSet(session, inserts) : doneResult();
  }
  if (statement.kind !== 'insert') {
    throw userError('Only INSERT can stand in a statement set.', {
      hint: 'END submits the set that BEGIN STATEMENT SET began.',
      span: statement.span,
    });
  }
  bindJob((await prepareJob(session, statement, sql)).script, statement);
  inserts.push(sql.slice(statement.span.start, statement.span.end).replace(/^EXECUTE\b/i, ''));
  return doneResult();
}

async function submitStatementSet(session: Session, inserts: readonly string[]): Promise<Result> {
  const sql = `EXECUTE STATEMENT SET BEGIN\n${inserts.join(';\n')};\nEND`;
  try {
    return await submitJob(session, parseStatement(sql), sql);
  } catch (error) {
    if (!(error instanceof FreshetError)) throw error;
    // The span lies in this text, and not in the END that the caller has.
    throw new FreshetError(
      { ...locate(error.report, sql, 'statement set'), span: undefined },
      error,
    );
  }
}
