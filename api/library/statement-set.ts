import { userError } from '../../core/errors/freshet-error.ts';
import type { LibrarySession, OpenSession } from './library-session.ts';
import { declaredHere, withoutSemicolon } from './statement-text.ts';
import { type InsertOptions, insertOf, Table } from './table.ts';
import type { ExecuteOptions, PendingResult } from './table-result.ts';

/** Several inserts that run as one job, and read their common sources once. */
export class StatementSet {
  private inserts: ((session: OpenSession) => Promise<string>)[] = [];

  /** @internal An environment makes these. */
  constructor(private readonly session: LibrarySession) {}

  addInsertSql(statement: string): this {
    this.inserts.push(declaredHere(this.session, withoutSemicolon(statement)));
    return this;
  }

  addInsert(
    path: string,
    table: Table<unknown>,
    options: Pick<InsertOptions, 'overwrite'> = {},
  ): this {
    const namespace = this.session.namespaceNow();
    this.inserts.push(async (session) =>
      insertOf(path, await Table.queryOf(table, this.session, session), options, await namespace),
    );
    return this;
  }

  explain(): Promise<string> {
    const body = this.body();
    return this.session.inTurn(
      async (session) => (await session.list(`EXPLAIN ${await body(session)}`))[0],
    );
  }

  /** Starts the job, and leaves the set empty. */
  execute(options?: ExecuteOptions): PendingResult {
    const body = this.body();
    this.inserts = [];
    return this.session.execute(async (session) => `EXECUTE ${await body(session)}`, options);
  }

  private body(): (session: OpenSession) => Promise<string> {
    const inserts = [...this.inserts];
    return async (session) => {
      if (inserts.length === 0) throw userError('The statement set is empty.');
      let text = 'STATEMENT SET BEGIN\n';
      for (const insert of inserts) text += `${await insert(session)}\n;\n`;
      return `${text}END`;
    };
  }
}
