/** A table in its database: how SQL names it, and one connection that is made again when lost. */
import { externalError } from '../../core/errors/freshet-error.ts';
import type { ConnectorTable } from '../../core/tables/connector-table.ts';
import type { Field } from '../../core/types/data-type.ts';
import type { TimeZone } from '../../core/values/time-zone.ts';
import type { Connection, Dialect } from './dialect.ts';
import type { JdbcOptions } from './jdbc-options.ts';
import type { Server } from './jdbc-url.ts';

/** A part of a dotted name: in double quotes, in backticks or bare. */
const NAME_PART = /"((?:[^"]|"")+)"|`((?:[^`]|``)+)`|[^.]+/g;

export class RemoteTable {
  /** For messages. */
  readonly title: string;
  /** For SQL. */
  readonly name: string;
  /** What FROM says, with the alias `t`. */
  readonly source: string;
  private connection?: Promise<Connection>;
  private turn: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(
    readonly dialect: Dialect,
    private readonly server: Server,
    readonly zone: TimeZone,
    readonly table: ConnectorTable,
    readonly options: JdbcOptions,
  ) {
    this.title = options['table-name'];
    this.name = Array.from(this.title.matchAll(NAME_PART), ([bare, quoted, ticked]) => {
      const part = quoted?.replaceAll('""', '"') ?? ticked?.replaceAll('``', '`');
      // As PostgreSQL reads such a name, and so as Flink's queries do.
      const folds = server.kind === 'PostgreSQL' && /^\w+$/.test(bare);
      return dialect.quoteName(part ?? (folds ? bare.toLowerCase() : bare));
    }).join('.');
    const query = options['scan.query']?.replace(/[\s;]+$/, '');
    this.source = `${query ? `(${query}\n)` : this.name} t`;
  }

  /** With the table's alias, `t`. */
  column({ name }: Field): string {
    return `t.${this.dialect.quoteName(name)}`;
  }

  selectList(columns: readonly Field[]): string[] {
    return columns.map((column) => this.dialect.select(this.column(column), column.type));
  }

  /** Callers take turns. A failure drops the connection, which also ends any transaction. */
  use<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    const result = this.turn.then(async () => work(await this.connect()));
    this.turn = result.catch(() => this.disconnect());
    return result;
  }

  /** Fails now, and not at the first row, if the server, the table or a column is not there. */
  async probe(columns: readonly Field[], doing: string): Promise<void> {
    const sql = `SELECT ${this.selectList(columns).join(', ')} FROM ${this.source} WHERE 1 = 0`;
    await this.use((connection) => connection.query(sql, doing));
  }

  async estimateRows(): Promise<number | undefined> {
    try {
      const rows = await this.use((open) => open.estimateRows(`SELECT * FROM ${this.source}`));
      return Number.isNaN(rows) ? undefined : rows;
    } catch {
      return undefined; // The scan will say what is wrong.
    } finally {
      await this.close();
    }
  }

  connect(): Promise<Connection> {
    if (this.closed) throw externalError(`The connection for ${this.title} has been closed.`);
    this.connection ??= this.dialect.connect(this.server, this.zone);
    return this.connection;
  }

  async disconnect(): Promise<void> {
    const { connection } = this;
    this.connection = undefined;
    await (await connection?.catch(() => undefined))?.close();
  }

  close(): Promise<void> {
    this.closed = true;
    return this.disconnect();
  }
}
