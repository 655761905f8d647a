/** The subcommands of `freshet`. Each is loaded only when it is run, to keep the start short. */

export interface Command {
  readonly name: string;
  readonly summary: string;
  /** `run` takes the arguments after the command's name, and gives the exit status. */
  load(): Promise<{ run(args: readonly string[]): Promise<number> }>;
}

export const COMMANDS: readonly Command[] = [
  {
    name: 'sql',
    summary: 'Run SQL at a prompt, or from a script',
    load: () => import('./sql/sql-command.ts'),
  },
  {
    name: 'test',
    summary: 'Check SQL against its expected answers',
    load: () => import('./test/test-command.ts'),
  },
  {
    name: 'gateway',
    summary: "Serve Flink's SQL Gateway REST API, without a cluster",
    load: () => import('./gateway-command.ts'),
  },
];
