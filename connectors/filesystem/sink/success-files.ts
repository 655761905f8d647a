/**
 * Marks a partition as complete, with an empty file, once it is due and every slice has published
 * its files. Slices cannot talk to each other, so each leaves a hidden note of how far it has got:
 * whichever commits last sees all the notes, and marks what is due.
 */
import type { ConnectorContext } from '../../connector.ts';
import { readAll } from '../file-system.ts';
import type { FileTable } from '../file-table.ts';
import { partitionTimes } from './partition-time.ts';
import type { Staging } from './staging.ts';

export type Progress = Readonly<{
  /** The watermark or the clock, whichever the trigger goes by. */
  time: number;
  /** The partitions that are not marked yet, with the time at which each is due. */
  waiting: readonly (readonly [folder: string, due: number])[];
}>;

/** JSON has no infinities. */
const START_OF_TIME = -Number.MAX_VALUE;
const END_OF_TIME = Number.MAX_VALUE;

export class SuccessFiles {
  private readonly waiting = new Map<string, number>();
  /** Undefined when the trigger is the clock. */
  private readonly timeOf: ((folder: string) => number) | undefined;
  private watermark = START_OF_TIME;

  constructor(
    private readonly table: FileTable,
    private readonly staging: Staging,
    private readonly context: ConnectorContext,
  ) {
    const byWatermark = table.options['sink.partition-commit.trigger'] === 'partition-time';
    this.timeOf =
      byWatermark && context.mode === 'streaming' ? partitionTimes(table.options) : undefined;
  }

  onWatermark(watermark: number): void {
    this.watermark = Math.min(Math.max(watermark, this.watermark), END_OF_TIME);
  }

  /** Notes that a partition has new rows, and gives the time at which it is due. */
  touch(folder: string): number {
    const delay = this.table.options['sink.partition-commit.delay'];
    const start = this.timeOf ? this.timeOf(folder) + 1 : this.context.now();
    const due = this.waiting.get(folder) ?? start + delay;
    this.waiting.set(folder, due);
    return due;
  }

  restore({ waiting }: Progress): void {
    for (const [folder, due] of waiting) this.waiting.set(folder, due);
  }

  time(last: boolean): number {
    if (last) return END_OF_TIME;
    if (this.context.mode === 'batch') return START_OF_TIME;
    return this.timeOf ? this.watermark : this.context.now();
  }

  progressAt(time: number): Progress {
    return { time, waiting: [...this.waiting] };
  }

  /** Call it once this slice's files, up to `own`, are published. */
  async commit(own: Progress): Promise<void> {
    const all = this.context.parallelism === 1 ? [own] : await this.exchangeNotes(own);
    if (all === undefined) return;
    const time = Math.min(...all.map((progress) => progress.time));
    const due = all.flatMap(({ waiting }) => waiting).filter(([, at]) => at <= time);
    const name = this.table.options['sink.partition-commit.success-file.name'];
    for (const folder of new Map(due).keys()) {
      await (await this.table.fileSystem.create(this.staging.pathOf(folder, name))).close();
      this.waiting.delete(folder);
    }
    if (time < END_OF_TIME) return;
    for (const note of this.notePaths()) await this.table.fileSystem.remove(note);
  }

  private notePaths(): string[] {
    return Array.from({ length: this.context.parallelism }, (_, slice) =>
      this.staging.pathOf(this.staging.hiddenName(`${slice}.progress`)),
    );
  }

  /** Undefined if some slice has left no note. */
  private async exchangeNotes(own: Progress): Promise<Progress[] | undefined> {
    const { fileSystem } = this.table;
    const paths = this.notePaths();
    const ownPath = paths[this.context.slice];
    const draft = await fileSystem.create(`${ownPath}.draft`);
    await draft.append(Buffer.from(JSON.stringify(own))).finally(() => draft.close());
    await fileSystem.move(`${ownPath}.draft`, ownPath);
    const notes: Progress[] = [];
    for (const path of paths) {
      try {
        notes.push(
          JSON.parse(String(await readAll(fileSystem.read(path, 0, Infinity)))) as Progress,
        );
      } catch (error) {
        if (await fileSystem.stat(path)) throw error;
        return undefined;
      }
    }
    return notes;
  }
}
