/** A query that is built in steps. Its expressions are SQL, and the whole of it is run as SQL. */
import { userError } from '../../core/errors/freshet-error.ts';
import { quoteIdentifier } from '../../core/types/quoting.ts';
import type { Namespace } from '../../coordinator/catalog/definition.ts';
import { quoteName } from '../../coordinator/catalog/names.ts';
import type { Row } from '../../user-code/javascript/changes.ts';
import type { LibrarySession, OpenSession } from './library-session.ts';
import { fullNameOf } from './names.ts';
import { asItem, before, bracketed, type Clauses, overQuery, sqlOf } from './query-clauses.ts';
import type { ExecuteOptions, PendingResult } from './table-result.ts';

/** @internal Writes a table's clauses, as they must be for the session's current database. */
export type Recipe = (session: OpenSession) => Promise<Clauses>;

export interface GroupedTable {
  select<Values = Row>(...expressions: readonly string[]): Table<Values>;
}

function listOf(expressions: readonly string[], method: string): string {
  if (expressions.length === 0) throw userError(`${method} needs at least one expression.`);
  return expressions.join('\n, ');
}

function count(rows: number, what: string): number {
  if (Number.isSafeInteger(rows) && rows >= 0) return rows;
  throw userError(`${what} must be a whole number, 0 or more, and not ${rows}.`);
}

/** It never changes, and nothing runs before `execute` or `insertInto`. `Values` is the program's word for its rows. */
export class Table<Values = Row> {
  /** @internal An environment makes these. */
  constructor(
    private readonly session: LibrarySession,
    private readonly recipe: Recipe,
  ) {}

  /** @internal For the environment's own use: the SQL of a table that must be of that environment. */
  static async queryOf(
    table: Table<unknown>,
    owner: LibrarySession,
    session: OpenSession,
  ): Promise<string> {
    table.requireOwner(owner);
    return sqlOf(await table.recipe(session));
  }

  /** Names the table, so that a join can tell its columns from the other side's. */
  as(alias: string): Table<Values> {
    return this.derive((clauses) => ({
      from: `${asItem(clauses)} AS ${quoteIdentifier(alias)}`,
      shape: 'aliased',
    }));
  }

  select<Selected = Row>(...expressions: readonly string[]): Table<Selected> {
    const select = listOf(expressions, 'select');
    return this.derive((clauses) => ({ ...before('groupBy', clauses), select }));
  }

  filter(condition: string): Table<Values> {
    return this.derive((clauses) => {
      const base = before('groupBy', clauses);
      const where = base.where ? `${bracketed(base.where)} AND ${bracketed(condition)}` : condition;
      return { ...base, where };
    });
  }

  where(condition: string): Table<Values> {
    return this.filter(condition);
  }

  groupBy(...keys: readonly string[]): GroupedTable {
    const groupBy = listOf(keys, 'groupBy');
    return {
      select: (...expressions) => {
        const select = listOf(expressions, 'select');
        return this.derive((clauses) => ({ ...before('groupBy', clauses), groupBy, select }));
      },
    };
  }

  distinct(): Table<Values> {
    return this.derive((clauses) => ({ ...before('distinct', clauses), distinct: true }));
  }

  /** Without a condition, a later `filter` gives it. */
  join<Joined = Row>(right: Table<unknown>, on = 'TRUE'): Table<Joined> {
    return this.joined('JOIN', right, on);
  }

  leftOuterJoin<Joined = Row>(right: Table<unknown>, on: string): Table<Joined> {
    return this.joined('LEFT JOIN', right, on);
  }

  rightOuterJoin<Joined = Row>(right: Table<unknown>, on: string): Table<Joined> {
    return this.joined('RIGHT JOIN', right, on);
  }

  fullOuterJoin<Joined = Row>(right: Table<unknown>, on: string): Table<Joined> {
    return this.joined('FULL JOIN', right, on);
  }

  /** Each row once. */
  union(other: Table<Values>): Table<Values> {
    return this.combined('UNION', other);
  }

  unionAll(other: Table<Values>): Table<Values> {
    return this.combined('UNION ALL', other);
  }

  orderBy(...keys: readonly string[]): Table<Values> {
    const orderBy = listOf(keys, 'orderBy');
    return this.derive((clauses) => ({ ...before('orderBy', clauses), orderBy }));
  }

  limit(rows: number, offset = 0): Table<Values> {
    const skipped = count(offset, 'An offset') > 0 ? ` OFFSET ${offset}` : '';
    const limit = `LIMIT ${count(rows, 'A limit')}${skipped}`;
    return this.derive((clauses) => ({ ...before('limit', clauses), limit }));
  }

  toSql(): Promise<string> {
    return this.session.inTurn((session) => this.query(session));
  }

  explain(): Promise<string> {
    return this.session.inTurn(
      async (session) => (await session.list(`EXPLAIN ${await this.query(session)}`))[0],
    );
  }

  execute(options?: ExecuteOptions): PendingResult<Values> {
    return this.session.execute((session) => this.query(session), options);
  }

  /** Starts a job that writes the rows to a table. The result's `wait` waits for its end. */
  insertInto(path: string, options: InsertOptions = {}): PendingResult {
    return this.session.execute(
      async (session) =>
        insertOf(path, await this.query(session), options, await session.namespace()),
      options,
    );
  }

  private query(session: OpenSession): Promise<string> {
    return Table.queryOf(this, this.session, session);
  }

  private requireOwner(owner: LibrarySession): void {
    if (owner !== this.session) throw userError('The table belongs to another environment.');
  }

  private derive<Derived>(change: (clauses: Clauses) => Clauses): Table<Derived> {
    return new Table(this.session, async (session) => change(await this.recipe(session)));
  }

  private with<Derived>(
    other: Table<unknown>,
    combine: (own: Clauses, others: Clauses) => Clauses,
  ): Table<Derived> {
    other.requireOwner(this.session);
    return new Table(this.session, async (session) =>
      combine(await this.recipe(session), await other.recipe(session)),
    );
  }

  private joined<Joined>(keyword: string, right: Table<unknown>, on: string): Table<Joined> {
    return this.with(right, (own, others) => {
      const side = before('where', others);
      const item = side.shape === 'join' ? asItem(side) : side.from;
      return {
        from: `${before('where', own).from}\n${keyword} ${item} ON ${bracketed(on)}`,
        shape: 'join',
      };
    });
  }

  private combined(keyword: string, other: Table<Values>): Table<Values> {
    return this.with(other, (own, others) =>
      overQuery(`${bracketed(sqlOf(own))} ${keyword} ${bracketed(sqlOf(others))}`),
    );
  }
}

export interface InsertOptions extends ExecuteOptions {
  /** Replaces the table's rows. */
  readonly overwrite?: boolean;
}

/** @internal */
export function insertOf(
  path: string,
  query: string,
  { overwrite }: InsertOptions,
  namespace: Namespace,
): string {
  return `INSERT ${overwrite ? 'OVERWRITE' : 'INTO'} ${quoteName(fullNameOf(path, namespace))}\n${query}`;
}
