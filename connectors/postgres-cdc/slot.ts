/** The replication slot, which keeps the log from a job's last checkpoint on. */
import { setTimeout as delay } from 'node:timers/promises';
import { externalError, userError } from '../../core/errors/freshet-error.ts';
import type { ConnectorContext } from '../connector.ts';
import type { PostgresConnection } from '../jdbc/postgres/postgres-connection.ts';
import { postgres, quoteText } from '../jdbc/postgres/postgres-dialect.ts';
import { parseLsn } from './pgoutput.ts';

/** How long the server may take to notice that an earlier attempt has gone. */
const RELEASE_TIMEOUT = 5000;
const POLL_INTERVAL = 100;
/** After this long, the user is told why making a slot takes time. */
const CREATION_PATIENCE = 5000;

const START_ANEW = 'Start the job anew, without its checkpoint or savepoint.';

export class Slot {
  private readonly doing: string;

  /** `connection` is one for replication. A temporary slot ends with it. */
  constructor(
    private readonly connection: PostgresConnection,
    readonly name: string,
    readonly temporary: boolean,
    private readonly context: ConnectorContext,
  ) {
    this.doing = `set up the replication slot ${name}`;
  }

  /**
   * Replaces any slot of this name. Until the connection's next command, another one can take the
   * `snapshot`, which shows exactly the transactions that commit before `lsn`.
   */
  async create(): Promise<Readonly<{ lsn: bigint; snapshot: string }>> {
    const { connection, context, doing } = this;
    const [[level]] = await connection.query('SHOW wal_level', doing);
    if (level !== 'logical') {
      throw userError(`PostgreSQL's wal_level is '${level}', so its log holds no rows.`, {
        hint: 'Run ALTER SYSTEM SET wal_level = logical, and restart it.',
      });
    }
    await this.claim();
    const name = postgres.quoteName(this.name);
    if ((await this.position(this.name)) !== undefined) {
      context.warn(`The replication slot ${this.name} is left from before, and starts afresh.`);
      await connection.query(`DROP_REPLICATION_SLOT ${name}`, doing);
    }
    const timer = setTimeout(() => {
      context.warn(`The replication slot ${this.name} waits for open transactions to end.`);
    }, CREATION_PATIENCE);
    const kind = this.temporary ? 'TEMPORARY LOGICAL' : 'LOGICAL';
    const [[, lsn, snapshot]] = await connection
      .query(`CREATE_REPLICATION_SLOT ${name} ${kind} pgoutput EXPORT_SNAPSHOT`, doing)
      .finally(() => clearTimeout(timer));
    return { lsn: parseLsn(lsn), snapshot: snapshot ?? '' };
  }

  /** Goes on from where the slot `source` stands. That is this one, or this becomes its copy. */
  async adopt(source: string): Promise<bigint> {
    await this.claim();
    const lsn = await this.position(source);
    if (lsn === undefined) {
      throw userError(`There is no replication slot ${source} to take an offset from.`, {
        hint: "Set 'slot.name', or another 'scan.startup.mode'.",
      });
    }
    if (source !== this.name) {
      const names = `${quoteText(source)}, ${quoteText(this.name)}`;
      await this.connection.query(
        `SELECT pg_copy_logical_replication_slot(${names}, true)`,
        this.doing,
      );
    }
    return lsn;
  }

  /** The server would start from a later place without a word, so that is checked here. */
  async resume(lsn: bigint): Promise<void> {
    await this.claim();
    const position = await this.position(this.name);
    if (position !== undefined && position <= lsn) return;
    const state = position === undefined ? 'is gone' : 'has moved on';
    throw userError(
      `The replication slot ${this.name} ${state}, so the changes since the checkpoint are lost.`,
      { hint: START_ANEW },
    );
  }

  /** A slot is idle while its reader copies rows, so a lock keeps others from replacing it. */
  private async claim(): Promise<void> {
    const name = quoteText(this.name);
    const attempt = `SELECT pg_try_advisory_lock(hashtext('freshet'), hashtext(${name}))
      AND NOT EXISTS (SELECT FROM pg_replication_slots WHERE slot_name = ${name} AND active)`;
    for (const deadline = Date.now() + RELEASE_TIMEOUT; Date.now() < deadline; ) {
      const [[isFree]] = await this.connection.query(attempt, this.doing);
      if (isFree === 't') return;
      await delay(POLL_INTERVAL, undefined, { signal: this.context.signal });
    }
    throw externalError(`The replication slot ${this.name} is in use.`, {
      hint: "Give each postgres-cdc table of each job its own 'slot.name'.",
    });
  }

  private async position(name: string): Promise<bigint | undefined> {
    const [found] = await this.connection.query(
      `SELECT confirmed_flush_lsn, plugin = 'pgoutput' AND database = current_database()
       FROM pg_replication_slots WHERE slot_name = ${quoteText(name)}`,
      this.doing,
    );
    if (!found || found[1] === 't') return found && parseLsn(found[0]);
    throw userError(`The replication slot ${name} belongs to another database or plug-in.`, {
      hint: "Choose another 'slot.name'.",
    });
  }
}
