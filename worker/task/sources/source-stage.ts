/** Reads a slice's share of a table, and gives its rows their computed columns and watermarks. */
import type {
  ConnectorContext,
  Scanner,
  ScriptedStep,
  Split,
  TableSource,
} from '../../../connectors/connector.ts';
import type { Batch } from '../../../core/batch/batch.ts';
import { sliceBatch } from '../../../core/batch/select-rows.ts';
import { messageOf, userError } from '../../../core/errors/freshet-error.ts';
import { SOURCE_IDLE_TIMEOUT } from '../../../core/settings/tasks.ts';
import { watermarkOptions } from '../../../core/tables/watermark-options.ts';
import type { Signs, SliceMetrics } from '../../../proto/generated/control.ts';
import type { SourceSpec } from '../../../proto/operator-specs.ts';
import { emitsOrigins, withOrigins } from '../rejects/origins.ts';
import { connectorContext, evaluationContext } from '../stages/contexts.ts';
import type { Work } from '../stages/stage.ts';
import type { TaskContext } from '../task-context.ts';
import { type Completion, completeRows } from './complete-rows.ts';
import { EventTime } from './event-time.ts';
import { peekSplits } from './peek-splits.ts';
import { ProducerStage } from './producer-stage.ts';
import type { SavedSplit, SplitReader } from './split-reader.ts';
import { type SourceProgress, SplitSet } from './split-set.ts';
import { TimeLeaps } from './time-leaps.ts';

const IDLE_CHECKS_PER_TIMEOUT = 4;
/** For a look ahead at rows that will be read again. */
const UNCOUNTED: Completion['drops'] = {
  onFailure: () => () => undefined,
  unfitRow: () => undefined,
};

interface Scan {
  readonly source: TableSource;
  readonly scanner: Scanner;
  readonly splits: SplitSet;
}

export class SourceStage extends ProducerStage {
  private scan?: Scan;
  private readonly traced = emitsOrigins(this.task.graph, this.position);
  private readonly context = evaluationContext(this, () => this.watermarkOut);
  private readonly leaps = new TimeLeaps(this.node.output);
  private complete = (batch: Batch): Batch => batch;
  private eventTime?: EventTime;
  private readonly reading = new AbortController();
  private stopping?: Promise<unknown>;
  private discoveryTimer?: NodeJS.Timeout;
  private idleTimer?: NodeJS.Timeout;
  private idleTimeout = Infinity;
  private lastRowAt = performance.now();
  /** Splits have come or gone idle, with no row to carry the news. */
  private timeChanged = true;
  /** By checkpoint, until it is complete. */
  private readonly positions = new Map<number, readonly Split[]>();

  constructor(
    task: TaskContext,
    position: number,
    private readonly spec: SourceSpec,
  ) {
    super(task, position);
  }

  override async restore(): Promise<void> {
    const { watermark } = this.spec;
    if (watermark && this.task.graph.mode !== 'batch')
      this.eventTime = new EventTime(watermark, this.context);
    this.complete = this.completer(this.drops, this.traced);
  }

  override async open(): Promise<void> {
    if (this.endedBefore) return;
    const { task, spec, restored } = this;
    task.signal.addEventListener('abort', () => this.reading.abort());
    const { openSource } = await import('../../../connectors/registry.ts');
    task.signal.throwIfAborted();
    const source = openSource(spec.table, task.graph.settings);
    const scanner = await this.scanner(source, { wantsOrigins: this.traced });
    const splits = new SplitSet(scanner, { ready: () => task.wake(), fail: (e) => this.fail(e) });
    this.scan = { source, scanner, splits };
    // A table that is listed only once is not listed again: its splits may depend on parallelism.
    if (restored) {
      splits.restore(restored.progress as SourceProgress[], task.slice, task.graph.parallelism);
    }
    if (!restored || scanner.discoveryInterval !== null) await this.discover(this.scan);
    if (this.eventTime) this.watchIdleness();
  }

