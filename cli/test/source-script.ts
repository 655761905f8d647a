/**
 * `-- source:` takes in a user's script without letting it reach anything outside. Its definitions
 * are made. Its tables, but for files, are hidden behind fixtures. Its jobs are not run: each table
 * that it writes to becomes a temporary view of what would be written there.
 */
import { FreshetError, reportOf } from '../../core/errors/freshet-error.ts';
import { locate } from '../../core/errors/render-error.ts';
import type { ObjectName } from '../../core/tables/object-name.ts';
import type { Statement } from '../../coordinator/sql/ast/statement.ts';
import { quoteName } from '../../coordinator/catalog/names.ts';
import type { SqlSession } from '../../coordinator/session/service/sql-session.ts';
import { parseStatement } from '../../coordinator/sql/parse.ts';
import { splitScript } from '../../coordinator/sql/split-script.ts';
import { readSqlFile } from '../read-sql-file.ts';
import type { Fixtures } from './fixtures.ts';
import { ScriptOutputs } from './script-outputs.ts';

/** These say where and how fast a job runs, and a test decides that for itself. */
const DEPLOYMENT_SETTING =
  /^(?:parallelism\.|catalog\.type|table\.dml-sync|state\.|restart-strategy|execution\.(?:parallelism|checkpointing|savepoint|state-recovery|restart-strategy))/;

export async function sourceScript(
  session: SqlSession,
  fixtures: Fixtures,
  path: string,
): Promise<void> {
  const { names } = session.state;
  const script = readSqlFile(path);
  const outputs = new ScriptOutputs(session.state);
  const tables = new Map<string, ObjectName>();

  async function hideTables(): Promise<void> {
    for (const name of tables.values()) {
      const found = await names.findRelation(name);
      if (found?.definition.kind !== 'table' || found.definition.options.connector === 'filesystem')
        continue;
      fixtures.hide({ ...found, definition: found.definition });
    }
    fixtures.install();
  }

  async function take(statement: Statement, sql: string): Promise<void> {
    if (statement.kind === 'insert' || statement.kind === 'statementSet') {
      for (const insert of 'inserts' in statement ? statement.inserts : [statement])
        await outputs.add(insert, sql);
    } else if (statement.kind === 'createTable' && statement.query) {
      await outputs.addTableAs(statement.path, statement.query, sql);
    } else if (
      statement.kind === 'createTable' ||
      statement.kind === 'alterTable' ||
      statement.kind === 'dropTable'
    ) {
      const renamed =
        statement.kind === 'alterTable' && statement.change.kind === 'rename'
          ? [statement.change.to]
          : [];
      fixtures.uninstall();
      await session.execute(sql).ready;
      for (const name of [statement.path, ...renamed].map((own) => names.qualify(own)))
        tables.set(quoteName(name), name);
      await hideTables();
    } else if (defines(statement)) await session.execute(sql).ready;
  }

  for (const { text, offset } of splitScript(script).statements) {
    try {
      await take(parseStatement(text), text);
    } catch (error) {
      throw new FreshetError(locate(reportOf(error), script, path, offset), error);
    }
  }
  outputs.install(fixtures);
}

function defines(statement: Statement): boolean {
  if (statement.kind === 'set') return !DEPLOYMENT_SETTING.test(statement.property?.key ?? '');
  return /^(?:create|alter|drop|use|reset)/.test(statement.kind);
}
