/** What the REST API knows of the processes that run jobs: a cluster's workers, or the local engine. */

export interface WorkerInfo {
  /** As it stands in a job's `locations`. */
  readonly id: string;
  readonly address: string;
  readonly slots: number;
  readonly freeSlots: number;
  /** It starts as many slots as jobs ask for. */
  readonly elastic?: boolean;
  /** When it was last heard from. */
  readonly lastHeartbeat: number;
  readonly cpuCores: number;
  /** In bytes: of its machine, and of its process. */
  readonly physicalMemory: number;
  readonly residentMemory: number;
}

export interface Fleet {
  workers(): Promise<WorkerInfo[]>;
  /** The end of a worker's log, or without an id of this process's. Undefined if none is kept. */
  log(workerId?: string): Promise<string | undefined>;
  /** Why this process should be sent no work, as sentences. None if it is ready. */
  problems(): Promise<string[]>;
}
