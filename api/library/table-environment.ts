/** One SQL session, for a program. Names and temporary objects follow FLIP-64. */
import { quoteIdentifier, quoteString } from '../../core/types/quoting.ts';
import { quoteName } from '../../coordinator/catalog/names.ts';
import type { ObjectNames } from '../../coordinator/session/service/library-access.ts';
import type { Row } from '../../user-code/javascript/changes.ts';
import { type TableDescriptor, tableBodyOf } from './descriptors.ts';
import type { EnvironmentOptions } from './environment-options.ts';
import { createFedTable, type ViewOptions } from './fed-tables.ts';
import type { RowSource } from './feeds.ts';
import { type FunctionSource, functionBodyOf } from './function-sources.ts';
import { LibrarySession, type OpenSession } from './library-session.ts';
import { fullNameOf, partsOf } from './names.ts';
import { bracketed, overQuery } from './query-clauses.ts';
import { StatementSet } from './statement-set.ts';
import { declaredHere, withoutSemicolon } from './statement-text.ts';
import { type InsertOptions, insertOf, Table } from './table.ts';
import type { ExecuteOptions, PendingResult } from './table-result.ts';

/** Calls take effect in the order in which they are made. The session opens at the first. */
export class TableEnvironment {
  private readonly session: LibrarySession;

  private constructor(options: EnvironmentOptions) {
    this.session = new LibrarySession(options);
  }

  static create(options: EnvironmentOptions = {}): TableEnvironment {
    return new TableEnvironment(options);
  }

  /** Takes one statement. For an INSERT, it resolves once the job has started. */
  executeSql<Values = Row>(statement: string, options?: ExecuteOptions): PendingResult<Values> {
    return this.session.execute(() => statement, options);
  }

  explainSql(statement: string): Promise<string> {
    return this.session.inTurn(async (session) => (await session.list(`EXPLAIN ${statement}`))[0]);
  }

  sqlQuery<Values = Row>(query: string): Table<Values> {
    const text = declaredHere(this.session, withoutSemicolon(query));
    return new Table(this.session, async (session) => overQuery(await text(session)));
  }

  from<Values = Row>(path: string): Table<Values> {
    partsOf(path);
    const namespace = this.session.namespaceNow();
    return new Table(this.session, async () => ({
      from: quoteName(fullNameOf(path, await namespace)),
    }));
  }

  /** Rows are objects, or arrays in the order of the schema. Without one, the types are inferred. */
  fromValues<Values = Row>(rows: Iterable<object>, schema?: string): Table<Values> {
    const copied = [...rows];
    let name: Promise<string> | undefined;
    return new Table(this.session, async (session) => {
      name ??= createFedTable(session, 'fromValues', copied, { schema });
      return { from: bracketed(`SELECT * FROM ${await name}`) };
    });
  }

  insertInto(path: string, table: Table<unknown>, options: InsertOptions = {}): PendingResult {
    return this.session.execute(
      async (session) =>
        insertOf(
          path,
          await Table.queryOf(table, this.session, session),
          options,
          await session.namespace(),
        ),
      options,
    );
  }

  createStatementSet(): StatementSet {
    return new StatementSet(this.session);
  }

  set(key: string, value: string | number | boolean): Promise<void> {
    return this.run(async () => `SET ${quoteString(key)} = ${quoteString(String(value))}`);
  }

  useCatalog(name: string): Promise<void> {
    return this.run(async () => `USE CATALOG ${quoteIdentifier(name)}`);
  }

  useDatabase(name: string): Promise<void> {
    return this.run(async () => `USE ${quoteIdentifier(name)}`);
  }

  async getCurrentCatalog(): Promise<string> {
    return (await this.session.namespaceNow()).catalog;
  }

  async getCurrentDatabase(): Promise<string> {
    return (await this.session.namespaceNow()).database;
  }

  createTemporaryTable(path: string, descriptor: TableDescriptor): Promise<void> {
    return this.run(
      async () => `CREATE TEMPORARY TABLE ${quotedPath(path)}${tableBodyOf(descriptor)}`,
    );
  }

