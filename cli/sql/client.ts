/** Carries out statements over a connection, and shows what they give. */
import { resolve } from 'node:path';
import type { Answer, Connection, ExecuteOptions } from '../../api/connection/connection.ts';
import { FreshetError, userError } from '../../core/errors/freshet-error.ts';
import { maskText } from '../../core/options/secrets.ts';
import { RESULT_MODE, VERBOSE } from '../../core/settings/client.ts';
import { RUNTIME_MODE } from '../../core/settings/execution.ts';
import { DML_SYNC } from '../../core/settings/session.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { Cluster } from '../../api/connection/find-cluster.ts';
import type { Finding } from '../../coordinator/diagnostics/finding.ts';
import type { JobRecord } from '../../coordinator/jobs/job-record.ts';
import { type ClientCommand, HELP, parseClientCommand } from './client-commands.ts';
import { endOfJob, HostedJobs } from './hosted-jobs.ts';
import type { Output } from './output.ts';
import { type PipeFormat, printForPipe } from './results/print-for-pipe.ts';
import { printQuery, printRows, type QueryToShow } from './results/print-tableau.ts';
import { located, type SourceStatement, type Statements, statementsInFile } from './script.ts';
import { Silence } from './silence.ts';
import { CLEAR_SCREEN } from './terminal/ansi.ts';

/** A result that has the whole screen. */
export interface ResultView {
  explain(findings: readonly Finding[]): void;
  /** Settles when the user leaves it. */
  readonly closed: Promise<void>;
}

export interface ClientOptions {
  readonly connection: Connection;
  readonly output: Output;
  readonly cluster?: Cluster;
  readonly pipeFormat?: PipeFormat;
}

export interface RunOptions {
  /** Ends the statement that is running, and skips the rest. */
  readonly signal: AbortSignal;
  /** For an initialization file: only definitions and settings, and no word of their success. */
  readonly initializing?: boolean;
  /** Without it, every result is printed as a tableau. */
  openView?(mode: 'table' | 'changelog', query: QueryToShow): ResultView;
  /** Hears of a job of this process that fails after its statement has returned. */
  onJobFailure(error: FreshetError): void;
}

const CONFIGURES = /^(?:CREATE|ALTER|DROP|USE|SET|RESET|LOAD|UNLOAD|ADD|REMOVE|SOURCE)\b/i;

export class Client {
  readonly hostedJobs: HostedJobs | undefined;
  /** True once QUIT has been run. */
  hasQuit = false;
  /** The files that SOURCE is in the middle of. */
  private readonly sourcing = new Set<string>();

  constructor(private readonly options: ClientOptions) {
    const { localJobs } = options.connection;
    this.hostedJobs = localJobs && new HostedJobs(localJobs, options.output);
  }

  /** Stops at the first error, and throws it with its place. */
  async run(statements: Statements, run: RunOptions): Promise<void> {
    for await (const statement of statements) {
      try {
        if (run.initializing) requireConfiguring(statement);
        const command = parseClientCommand(statement.text);
        await (command ? this.runCommand(command, run) : this.runSql(statement, run));
      } catch (error) {
        if (!run.signal.aborted) throw await this.explained(located(error, statement));
      }
      if (this.hasQuit || run.signal.aborted) return;
    }
  }

  private async explained(error: FreshetError): Promise<FreshetError> {
    const settings = await this.options.connection.settings().catch((): Settings => ({}));
    if (!VERBOSE.read(settings)) return error;
    let cause: Error = error;
    while (cause.cause instanceof Error) cause = cause.cause;
    return new FreshetError({ stack: maskText(cause.stack ?? ''), ...error.report }, error);
  }

  private async runCommand(command: ClientCommand, run: RunOptions): Promise<void> {
    const { output } = this.options;
    if (command.kind === 'source') await this.source(command.path, run);
    else if (command.kind === 'help') await output.write(HELP);
    else if (command.kind === 'quit') this.hasQuit = true;
    else if (process.stdout.isTTY) await output.write(CLEAR_SCREEN);
  }

