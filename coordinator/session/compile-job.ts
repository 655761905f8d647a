/**
 * From SQL to a job graph. It needs no session and no catalog, so a coordinator that takes over a
 * job compiles it again from its record.
 */
import { userError } from '../../core/errors/freshet-error.ts';
import type { JobGraph } from '../../proto/job-graph.ts';
import { bindInsertJob, bindQueryJob, queryFields } from '../binder/bind-job.ts';
import type { Definitions } from '../catalog/definitions.ts';
import type { JobScript } from '../jobs/job-record.ts';
import type { LogicalJob } from '../plan/logical-plan.ts';
import { planJob } from '../planner/plan-job.ts';
import type { Statement } from '../sql/ast/statement.ts';
import { parseStatement } from '../sql/parse.ts';
import { asTooDeep } from '../sql/written-out.ts';

/** `statement` is the script's SQL, for a caller that has parsed it already. */
export async function compileJob(
  script: JobScript,
  statement: Statement = parseStatement(script.sql),
): Promise<JobGraph> {
  for (const module of Object.values((script.definitions as Definitions).connectors ?? {})) {
    const { loadConnectorModule } = await import('../../user-code/javascript/module-connectors.ts');
    await loadConnectorModule(module);
  }
  try {
    return await planJob(bindJob(script, statement), script.settings);
  } catch (error) {
    throw asTooDeep(error);
  }
}

export function bindJob(script: JobScript, statement: Statement): LogicalJob {
  const { settings, definitions } = script;
  const scope = { settings, definitions: definitions as Definitions };
  if (statement.kind === 'explain') return bindJob(script, statement.statement);
  if (statement.kind === 'query') return bindQueryJob(statement.query, scope);
  if (statement.kind === 'insert') return bindInsertJob([statement], scope);
  if (statement.kind === 'statementSet') return bindInsertJob(statement.inserts, scope);
  if (statement.kind !== 'createTable' || !statement.query) {
    throw userError('This statement runs no job.', { span: statement.span });
  }
  const { path, query, span } = statement;
  const columns = queryFields(query, scope).map(({ name }) => ({
    name,
    quoted: true,
    span: path.span,
  }));
  return bindInsertJob(
    [{ kind: 'insert', target: path, hints: [], overwrite: false, columns, query, span }],
    scope,
  );
}
