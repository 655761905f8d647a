/**
 * Writes one slot's rejects to `table.rejects.path`, exactly once. A stage's rejects belong to the
 * next barrier that it passes. Once every stage has passed that, their file goes into the
 * checkpoint under a hidden name, and it is shown when the checkpoint is complete.
 */
import { resolve } from 'node:path';
import { isRelative, locate, type OutputFile } from '../../../connectors/filesystem/file-system.ts';
import { Staging } from '../../../connectors/filesystem/sink/staging.ts';
import { REJECTS_DISCARD, REJECTS_PATH } from '../../../core/settings/diagnostics.ts';
import { CLIENT_FOLDER } from '../../../core/settings/session.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import type { RejectFile } from '../../../proto/checkpoint-manifest.ts';

export interface RejectHost {
  readonly jobId: string;
  readonly epoch: number;
  readonly slice: number;
  /** A query takes no checkpoints and never runs again, so its rejects need not wait for any. */
  readonly isQuery: boolean;
  warn(message: string): void;
  wake(): void;
  fail(error: unknown): void;
}

/** The rejects between two barriers. */
class Stretch {
  text = '';
  open?: Readonly<{ file: RejectFile; output: OutputFile }>;
}

const WRITE_CHARS = 2 ** 18;
const MOST_UNWRITTEN_CHARS = 2 ** 23;
const QUERY_PUBLISH_MS = 2000;

/** A relative path starts from the client's folder. */
export function rejectsFolder(settings: Settings): string | undefined {
  const path = REJECTS_DISCARD.read(settings) ? undefined : REJECTS_PATH.read(settings);
  return path !== undefined && isRelative(path)
    ? resolve(CLIENT_FOLDER.read(settings) ?? '', path)
    : path;
}

export class RejectFiles {
  private readonly stagings = new Map<string, Staging>();
  /** The oldest first. */
  private readonly stretches: Stretch[] = [];
  /** By stage: how many barriers it has passed. */
  private readonly passed: number[] = [];
  private sealedCount = 0;
  /** If a checkpoint fails, its files stay here and go into the next. */
  private uncommitted: Readonly<{ checkpoint: number; file: RejectFile }>[] = [];
  private unwritten = 0;
  private lastWork: Promise<unknown> = Promise.resolve();
  private timer?: NodeJS.Timeout;

  /** Without a `path` it keeps no rejects, and only publishes those of a restored checkpoint. */
  constructor(
    private readonly path: string | undefined,
    private readonly host: RejectHost,
  ) {}

  get hasRoom(): boolean {
    return this.unwritten < MOST_UNWRITTEN_CHARS;
  }

  /** Shows what the restored checkpoint holds, and clears away the rest of earlier attempts. */
  async recover(restored: readonly RejectFile[]): Promise<void> {
    if (this.host.slice !== 0) return;
    for (const file of restored) await this.publish(file);
    if (this.path === undefined) return;
    const { fileSystem, path } = locate(this.path);
    await fileSystem.makeFolder(path);
    await this.stagingAt(this.path).sweep(new Set());
  }

  add(stage: number, line: string): void {
    if (this.path === undefined) return;
    const ahead = this.host.isQuery ? 0 : (this.passed[stage] ?? 0) - this.sealedCount;
    const stretch = (this.stretches[ahead] ??= new Stretch());
    stretch.text += `${line}\n`;
    if (stretch.text.length >= WRITE_CHARS) this.write(stretch);
    if (this.host.isQuery) this.timer ??= setTimeout(() => this.publishNow(), QUERY_PUBLISH_MS);
  }

  passBarrier(stage: number): void {
    this.passed[stage] = (this.passed[stage] ?? 0) + 1;
  }

  /** Every stage has passed the barrier. Gives the files for its checkpoint to hold. */
  seal(checkpoint: number): Promise<RejectFile[]> {
    this.sealedCount++;
    this.closeOldest((file) => void this.uncommitted.push({ checkpoint, file }));
    return this.inTurn(async () => this.uncommitted.map(({ file }) => file));
  }

  commit(checkpoint: number): Promise<void> {
    return this.inTurn(async () => {
      const due = this.uncommitted.filter((entry) => entry.checkpoint <= checkpoint);
      this.uncommitted = this.uncommitted.slice(due.length);
      for (const { file } of due) await this.publish(file);
    });
  }

  /** What no checkpoint holds is removed, since the next attempt will reject it again. */
  async close(): Promise<void> {
    if (this.host.isQuery) {
      this.publishNow();
      await this.commit(Infinity);
    }
    await this.lastWork.catch(() => undefined);
    for (const { open } of this.stretches.filter(Boolean)) {
      if (!open) continue;
      const { path, staged } = open.file;
      await open.output.close();
      await locate(path).fileSystem.remove(this.stagingAt(path).pathOf(staged));
    }
  }

  private publishNow(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.closeOldest((file) => this.publish(file));
  }

  private closeOldest(then: (file: RejectFile) => void | Promise<void>): void {
    const stretch = this.stretches.shift();
    if (!stretch) return;
    this.write(stretch);
    void this.inTurn(async () => {
      if (!stretch.open) return;
      await stretch.open.output.close();
      await then(stretch.open.file);
    });
  }

  private write(stretch: Stretch): void {
    const { path } = this;
    const { text } = stretch;
    if (path === undefined || text === '') return;
    stretch.text = '';
    this.unwritten += text.length;
    void this.inTurn(async () => {
      stretch.open ??= await this.create(path);
      await stretch.open.output.append(Buffer.from(text));
      this.unwritten -= text.length;
      this.host.wake();
    });
  }

  private async create(path: string): Promise<NonNullable<Stretch['open']>> {
    const staging = this.stagingAt(path);
    const { staged, name } = staging.newFile('');
    const output = await locate(path).fileSystem.create(staging.pathOf(staged));
    return { file: { path, staged, name: `${name}.jsonl` }, output };
  }

  private publish({ path, staged, name }: RejectFile): Promise<void> {
    return this.stagingAt(path).publish({ staged, name, folder: '', size: 0 });
  }

  private stagingAt(path: string): Staging {
    const known = this.stagings.get(path);
    const staging = known ?? new Staging(locate(path), { ...this.host, operatorId: 'rejects' });
    this.stagings.set(path, staging);
    return staging;
  }

  /** After one failure nothing more is done, so no checkpoint can complete without its rejects. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.lastWork.then(work);
    this.lastWork = result;
    result.catch((error: unknown) => this.host.fail(error));
    return result;
  }
}
