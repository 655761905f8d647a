/** The session behind an environment. It opens at its first use, and takes what it is asked in order. */
import { FreshetError, userError } from '../../core/errors/freshet-error.ts';
import { locate, renderError } from '../../core/errors/render-error.ts';
import { RUNTIME_MODE } from '../../core/settings/execution.ts';
import { CLIENT_FOLDER } from '../../core/settings/session.ts';
import { quoteString } from '../../core/types/quoting.ts';
import type { Namespace } from '../../coordinator/catalog/definition.ts';
import type { Change } from '../../coordinator/session/result.ts';
import type { LibraryAccess } from '../../coordinator/session/service/library-access.ts';
import { type Answer, type Connection, connect, executeOnly } from '../connection/connection.ts';
import type { EnvironmentOptions } from './environment-options.ts';
import { Feeds } from './feeds.ts';
import { type ExecuteOptions, type PendingResult, pending, TableResult } from './table-result.ts';

export class LibrarySession {
  private opening?: Promise<OpenSession>;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private closing?: Promise<void>;

  constructor(private readonly options: EnvironmentOptions) {}

  /** Runs `work` after all that was asked before it. */
  inTurn<T>(work: (session: OpenSession) => Promise<T>): Promise<T> {
    const result = this.lastTurn.then(async () => {
      if (this.closing) throw userError('The environment is closed.');
      this.opening ??= OpenSession.open(this.options).catch((error: unknown) => {
        this.opening = undefined;
        throw error;
      });
      return work(await this.opening);
    });
    this.lastTurn = result.catch(() => undefined);
    return result.catch((error: unknown) => {
      throw inFull(error);
    });
  }

  /** The current one at this point among the calls. A failure is for whoever uses it later. */
  namespaceNow(): Promise<Namespace> {
    const namespace = this.inTurn((session) => session.namespace());
    namespace.catch(() => undefined);
    return namespace;
  }

  execute<Values>(
    statement: (session: OpenSession) => string | Promise<string>,
    options?: ExecuteOptions,
  ): PendingResult<Values> {
    return pending(
      this.inTurn(async (session) => session.execute<Values>(await statement(session), options)),
    );
  }

  close(): Promise<void> {
    this.closing ??= (async () => (await this.opening?.catch(() => undefined))?.close())();
    return this.closing;
  }
}

/** A program shows only an error's message, so that is given the place and the fix too. */
function inFull(error: unknown, sql?: string): unknown {
  if (!(error instanceof FreshetError)) return error;
  const full = new FreshetError(sql === undefined ? error.report : locate(error.report, sql));
  full.message = renderError(full.report);
  return full;
}

export class OpenSession {
  private knownNamespace?: Namespace;
  private openFeeds?: Feeds;

  private constructor(
    private readonly connection: Connection,
    private readonly notify: (message: string) => void,
  ) {}

  static async open(options: EnvironmentOptions): Promise<OpenSession> {
    const [{ readConfiguration, sessionDefaults }, { findCluster }] = await Promise.all([
      import('../../coordinator/cluster/configuration.ts'),
      import('../connection/find-cluster.ts'),
    ]);
    const given = Object.fromEntries(
      Object.entries(options.settings ?? {}).map(([key, value]) => [key, String(value)]),
    );
    if (options.mode) given[RUNTIME_MODE.key] = options.mode;
    const configuration = await readConfiguration(given);
    const cluster = options.endpoint === undefined ? await findCluster(configuration) : undefined;
    const endpoint = options.endpoint ?? cluster?.gatewayUrl;
    const print = options.onPrint ?? ((text: string) => void process.stdout.write(text));
    const warn = options.onNotice ?? ((text: string) => void process.stderr.write(`${text}\n`));
    const connection = await connect({
      endpoint,
      configuration:
        endpoint === undefined
          ? sessionDefaults(configuration)
          : (cluster?.settings ?? configuration),
      settings: { [CLIENT_FOLDER.key]: process.cwd(), ...sessionDefaults(given) },
      output: { print, warn },
    });
    return new OpenSession(connection, warn);
  }

  get access(): LibraryAccess {
    if (this.connection.library) return this.connection.library;
    throw userError(
      `This needs Freshet, and ${this.connection.gateway?.url} is another SQL Gateway.`,
    );
  }

  get feeds(): Feeds {
    this.openFeeds ??= new Feeds(this.access, (error) => {
      this.notify(`Jobs no longer get this program's rows. ${(inFull(error) as Error).message}`);
    });
    return this.openFeeds;
  }

  async namespace(): Promise<Namespace> {
    const current = async (what: string): Promise<string> =>
      (await this.list(`SHOW CURRENT ${what}`))[0];
    const known = this.knownNamespace ?? {
      catalog: await current('CATALOG'),
      database: await current('DATABASE'),
    };
    this.knownNamespace = known;
    return known;
  }

  /** The first column of a statement's rows. */
  async list(sql: string): Promise<string[]> {
    const rows = await (await this.execute<Record<string, string>>(sql)).collect();
    return rows.map((row) => Object.values(row)[0]);
  }

  async execute<Values>(
    sql: string,
    { signal }: ExecuteOptions = {},
  ): Promise<TableResult<Values>> {
    if (/\b(?:USE|SET|RESET)\b/i.test(sql)) this.knownNamespace = undefined;
    const answer = await this.connection.execute(sql, { signal }).catch((error: unknown) => {
      throw inFull(error, sql);
    });
    if (answer.kind === 'query') {
      const pages = pagesOf(answer, sql);
      const wait = async (): Promise<void> => {
        while (!(await pages.next()).done);
      };
      return new TableResult(answer, { pages, wait, cancel: () => answer.close() });
    }
    const pages: (readonly Change[])[] = [];
    for await (const page of pagesOf(answer, sql)) pages.push(page);
    return new TableResult(answer, { pages, ...this.controlsOf(answer.jobId, signal) });
  }

  async close(): Promise<void> {
    this.openFeeds?.close();
    await this.connection.close();
  }

  private controlsOf(
    jobId: string | undefined,
    signal?: AbortSignal,
  ): Record<'wait' | 'cancel', () => Promise<void>> {
    if (jobId === undefined) return { wait: async () => undefined, cancel: async () => undefined };
    const cancel = (): Promise<void> =>
      executeOnly(this.connection, `STOP JOB ${quoteString(jobId)}`);
    const onAbort = (): void => void cancel().catch(() => undefined);
    if (signal?.aborted) onAbort();
    signal?.addEventListener('abort', onAbort, { once: true });
    const wait = async (): Promise<void> => {
      let outcome = await this.access.outcomeOf(jobId);
      while (!outcome.ended) outcome = await this.access.outcomeOf(jobId);
      signal?.removeEventListener('abort', onAbort);
      if (outcome.failure)
        throw signal?.aborted ? signal.reason : inFull(new FreshetError(outcome.failure));
    };
    return { wait, cancel };
  }
}

async function* pagesOf(answer: Answer, sql: string): AsyncGenerator<readonly Change[]> {
  try {
    yield* answer.pages();
  } catch (error) {
    throw inFull(error, sql);
  }
}