  override async commit(checkpoint: number): Promise<void> {
    const splits = this.positions.get(checkpoint);
    for (const id of this.positions.keys()) if (id <= checkpoint) this.positions.delete(id);
    if (!splits) return;
    // The checkpoint holds the positions that count; these are only for others to see.
    await this.scan?.scanner.committed?.(splits).catch((error: unknown) => {
      const table = this.spec.table.name.name;
      this.task.client.warn(`Table ${table} could not publish its positions: ${messageOf(error)}`);
    });
  }

  override async close(): Promise<void> {
    this.stopReading();
    await Promise.all([this.stopping, this.scan?.scanner.close()]);
  }

  override get paced(): boolean {
    return !this.ended && this.scan?.source.bounded === true && this.watermarkOut > -Infinity;
  }

  override get nextOrder(): number {
    if (this.ended) return Infinity;
    const reader = this.scan?.splits.ready();
    return reader?.order ?? -Infinity;
  }

  override metrics(): SliceMetrics {
    const splits = (this.ended ? [] : (this.scan?.splits.active ?? [])).map((reader) => ({
      id: reader.id,
      watermark: reader.save().watermark ?? undefined,
      idle: reader.idle,
      rows: reader.pulse.read(reader.rows || undefined),
    }));
    return { ...super.metrics(), splits };
  }

  protected override signs(): Signs {
    return { ...super.signs(), leap: this.leaps.found };
  }

  protected get exhausted(): boolean {
    return !this.scan || (this.scan.splits.isEmpty && this.scan.scanner.discoveryInterval === null);
  }

  protected produce(): Work | undefined {
    const splits = this.scan?.splits;
    if (!splits) return undefined;
    if (this.timeChanged) return this.reportTime();
    const reader = splits.ready();
    return reader && !this.mustWait(reader) ? this.emitFetched(splits, reader) : undefined;
  }

  protected progress(checkpoint: number): SourceProgress {
    const progress = this.scan?.splits.save() ?? { splits: [], finished: [] };
    if (this.scan?.scanner.committed) this.positions.set(checkpoint, progress.splits);
    return progress;
  }

  protected override stopReading(): void {
    clearTimeout(this.discoveryTimer);
    clearInterval(this.idleTimer);
    this.stopping ??= Promise.all(this.scan?.splits.active.map((reader) => reader.stop()) ?? []);
    this.reading.abort();
  }

  private completer(drops: Completion['drops'], traced: boolean): (batch: Batch) => Batch {
    const { node, context, eventTime } = this;
    return completeRows(this.spec, {
      output: node.output,
      context,
      timed: !!eventTime,
      traced,
      drops,
    });
  }

  private scanner(source: TableSource, overrides?: Partial<ConnectorContext>): Promise<Scanner> {
    const context = { ...connectorContext(this), signal: this.reading.signal, ...overrides };
    if (source.scan) return source.scan(this.spec.request, context);
    throw userError(`Table ${this.spec.table.name.name} can only be looked up, not scanned.`);
  }

  private async discover(scan: Scan): Promise<void> {
    const { scanner, splits } = scan;
    const found = (await scanner.discover()).filter(({ id }) => !splits.known.has(id));
    const own = await this.withWatermarks(scan, await this.ownShare(found));
    if (this.reading.signal.aborted) return;
    if (found.length > 0) {
      for (const { id } of found) splits.known.add(id);
      splits.add(own);
      this.timeChanged = true;
      this.task.wake();
    }
    if (scanner.discoveryInterval === null) return;
    this.discoveryTimer = setTimeout(() => {
      this.discover(scan).catch((error) => this.reading.signal.aborted || this.fail(error));
    }, scanner.discoveryInterval);
  }

  private async ownShare(found: readonly Split[]): Promise<readonly Split[]> {
    const { sources, slice, graph, signal } = this.task;
    if (graph.parallelism === 1) return found;
    const ids = found.filter((split) => split.slice === undefined).map(({ id }) => id);
    const claim = { operator: this.position, ids };
    const dealt = new Set(ids.length > 0 ? await sources.claim(claim, signal) : []);
    return found.filter((split) => split.slice === slice || dealt.has(split.id));
  }

