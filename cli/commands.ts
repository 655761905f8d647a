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
    name: 'check',
    summary: 'Find the mistakes in a script, without running it',
    load: () => import('./check/check-command.ts'),
  },
  {
    name: 'test',
    summary: 'Check SQL against its expected answers',
    load: () => import('./test/test-command.ts'),
  },
  {
    name: 'list',
    summary: 'List the jobs',
    load: async () => ({ run: (await import('./jobs/show-jobs.ts')).list }),
  },
  {
    name: 'info',
    summary: "Show a job's SQL, operators, checkpoints and failures",
    load: async () => ({ run: (await import('./jobs/show-jobs.ts')).info }),
  },
  {
    name: 'why',
    summary: 'Say why a job gives no rows, or drops some',
    load: async () => ({ run: (await import('./jobs/show-jobs.ts')).why }),
  },
  {
    name: 'cancel',
    summary: 'Cancel a job',
    load: async () => ({ run: (await import('./jobs/control-jobs.ts')).cancel }),
  },
  {
    name: 'stop',
    summary: 'Stop a job at a savepoint',
    load: async () => ({ run: (await import('./jobs/control-jobs.ts')).stop }),
  },
  {
    name: 'savepoint',
    summary: 'Take a savepoint of a job, which runs on',
    load: async () => ({ run: (await import('./jobs/control-jobs.ts')).savepoint }),
  },
  {
    name: 'catalog',
    summary: 'Print the permanent catalog as SQL',
    load: () => import('./jobs/catalog-command.ts'),
  },
  {
    name: 'gateway',
    summary: "Serve Flink's SQL Gateway REST API, without a cluster",
    load: () => import('./gateway-command.ts'),
  },
  {
    name: 'cluster',
    summary: 'Start or stop a cluster on this machine, or show its status',
    load: () => import('./cluster/cluster-command.ts'),
  },
  {
    name: 'coordinator',
    summary: "Run one of a cluster's coordinators in the foreground",
    load: () => import('./cluster/coordinator-command.ts'),
  },
  {
    name: 'worker',
    summary: "Run one of a cluster's workers in the foreground",
    load: () => import('./cluster/worker-command.ts'),
  },
];
