export interface EnvironmentOptions {
  readonly mode?: 'streaming' | 'batch';
  /**
   * The URL of a SQL Gateway. Without it, the cluster is used that is configured, or was started
   * under FRESHET_HOME; and with none, the engine runs in this process.
   */
  readonly endpoint?: string;
  /** As SET and the client's -D take them. */
  readonly settings?: Readonly<Record<string, string | number | boolean>>;
  /** Hears what the print connector and functions print here. By default it goes to standard output. */
  readonly onPrint?: (text: string) => void;
  /** Hears remarks on statements, and jobs' warnings. By default they go to standard error. */
  readonly onNotice?: (message: string) => void;
}