  private async withWatermarks(scan: Scan, own: readonly Split[]): Promise<SavedSplit[]> {
    const { eventTime } = this;
    const atOnce = scan.scanner.concurrent || !eventTime ? own.length : Number(scan.splits.isEmpty);
    const begun = own
      .slice(0, atOnce)
      .map(({ id, position }) => ({ id, position, watermark: null }));
    if (!eventTime || begun.length === own.length) return begun;
    const quiet = { batchSize: 1, warn: () => undefined };
    const scanner = await this.scanner(scan.source, quiet);
    const complete = this.completer(UNCOUNTED, false);
    const before = (first: Batch): number => eventTime.before(eventTime.of(complete(first)));
    const waiting = peekSplits(scanner, own.slice(atOnce), before).finally(() => scanner.close());
    return [...begun, ...(await waiting)];
  }

  private watchIdleness(): void {
    const { idleTimeout } = watermarkOptions(this.spec.table.options);
    const timeout = idleTimeout ?? SOURCE_IDLE_TIMEOUT.read(this.task.graph.settings);
    if (timeout === 0) return;
    this.idleTimeout = timeout;
    this.idleTimer = setInterval(() => {
      this.timeChanged = true;
      this.task.wake();
    }, timeout / IDLE_CHECKS_PER_TIMEOUT);
  }

  private mustWait({ order, watermark }: SplitReader): boolean {
    const { stages: others, ceilings } = this.task.sources;
    if (order !== undefined) return others.some((other) => other.nextOrder < order);
    // A split that is read in turn cannot wait for those that come after it.
    const reached = this.scan?.scanner.concurrent ? watermark : this.watermarkOut;
    if (reached > (ceilings.get(this.position) ?? Infinity)) return true;
    // Files that are joined by time are read abreast, or the join would hold all of the faster.
    return (
      this.paced &&
      others.some((other) => other.paced && other.hasRoom && other.watermarkOut < this.watermarkOut)
    );
  }

  protected override *reportTime(): Work {
    this.timeChanged = false;
    const splits = this.scan?.splits;
    if (!this.eventTime || !splits) return;
    const quietSince = performance.now() - this.idleTimeout;
    for (const reader of splits.active) reader.idle ||= reader.waitingSince < quietSince;
    const quiet = splits.isEmpty
      ? this.lastRowAt < quietSince
      : splits.leastWatermark() === Infinity;
    this.emitWatermark(splits.watermark());
    yield this.emitIdle(quiet || splits.isVacant);
  }

  private *emitFetched(splits: SplitSet, reader: SplitReader): Work {
    const fetched = reader.take();
    if (fetched === undefined) {
      splits.finish(reader);
      this.timeChanged = true;
      return;
    }
    for (const record of fetched.rejected ?? []) this.drops.badRecord(record);
    if (fetched.batch.length > 0) {
      this.task.sources.countBatch();
      const batch = this.complete(
        this.traced ? withOrigins(fetched.batch, fetched.origins) : fetched.batch,
      );
      if (this.eventTime && batch.length > 0)
        yield* this.emitInTime(batch, this.eventTime, splits, reader);
      else this.emit(batch);
    }
    if (fetched.scripted) yield* this.followScript(fetched.scripted, splits, reader);
    splits.sendToBack(reader);
    reader.fetch();
  }

  private *followScript(step: ScriptedStep, splits: SplitSet, reader: SplitReader): Work {
    reader.watermark = Math.max(reader.watermark, step.watermark ?? -Infinity);
    yield this.emitWatermark(splits.watermark()); // The rows arrive before the clock moves.
    if (step.clock !== undefined) yield this.task.clock.moveTo(step.clock);
  }

  /** It yields after each watermark, which so reaches every operator before the rows behind it. */
  private *emitInTime(batch: Batch, time: EventTime, splits: SplitSet, reader: SplitReader): Work {
    this.lastRowAt = performance.now();
    reader.idle = false;
    this.emitIdle(false);
    const times = time.of(batch);
    const before = reader.watermark;
    const ceiling = splits.leastWatermark(reader);
    for (let from = 0; from < batch.length; ) {
      const to = time.advance(reader, times, from, this.watermarkOut, ceiling);
      this.emit(sliceBatch(batch, from, to));
      this.emitWatermark(Math.min(reader.watermark, ceiling));
      from = to;
      yield;
    }
    this.leaps.observe(reader, { batch, times, before });
  }
}
