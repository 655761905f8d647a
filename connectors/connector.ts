/**
 * What a connector provides. `source` and `sink` are called both to plan and to run: they check the
 * options and describe the table, and touch nothing outside until a method is called.
 */
import type { Batch } from '../core/batch/batch.ts';
import type { FreshetError } from '../core/errors/freshet-error.ts';
import type { Settings } from '../core/settings/setting.ts';
import type {
  Changelog,
  ConnectorTable,
  MetadataField,
  ScanRequest,
  WriteRequest,
} from '../core/tables/connector-table.ts';

/** What survives a checkpoint. */
export type Json = null | boolean | number | string | readonly Json[] | JsonObject;
export type JsonObject = { readonly [key: string]: Json | undefined };

export interface Connector {
  readonly name: string;
  source?(table: ConnectorTable, settings: Settings): TableSource;
  sink?(table: ConnectorTable, settings: Settings): TableSink;
}

/** One slice of one attempt at a job. */
export interface ConnectorContext {
  readonly jobId: string;
  readonly operatorId: string;
  /** Rises with each attempt. */
  readonly epoch: number;
  readonly mode: 'streaming' | 'batch';
  readonly slice: number;
  readonly parallelism: number;
  readonly batchSize: number;
  readonly checkpointing: boolean;
  /** Whether it goes on from a checkpoint or a savepoint. */
  readonly restored: boolean;
  /** Whether a scanner should give `Fetched.origins`. */
  readonly wantsOrigins?: boolean;
  /** Aborted when the attempt ends. */
  readonly signal: AbortSignal;
  now(): number;
  /** Writes to the client's output when local, and to the worker's on a cluster. */
  print(text: string): void;
  /** Tells the user something, once for each text. */
  warn(message: string): void;
  /** For the `client` connector: the next batch of a feed, or no bytes after the last. */
  fetchFromClient?(feed: string): Promise<Uint8Array>;
  /**
   * Reports a row that a sink cannot write; a scanner gives `Fetched.rejected` instead. It throws `error` unless the record is
   * `ignorable` by the table's options or the job keeps rejects; then it is counted.
   */
  reject(record: BadRecord): void;
  /** Fails the attempt, for work that goes on between calls. */
  fail(error: unknown): void;
}

export interface BadRecord {
  readonly error: FreshetError;
  readonly raw: string;
  /** Such as a file and line, or a topic, partition and offset. */
  readonly place: JsonObject;
  readonly ignorable: boolean;
}

export interface TableSource {
  readonly bounded: boolean;
  readonly changelog: Changelog;
  readonly metadata: readonly MetadataField[];
  /** A guess, for the order of joins. */
  estimateRows?(): Promise<number | undefined>;
  scan?(request: ScanRequest, context: ConnectorContext): Promise<Scanner>;
  lookup?(
    request: ScanRequest,
    keys: readonly string[],
    context: ConnectorContext,
  ): Promise<Lookup>;
}

/** A part of a table that is read in order by one slice, with a watermark of its own. */
export interface Split<Position extends Json = Json> {
  /** The same in every attempt, and readable: a path, or a topic and partition. */
  readonly id: string;
  /** Where to go on from. It holds all that `read` needs. */
  readonly position: Position;
  /** The slice that should read it, if the connector cares. It may differ between attempts. */
  readonly slice?: number;
}

export interface Scanner<Position extends Json = Json> {
  /**
   * The table's splits at their beginnings, in the order to read them. Every slice calls this, and
   * the task keeps those that are its own and new.
   */
  discover(): Promise<readonly Split<Position>[]>;
  /** How often to discover again, in milliseconds. Null for never. */
  readonly discoveryInterval: number | null;
  /** Whether a slice reads its splits side by side, like partitions, or in turn, like files. */
  readonly concurrent: boolean;
  /** The task pulls when there is room downstream, and returns the iterator to stop. */
  read(split: Split<Position>): AsyncIterable<Fetched<Position>>;
  /** A checkpoint that holds these positions is complete. */
  committed?(splits: readonly Split<Position>[]): Promise<void>;
  close(): Promise<void>;
}

export interface Fetched<Position extends Json = Json> {
  /** It may be empty. */
  readonly batch: Batch;
  /** Just after the batch. */
  readonly position: Position;
  /** The records up to `position` that could not be read. They count once the batch is taken. */
  readonly rejected?: readonly BadRecord[];
  readonly origins?: Origins;
  readonly scripted?: ScriptedStep;
}

/** Where the rows of a batch are from. */
export interface Origins {
  /** What they share, such as the file. */
  readonly place: JsonObject;
  /** What `numbers` are, such as `line` or `offset`. One that is not known is NaN. */
  readonly unit: string;
  readonly numbers: Float64Array;
}

/** Only a test's fixtures give these, to decide what is otherwise left to chance and to the clock. */
export interface ScriptedStep {
  /** Of the batches that a slot's sources have next, the one with the least goes first. */
  readonly order: number;
  /** After the batch, the split's watermark rises to this. */
  readonly watermark?: number;
  /** After the batch, the frozen clock moves to this, and the timers that are due fire. */
  readonly clock?: number;
}

export interface Lookup {
  /** Gives the rows that match each row of `keys`; `owners` says which, and never falls. */
  find(keys: Batch): Promise<Readonly<{ rows: Batch; owners: Int32Array }>>;
  close(): Promise<void>;
}

export interface TableSink {
  /** The changes that it needs, given those on offer. `append` refuses updates. */
  accepts(offered: Changelog): Changelog;
  readonly metadata: readonly MetadataField[];
  readonly canOverwrite: boolean;
  /** Whether its writers act on watermarks. The planner drops those that nothing reads. */
  readonly readsWatermarks?: boolean;
  /** From `sink.parallelism`. */
  readonly parallelism?: number;
  open(request: WriteRequest, context: ConnectorContext): Promise<SinkWriter>;
}

/**
 * Writes in two phases. What `prepare` returns goes into the checkpoint, and comes to `commit` once
 * that is complete. The end of input is one last checkpoint. After a restore, `recover` is given
 * what every slice had prepared in the restored checkpoint, and with no restore an empty list.
 */
export interface SinkWriter<Prepared extends Json = Json> {
  /** Commits its share of `prepared`, and discards what earlier attempts left uncommitted. */
  recover?(prepared: readonly Prepared[]): Promise<void>;
  /** A promise holds the stream back until it settles. */
  write(batch: Batch): void | Promise<void>;
  onWatermark?(watermark: number): void;
  /** Makes the rows so far durable, and not yet visible. */
  prepare(checkpoint: Readonly<{ id: number; last: boolean }>): Promise<readonly Prepared[]>;
  /** Set if it has `commit`, and yet its rows are seen as soon as they are written. */
  readonly showsAtOnce?: boolean;
  /** It may be repeated, by any slice of any attempt. */
  commit?(prepared: readonly Prepared[]): Promise<void>;
  close(): Promise<void>;
}
