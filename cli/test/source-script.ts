/**
 * `-- source:` takes in a user's script without letting it reach anything outside. Its definitions
 * are made. Its tables, but for local files, are hidden behind fixtures, and its catalogs start
 * empty in memory. Its jobs are not run: each table
 * that it writes to becomes a temporary view of what would be written there.
 */
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { FreshetError, reportOf, userError } from '../../core/errors/freshet-error.ts';
import { locate } from '../../core/errors/render-error.ts';
import type { RawOptions } from '../../core/options/option.ts';
import { REJECTS_DISCARD, REJECTS_PATH } from '../../core/settings/diagnostics.ts';
import type { ObjectName } from '../../core/tables/object-name.ts';
import type { Statement } from '../../coordinator/sql/ast/statement.ts';
import { quoteName } from '../../coordinator/catalog/names.ts';
import type { SqlSession } from '../../coordinator/session/service/sql-session.ts';
import { parseStatement } from '../../coordinator/sql/parse.ts';
import { splitScript } from '../../coordinator/sql/split-script.ts';
import { quoteIdentifier, quoteString } from '../../core/types/quoting.ts';
import { readTextFile } from '../../coordinator/store/text-file.ts';
import { parseClientCommand } from '../sql/client-commands.ts';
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
  const outputs = new ScriptOutputs(session.state);
  const tables = new Map<string, ObjectName>();

  async function hideTables(): Promise<void> {
    for (const name of tables.values()) {
      const found = await names.findRelation(name);
      if (found?.definition.kind !== 'table' || isLocalFiles(found.definition.options)) continue;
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
    } else if (statement.kind === 'createCatalog') {
      const database =
        statement.options.find(({ key }) => key === 'default-database')?.value ?? 'default';
      await session.execute(`CREATE CATALOG IF NOT EXISTS ${quoteIdentifier(statement.name.name)}
        WITH ('type' = 'generic_in_memory', 'default-database' = ${quoteString(database)})`).ready;
    } else if (defines(statement)) await session.execute(sql).ready;
  }

  /** `within` is the scripts that have sourced this one. Tells whether it ended with QUIT. */
  async function takeFile(file: string, within: readonly string[]): Promise<boolean> {
    if (within.includes(resolve(file))) throw userError(`${file} sources itself.`);
    const script = readTextFile(file);
    for (const { text, offset } of splitScript(script).statements) {
      const command = parseClientCommand(text);
      try {
        if (!command) await take(parseStatement(text), text);
        if (command?.kind === 'quit') return true;
        if (command?.kind !== 'source') continue;
        // The client looks in its own folder, and a test may be run from anywhere.
        const inner = existsSync(command.path)
          ? command.path
          : resolve(dirname(file), command.path);
        if (await takeFile(inner, [...within, resolve(file)])) return true;
      } catch (error) {
        const report = reportOf(error);
        throw new FreshetError(report.place ? report : locate(report, script, file, offset), error);
      }
    }
    return false;
  }

  const { settings } = session.state;
  const rejectsBefore = REJECTS_PATH.read(settings.values);
  await takeFile(path, []);
  if (REJECTS_PATH.read(settings.values) !== rejectsBefore)
    settings.set(REJECTS_DISCARD.key, 'true');
  outputs.install(fixtures);
}

/** Files that are here, and that have an end. */
function isLocalFiles({ connector, path = '', ...options }: RawOptions): boolean {
  const isRemote = /^(?:-$|\$\{|(?!file:)[a-z][\w+.-]+:\/)/i.test(path);
  return connector === 'filesystem' && !isRemote && !('source.monitor-interval' in options);
}

function defines(statement: Statement): boolean {
  if (statement.kind === 'set') return !DEPLOYMENT_SETTING.test(statement.property?.key ?? '');
  if (statement.kind === 'alterCatalog') return false;
  return /^(?:create|alter|drop|use|reset|(?:un)?loadModule|(?:add|remove)Jar)/.test(
    statement.kind,
  );
}