  createTemporaryView(path: string, table: Table<unknown>): Promise<void>;
  /** Text in place of the options is the schema. */
  createTemporaryView(path: string, rows: RowSource, options?: string | ViewOptions): Promise<void>;
  createTemporaryView(
    path: string,
    source: Table<unknown> | RowSource,
    options: string | ViewOptions = {},
  ): Promise<void> {
    return this.run(async (session) => {
      const view = typeof options === 'string' ? { schema: options } : options;
      const query =
        source instanceof Table
          ? await Table.queryOf(source, this.session, session)
          : `SELECT * FROM ${await createFedTable(session, path, source, view)}`;
      return `CREATE TEMPORARY VIEW ${quotedPath(path)} AS\n${query}`;
    });
  }

  /** A name of one part makes a system function, which comes before a built-in one. */
  createTemporaryFunction(path: string, source: FunctionSource): Promise<void> {
    return this.run(
      async () =>
        `CREATE TEMPORARY ${functionNamed(partsOf(path))} ${await functionBodyOf(source)}`,
    );
  }

  createTemporarySystemFunction(name: string, source: FunctionSource): Promise<void> {
    return this.createTemporaryFunction(quoteIdentifier(name), source);
  }

  /** Like the others, it tells whether there was one. */
  dropTemporaryTable(path: string): Promise<boolean> {
    return this.dropTemporary('table', path);
  }

  dropTemporaryView(path: string): Promise<boolean> {
    return this.dropTemporary('view', path);
  }

  dropTemporaryFunction(path: string): Promise<boolean> {
    return this.dropTemporary('function', path);
  }

  dropTemporarySystemFunction(name: string): Promise<boolean> {
    return this.dropTemporary('function', quoteIdentifier(name));
  }

  listCatalogs(): Promise<string[]> {
    return this.session.inTurn((session) => session.list('SHOW CATALOGS'));
  }

  listDatabases(): Promise<string[]> {
    return this.session.inTurn((session) => session.list('SHOW DATABASES'));
  }

  /** The permanent tables and views of the current database. */
  listTables(): Promise<string[]> {
    return this.names('permanent', 'tables');
  }

  listViews(): Promise<string[]> {
    return this.names('permanent', 'views');
  }

  /** Those of the catalog, without the built-in ones. */
  listFunctions(): Promise<string[]> {
    return this.names('permanent', 'functions');
  }

  /** The temporary tables and views of the current database. */
  listTemporaryTables(): Promise<string[]> {
    return this.names('temporary', 'tables');
  }

  listTemporaryViews(): Promise<string[]> {
    return this.names('temporary', 'views');
  }

  /** The system ones, and those of the current database. */
  listTemporaryFunctions(): Promise<string[]> {
    return this.names('temporary', 'functions');
  }

  /** Ends the session's queries, and the jobs that run in this process. A cluster's jobs run on. */
  close(): Promise<void> {
    return this.session.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  private async run(statement: (session: OpenSession) => Promise<string>): Promise<void> {
    await this.session.execute(statement);
  }

  private names(which: 'temporary' | 'permanent', what: keyof ObjectNames): Promise<string[]> {
    return this.session.inTurn(async ({ access }) => [...(await access.objects(which))[what]]);
  }

  private dropTemporary(kind: 'table' | 'view' | 'function', path: string): Promise<boolean> {
    return this.session.inTurn(async (session) => {
      const parts = partsOf(path);
      const { catalog, database, name } = fullNameOf(path, await session.namespace());
      const isSystem = kind === 'function' && parts.length === 1;
      const kinds = await session.access.temporaryKinds(
        isSystem ? parts : [catalog, database, name],
      );
      if (!kinds.includes(kind)) return false;
      await session.execute(
        `DROP TEMPORARY ${kind === 'function' ? functionNamed(parts) : `${kind} ${quotedPath(path)}`}`,
      );
      return true;
    });
  }
}

function quotedPath(path: string): string {
  return partsOf(path).map(quoteIdentifier).join('.');
}

function functionNamed(parts: readonly string[]): string {
  return `${parts.length === 1 ? 'SYSTEM ' : ''}FUNCTION ${parts.map(quoteIdentifier).join('.')}`;
}
