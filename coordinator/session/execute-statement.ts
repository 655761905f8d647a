import { userError } from '../../core/errors/freshet-error.ts';
import type { Statement } from '../sql/ast/statement.ts';
import { alterTable } from './ddl/alter-table.ts';
import * as catalogs from './ddl/catalogs.ts';
import { createTable } from './ddl/create-table.ts';
import { changeFunction, createFunction } from './ddl/functions.ts';
import { showPartitions } from './ddl/partitions.ts';
import { dropRelation } from './ddl/relations.ts';
import { alterView, createView } from './ddl/views.ts';
import { doneResult, listResult, type Result } from './result.ts';
import { continueStatementSet, explain, runQuery, submitJob } from './run-job.ts';
import * as commands from './session-commands.ts';
import type { Session } from './session.ts';
import { describe, showColumns } from './show/describe.ts';
import { showCreate } from './show/show-create.ts';
import * as show from './show/show.ts';

/** `sql` is the text of `statement`. It returns once a job has started, without waiting for its end. */
export async function executeStatement(
  session: Session,
  statement: Statement,
  sql: string,
): Promise<Result> {
  if (session.statementSet)
    return continueStatementSet(session, session.statementSet, statement, sql);
  return (await dispatch(session, statement, sql)) ?? doneResult();
}

async function dispatch(
  session: Session,
  statement: Statement,
  sql: string,
): Promise<Result | void> {
  switch (statement.kind) {
    case 'query':
      return runQuery(session, statement, sql);
    case 'insert':
    case 'statementSet':
      return submitJob(session, statement, sql);
    case 'explain':
      return explain(session, statement, sql);
    case 'beginStatementSet':
      session.statementSet = [];
      return;
    case 'endStatementSet':
      throw userError('END has no BEGIN STATEMENT SET before it.', { span: statement.span });
    case 'createTable':
      return statement.query ? submitJob(session, statement, sql) : createTable(session, statement);
    case 'alterTable':
      return alterTable(session, statement);
    case 'createView':
      return createView(session, statement);
    case 'alterView':
      return alterView(session, statement);
    case 'dropTable':
    case 'dropView':
      return dropRelation(session, statement);
    case 'createFunction':
      return createFunction(session, statement);
    case 'alterFunction':
    case 'dropFunction':
      return changeFunction(session, statement);
    case 'createCatalog':
      return catalogs.createCatalog(session, statement);
    case 'alterCatalog':
      return catalogs.alterCatalog(session, statement);
    case 'dropCatalog':
      return catalogs.dropCatalog(session, statement);
    case 'useCatalog':
      return catalogs.useCatalog(session, statement);
    case 'createDatabase':
      return catalogs.createDatabase(session, statement);
    case 'alterDatabase':
      return catalogs.alterDatabase(session, statement);
    case 'dropDatabase':
      return catalogs.dropDatabase(session, statement);
    case 'useDatabase':
      return catalogs.useDatabase(session, statement);
    case 'showList':
      return show.showList(session, statement);
    case 'showCurrent':
      return listResult(`current ${statement.what} name`, [session.names.current[statement.what]]);
    case 'showModules':
      return show.showModules(session, statement);
    case 'showJars':
      return listResult('jars', [...session.code.jars]);
    case 'showJobs':
      return show.jobsResult(session, await session.jobs.list());
    case 'describeJob':
      return show.jobsResult(session, [await session.jobs.status(statement.jobId)]);
    case 'showPartitions':
      return showPartitions(session, statement);
    case 'showColumns':
      return showColumns(session, statement);
    case 'showCreate':
      return showCreate(session, statement);
    case 'describe':
      return describe(session, statement);
    case 'set':
      return commands.set(session, statement);
    case 'reset':
      return commands.reset(session, statement);
    case 'loadModule':
      return commands.loadModule(session, statement);
    case 'unloadModule':
      return commands.unloadModule(session, statement);
    case 'useModules':
      return commands.useModules(session, statement);
    case 'addJar':
      return commands.addJar(session, statement);
    case 'removeJar':
      return commands.removeJar(session, statement);
    case 'stopJob':
      return commands.stopJob(session, statement);
    case 'truncate':
    case 'delete':
    case 'update':
      await session.names.requireRelation(statement.path);
      throw userError(
        `${statement.kind.toUpperCase()} is not supported: no connector changes rows in place.`,
        {
          hint: 'INSERT OVERWRITE replaces the rows of a filesystem table.',
          span: statement.span,
        },
      );
    default:
      return statement satisfies never;
  }
}
