/** One SQL session, whether the engine is in this process or behind a SQL Gateway. */
import type { LibraryAccess } from '../../coordinator/session/service/library-access.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { Field } from '../../core/types/data-type.ts';
import type { TimeZone } from '../../core/values/time-zone.ts';
import type { Finding } from '../../coordinator/diagnostics/finding.ts';
import type { JobListener, JobService } from '../../coordinator/jobs/job-service.ts';
import type { Change, Result } from '../../coordinator/session/result.ts';

export interface ConnectOptions {
  /** The URL of a SQL Gateway, Freshet's or Flink's. Without it, the engine runs in this process. */
  readonly endpoint?: string;
  /** The session's first settings. RESET returns to them. */
  readonly settings?: Settings;
  /** This machine's configuration: the local engine's defaults, or how to reach the gateway. */
  readonly configuration?: Settings;
  /** What a gateway calls the session. */
  readonly sessionName?: string;
  /** Hears the statements' notices, and what local jobs print and warn of. */
  readonly output?: JobListener;
}

export interface ExecuteOptions {
  /** For this statement alone. */
  readonly settings?: Settings;
  /** Every value but NULL comes as the text that a result shows. */
  readonly asText?: boolean;
  /** Ends the statement and its query. Whatever waits on them throws the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called when a detached job has started in this process, before `table.dml-sync` waits for it. */
  onLocalJob?(id: string): void;
  /** Called each second until the answer is closed, with the reasons why the job gives no rows. */
  readonly onFindings?: (findings: readonly Finding[]) => void;
}

/** A statement that has been carried out, or whose query has started. Read it or close it. */
export interface Answer {
  readonly kind: Result['kind'];
  readonly columns: readonly Field[];
  /** Whether any change may be other than an INSERT. */
  readonly updates: boolean;
  readonly zone: TimeZone;
  readonly jobId?: string;
  /** A query runs only as fast as these are taken. Leaving the loop closes the answer. */
  pages(): AsyncGenerator<readonly Change[]>;
  /** Ends a query. A detached job runs on. */
  close(): Promise<void>;
}

export interface Connection {
  /** Only for a gateway. Freshet's has routes and settings that Flink's lacks. */
  readonly gateway?: Readonly<{ url: string; isFreshet: boolean }>;
  /** Only for the engine in this process, whose jobs end when the connection is closed. */
  readonly localJobs?: JobService;
  /** Flink's gateway has none. */
  readonly library?: LibraryAccess;
  /** Takes one statement. An error's span lies in `sql`. */
  execute(sql: string, options?: ExecuteOptions): Promise<Answer>;
  /** The session's settings as they are now, with secrets masked. */
  settings(): Promise<Settings>;
  /** What the word that ends at `position` may become. */
  complete(sql: string, position: number): Promise<readonly string[]>;
  close(): Promise<void>;
}

export async function connect({ endpoint, ...options }: ConnectOptions = {}): Promise<Connection> {
  if (endpoint === undefined)
    return (await import('./local-connection.ts')).connectLocally(options);
  return (await import('./gateway-connection.ts')).connectToGateway(endpoint, options);
}

/** For a statement whose rows are of no interest. */
export async function executeOnly(
  connection: Connection,
  sql: string,
  options?: ExecuteOptions,
): Promise<void> {
  await (await connection.execute(sql, options)).close();
}
