/** The splits of one slice of a source: which are its own, which are done, and their watermarks. */
import type { Scanner } from '../../../connectors/connector.ts';
import { type ReaderHooks, type SavedSplit, SplitReader } from './split-reader.ts';

/** One slice's part of a checkpoint. */
export interface SourceProgress {
  readonly splits: readonly SavedSplit[];
  /** Kept only by a source that looks for new splits, so that it does not find these again. */
  readonly finished: readonly string[];
}

export class SplitSet {
  /** Every split that any slice has had, as far as this one knows. */
  readonly known = new Set<string>();
  /** Those being read. */
  readonly active: SplitReader[] = [];
  private waiting: SplitReader[] = [];
  private waitingWatermark = Infinity;
  private finishedWatermark = -Infinity;
  private finished: string[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly hooks: ReaderHooks,
  ) {}

  get isEmpty(): boolean {
    return this.active.length === 0 && this.waiting.length === 0;
  }

  /** The table has splits, and this slice has never had one. */
  get isVacant(): boolean {
    return this.isEmpty && this.finished.length === 0 && this.known.size > 0;
  }

  /** Every slice deals the same former splits out in the same way, and keeps its share. */
  restore(former: readonly SourceProgress[], slice: number, parallelism: number): void {
    const share = <T>(lists: readonly (readonly T[])[]): readonly T[] =>
      lists.length === parallelism
        ? lists[slice]
        : interleaved(lists).filter((_, i) => i % parallelism === slice);
    for (const { splits, finished } of former) {
      for (const id of [...splits.map((split) => split.id), ...finished]) this.known.add(id);
    }
    this.finished = [...share(former.map(({ finished }) => finished))];
    this.add(share(former.map(({ splits }) => splits)));
  }

  add(splits: readonly SavedSplit[]): void {
    this.waiting = this.waiting.concat(splits.map((split) => new SplitReader(split, this.hooks)));
    this.activate();
  }

  finish(reader: SplitReader): void {
    this.active.splice(this.active.indexOf(reader), 1);
    this.finishedWatermark = Math.max(this.finishedWatermark, reader.watermark);
    if (this.scanner.discoveryInterval !== null) this.finished.push(reader.id);
    this.activate();
  }

  /** Of the splits that have something to give, the one that is furthest behind. */
  ready(): SplitReader | undefined {
    let behind: SplitReader | undefined;
    for (const reader of this.active) {
      if (!reader.started) reader.start(this.scanner);
      if (reader.fetched && !(behind && behind.watermark <= reader.watermark)) behind = reader;
    }
    return behind;
  }

  /** Among equals, the others come first next time. */
  sendToBack(reader: SplitReader): void {
    this.active.push(...this.active.splice(this.active.indexOf(reader), 1));
  }

  /** The least watermark of the splits that are not idle, leaving one out. Infinity with none. */
  leastWatermark(except?: SplitReader): number {
    let least = this.waitingWatermark;
    for (const reader of this.active) {
      if (reader !== except && !reader.idle) least = Math.min(least, reader.watermark);
    }
    return least;
  }

  /** With no split left to hold it back, it is the highest that any has reached. */
  watermark(): number {
    const least = this.leastWatermark();
    if (least < Infinity) return least;
    return Math.max(this.finishedWatermark, ...this.active.map(({ watermark }) => watermark));
  }

  save(): SourceProgress {
    const splits = [...this.active, ...this.waiting].map((reader) => reader.save());
    return { splits, finished: [...this.finished] };
  }

  private activate(): void {
    const room = this.scanner.concurrent ? Infinity : 1 - this.active.length;
    this.active.push(...this.waiting.splice(0, room));
    this.waitingWatermark = Infinity;
    for (const { watermark } of this.waiting) {
      if (watermark < this.waitingWatermark) this.waitingWatermark = watermark;
    }
  }
}

/** The first of each list, then the second of each: about the order in which they were dealt. */
function interleaved<T>(lists: readonly (readonly T[])[]): T[] {
  const ranked = lists.flatMap((list) => list.map((item, rank) => ({ item, rank })));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}
