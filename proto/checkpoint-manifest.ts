/**
 * What a checkpoint or a savepoint holds, apart from the bytes of state. This is a stored format:
 * a change needs a new version, and every earlier one must still be read.
 */

export const CHECKPOINT_FORMAT = 1;

/** A run of bytes in one of the checkpoint's files. */
export interface StatePart {
  readonly offset: number;
  readonly length: number;
  readonly crc32: number;
}

/** One slice of one operator. */
export interface SliceSnapshot {
  /** Whether it has seen the end of each of its inputs; a source has one. */
  readonly ended: readonly boolean[];
  /** Null before the first, and after the end of input. */
  readonly watermark: number | null;
  /** In the slice's state file. */
  readonly parts: readonly StatePart[];
  /** A source's positions, or what a sink has prepared. Null if there is nothing to keep. */
  readonly progress: unknown;
  readonly tally?: Tally;
  /** The whole slot's, kept with its first operator. */
  readonly rejects?: readonly RejectFile[];
}

/** Rows emitted and dropped since the job began, and why the first of `skipped` was. */
export type Tally = Readonly<{ rowsOut: number; late: number; skipped: number; example: string }>;

/** A file of rejects in the folder `path`, with its hidden name and the one that it is to get. */
export type RejectFile = Readonly<{ path: string; staged: string; name: string }>;

/** One call of an aggregate. `name` is for people. */
export type Accumulator = Readonly<{ id: string; name: string }>;

export interface OperatorSnapshot {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly accumulators?: readonly Accumulator[];
  readonly slices: readonly SliceSnapshot[];
}

export interface Manifest {
  readonly format: number;
  readonly jobId: string;
  readonly checkpoint: number;
  readonly time: number;
  readonly parallelism: number;
  readonly maxParallelism: number;
  readonly operators: readonly OperatorSnapshot[];
}

/** Within the checkpoint's folder. Names are relative, so that the folder can be moved. */
export function stateFileName(slice: number): string {
  return `slice-${slice}.state`;
}

export function stateBytes(manifest: Manifest): number {
  return manifest.operators
    .flatMap(({ slices }) => slices.flatMap(({ parts }) => parts))
    .reduce((sum, part) => sum + part.length, 0);
}

export function holdsState({ slices }: OperatorSnapshot): boolean {
  return slices.some(({ parts, progress }) => parts.length > 0 || progress !== null);
}

export function rejectFilesOf({ operators }: Manifest): RejectFile[] {
  return operators.flatMap(({ slices }) => slices.flatMap(({ rejects }) => rejects ?? []));
}