  private async source(path: string, run: RunOptions): Promise<void> {
    const key = resolve(path);
    if (this.sourcing.has(key))
      throw userError(`${path} is already being run, so SOURCE would never end.`);
    this.sourcing.add(key);
    try {
      await this.run(statementsInFile(path), run);
    } finally {
      this.sourcing.delete(key);
    }
  }

  private async runSql(statement: SourceStatement, run: RunOptions): Promise<void> {
    const { connection, output, pipeFormat } = this.options;
    const settings = await connection.settings();
    const silence = new Silence(output);
    let view: ResultView | undefined;
    let localJob: string | undefined;
    const startTime = performance.now();
    const options: ExecuteOptions = {
      asText: pipeFormat === undefined,
      signal: run.signal,
      onFindings: (findings) => (view ?? silence).explain(findings),
      onLocalJob: (id) => {
        localJob = id;
        this.host(id, statement, settings, run);
      },
    };
    const answer = await connection
      .execute(statement.text, options)
      .catch(async (error: unknown) => {
        // The user has ended an INSERT that `table.dml-sync` was waiting for.
        if (run.signal.aborted && localJob) await this.hostedJobs?.stop(localJob);
        throw error;
      });
    try {
      if (answer.kind === 'done') {
        if (!run.initializing && !pipeFormat) output.info('Execute statement succeeded.');
      } else if (answer.kind === 'job') this.announce(answer, settings);
      else if (pipeFormat) await printForPipe(answer, pipeFormat, output);
      else if (answer.kind === 'rows') await printRows(answer, output);
      else {
        const batch = RUNTIME_MODE.read(settings) === 'batch';
        const query = { answer, settings, batch, startTime, signal: run.signal };
        const mode = resultModeOf(query);
        view = mode === 'tableau' ? undefined : run.openView?.(mode, query);
        await (view?.closed ?? printQuery(query, output));
      }
    } finally {
      await answer.close();
    }
  }

  private host(id: string, statement: SourceStatement, settings: Settings, run: RunOptions): void {
    const onError = (error: unknown): void => {
      // Under `table.dml-sync` the statement itself fails.
      if (!DML_SYNC.read(settings)) run.onJobFailure(located(error, statement));
    };
    const onEnd = ({ state, failures }: JobRecord): void => {
      if (state === 'FAILED') onError(new FreshetError(failures[0].report));
      else if (!DML_SYNC.read(settings)) this.options.output.info(endOfJob(id, state));
    };
    this.hostedJobs?.add(id, onEnd, onError);
  }

  private announce({ jobId }: Answer, settings: Settings): void {
    const { connection, cluster, output } = this.options;
    if (DML_SYNC.read(settings))
      return output.info('Complete execution of the SQL update statement.');
    const id = `Job ID: ${jobId}`;
    if (connection.localJobs)
      return output.info(`The job runs in this client, which stays until it ends.\n${id}`);
    const facts = cluster
      ? [`Cluster ID: ${cluster.id}`, id, `Web interface: ${cluster.restUrl}`]
      : [id];
    output.info(
      ['Table update statement has been successfully submitted to the cluster:', ...facts].join(
        '\n',
      ),
    );
  }
}

function requireConfiguring({ text }: SourceStatement): void {
  if (CONFIGURES.test(text)) return;
  throw userError('An initialization file holds only definitions and settings.', {
    hint: 'Put queries and INSERTs in a script, and run that with -f.',
  });
}

function resultModeOf({ settings, batch }: QueryToShow): 'table' | 'changelog' | 'tableau' {
  const mode = RESULT_MODE.read(settings);
  if (mode !== 'changelog' || !batch) return mode;
  throw userError(
    'A batch query has no changelog: its result can only be shown in table or tableau mode.',
    {
      hint: `SET '${RESULT_MODE.key}' = 'table';`,
    },
  );
}
