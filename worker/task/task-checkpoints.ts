/** Gathers the snapshots of a task's stages, and writes them while the stream goes on. */
import { readState, writeState } from '../../connectors/checkpoints/checkpoint-files.ts';
import {
  type Manifest,
  type RejectFile,
  rejectFilesOf,
  type SliceSnapshot,
  type Tally,
} from '../../proto/checkpoint-manifest.ts';
import type { Checkpoint, Deploy } from '../../proto/generated/control.ts';
import type { StateImage } from '../state/state-image.ts';
import { failureOf } from './failure.ts';
import type { RejectFiles } from './rejects/reject-files.ts';
import type { Report } from './task-context.ts';

export interface StageSnapshot extends Omit<SliceSnapshot, 'parts' | 'rejects'> {
  readonly image: StateImage;
}

/** What the former slices of one operator left. */
export interface Restored {
  /** By input: whether every slice had seen its end. */
  readonly ended: readonly boolean[];
  /** The least of the slices that had not ended. */
  readonly watermark: number;
  /** By former slice. */
  readonly progress: readonly unknown[];
  /** That of all former slices, for the first slice of the same job alone. */
  readonly tally?: Tally;
  images(): Promise<StateImage[]>;
}

interface Pending {
  readonly folder: string;
  readonly snapshots: StageSnapshot[];
  missing: number;
}

export class TaskCheckpoints {
  /** The input was ended by force, so a job that resumes from here must take it as open. */
  drained = false;
  private readonly pending = new Map<number, Pending>();
  private readonly manifest?: Manifest;
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly deploy: Deploy,
    private readonly stages: number,
    private readonly rejects: RejectFiles,
    private readonly report: Report,
  ) {
    if (deploy.restore) this.manifest = JSON.parse(deploy.restore.manifest) as Manifest;
  }

  /** Comes before any stage meets the barrier, since each has a channel from this very slot. */
  begin({ id, folder }: Checkpoint): void {
    this.pending.set(id, { folder, snapshots: [], missing: this.stages });
  }

  /** The checkpoint at the end of input keeps only what sinks have prepared. */
  isFinal(checkpoint: number): boolean {
    return this.pending.get(checkpoint)?.folder === '';
  }

  add(checkpoint: number, stage: number, snapshot: StageSnapshot): void {
    const pending = this.pending.get(checkpoint);
    if (!pending) throw new Error(`Barrier ${checkpoint} came before its checkpoint began.`);
    const reopened = this.drained && pending.folder !== '';
    pending.snapshots[stage] = reopened ? { ...snapshot, ended: [], watermark: null } : snapshot;
    this.rejects.passBarrier(stage);
    if (--pending.missing > 0) return;
    this.pending.delete(checkpoint);
    const rejects = this.rejects.seal(checkpoint);
    this.writing = this.writing.then(() => this.write(checkpoint, pending, rejects));
  }

  /** Resolves when no file is being written, so that the master can delete what is unfinished. */
  settled(): Promise<void> {
    return this.writing;
  }

  restoredRejects(): RejectFile[] {
    return this.manifest ? rejectFilesOf(this.manifest) : [];
  }

  restored(operatorId: string): Restored | undefined {
    const { manifest, deploy } = this;
    const slices = manifest?.operators.find(({ id }) => id === operatorId)?.slices;
    if (!manifest || !slices) return undefined;
    const folder = deploy.restore?.folder ?? '';
    // Only another parallelism, or another job's plan, can have put this slice's keys elsewhere.
    const inPlace = manifest.jobId === deploy.jobId && slices.length === deploy.plan?.parallelism;
    const running = slices.filter(({ ended }) => ended.length === 0 || ended.includes(false));
    const watermark = Math.min(...running.map((slice) => slice.watermark ?? -Infinity));
    return {
      ended: slices[0].ended.map((_, input) => slices.every(({ ended }) => ended[input])),
      watermark: running.length > 0 ? watermark : -Infinity,
      progress: slices.map(({ progress }) => progress),
      tally: manifest.jobId === deploy.jobId && deploy.slice === 0 ? sumTallies(slices) : undefined,
      async images() {
        const images: StateImage[] = [];
        for (const [slice, { parts }] of slices.entries()) {
          if (parts.length === 0 || (inPlace && slice !== deploy.slice)) continue;
          const image: Uint8Array[] = [];
          for (const part of parts) image.push(await readState(folder, slice, part));
          images.push(image);
        }
        return images;
      },
    };
  }

  private async write(
    checkpoint: number,
    { folder, snapshots }: Pending,
    sealing: Promise<RejectFile[]>,
  ): Promise<void> {
    try {
      const rejects = await sealing;
      const images = snapshots.map(({ image }) => image);
      const parts = await writeState(folder, this.deploy.slice, images);
      const slices = snapshots.map(
        ({ ended, watermark, progress, tally }, i): SliceSnapshot => ({
          ended,
          watermark,
          parts: parts[i],
          progress,
          tally,
          rejects: i === 0 && rejects.length > 0 ? rejects : undefined,
        }),
      );
      const outcome = { $case: 'operators', value: JSON.stringify(slices) } as const;
      this.report({ $case: 'snapshot', value: { checkpoint, outcome } });
    } catch (error) {
      const outcome = { $case: 'declined', value: failureOf(error) } as const;
      this.report({ $case: 'snapshot', value: { checkpoint, outcome } });
    }
  }
}

function sumTallies(slices: readonly SliceSnapshot[]): Tally {
  const tallies = slices.flatMap(({ tally }) => tally ?? []);
  const sum = (key: 'rowsOut' | 'late' | 'skipped'): number =>
    tallies.reduce((total, tally) => total + tally[key], 0);
  const example = tallies.find((tally) => tally.example !== '')?.example ?? '';
  return { rowsOut: sum('rowsOut'), late: sum('late'), skipped: sum('skipped'), example };
}
