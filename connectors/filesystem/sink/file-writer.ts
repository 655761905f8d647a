/** Writes a table's files, exactly once: readers see a file only when its checkpoint is complete. */
import type { Batch } from '../../../core/batch/batch.ts';
import { userError } from '../../../core/errors/freshet-error.ts';
import type { WriteRequest } from '../../../core/tables/connector-table.ts';
import type { ConnectorContext, SinkWriter } from '../../connector.ts';
import type { FileEncoder } from '../../formats/format.ts';
import type { AnyFileEncoder } from '../../formats/known-formats.ts';
import type { OutputFile } from '../file-system.ts';
import type { FileTable } from '../file-table.ts';
import { Partitioner } from './partitioner.ts';
import { type StagedFile, Staging } from './staging.ts';
import { type Progress, SuccessFiles } from './success-files.ts';

/** One slice's part of a checkpoint. */
export type PreparedFiles = Readonly<{
  slice: number;
  /** To be published. */
  closed: readonly StagedFile[];
  /** Still being written. The checkpoint holds each up to its size. */
  open: readonly StagedFile[];
  /** Closed, but kept back until an OVERWRITE has read all its input. */
  held: readonly StagedFile[];
  /** The folders in which only the files that start with `prefix` are to remain. */
  replaces: Readonly<{ folders: readonly string[]; prefix: string }> | null;
  progress: Progress | null;
}>;

interface OpenFile {
  readonly file: StagedFile;
  readonly output: OutputFile;
  readonly encoder: FileEncoder;
  readonly openedAt: number;
  writtenAt: number;
  size: number;
  /** Whether a checkpoint relies on it. */
  isListed: boolean;
}

const MAX_OPEN_FILES = 256;

export async function openFileWriter(
  table: FileTable,
  encoder: AnyFileEncoder,
  request: WriteRequest,
  context: ConnectorContext,
): Promise<SinkWriter<PreparedFiles>> {
  const { fileSystem, path, options } = table;
  if (request.overwrite && context.mode === 'streaming') {
    throw userError('INSERT OVERWRITE needs batch mode.', {
      hint: "Run SET 'execution.runtime-mode' = 'batch' first.",
    });
  }
  if ((await fileSystem.stat(path))?.isFolder === false) {
    throw userError(`${path} is a file, and a table is written as a folder of files.`, {
      hint: "Give 'path' the name of a folder.",
    });
  }
  for (const key of ['auto-compaction', 'sink.shuffle-by-partition.enable'] as const) {
    if (options[key]) context.warn(`The option '${key}' is ignored.`);
  }
  await fileSystem.makeFolder(path);
  return new FileWriter(table, encoder, request, context);
}

class FileWriter implements SinkWriter<PreparedFiles> {
  private readonly staging: Staging;
  private readonly partitioner: Partitioner;
  private readonly successFiles: SuccessFiles | undefined;
  /** By folder, the one written longest ago first. */
  private readonly open = new Map<string, OpenFile>();
  /** Since the last checkpoint. */
  private closed: OpenFile[] = [];
  private held: StagedFile[] = [];

  constructor(
    private readonly table: FileTable,
    private readonly encoder: AnyFileEncoder,
    private readonly request: WriteRequest,
    private readonly context: ConnectorContext,
  ) {
    this.staging = new Staging(table, context);
    this.partitioner = new Partitioner(table);
    const marks = table.options['sink.partition-commit.policy.kind'] !== undefined;
    this.successFiles = marks ? new SuccessFiles(table, this.staging, context) : undefined;
  }

  async recover(prepared: readonly PreparedFiles[]): Promise<void> {
    const { staging, context } = this;
    for (const part of prepared) {
      if (part.slice % context.parallelism !== context.slice) continue;
      await this.publish(part);
      for (const file of part.open) await staging.publishStart(file);
      for (const file of part.held) this.held.push({ ...file, name: staging.newFile('').name });
      if (part.progress) this.successFiles?.restore(part.progress);
    }
    if (context.slice !== 0) return;
    const listed = prepared.flatMap(({ closed, open, held }) => [...closed, ...open, ...held]);
    await staging.sweep(new Set(listed.map(({ staged }) => staged)));
  }

  async write(batch: Batch): Promise<void> {
    if (batch.length === 0) return;
    for (const [folder, rows] of this.partitioner.split(batch)) {
      const target = this.open.get(folder) ?? (await this.create(folder));
      this.open.delete(folder);
      this.open.set(folder, target);
      await this.append(target, target.encoder.encodeBatch(rows));
      if (target.size >= this.table.options['sink.rolling-policy.file-size'])
        await this.roll(target);
    }
  }

  onWatermark(watermark: number): void {
    this.successFiles?.onWatermark(watermark);
  }

  async prepare({ last }: Readonly<{ last: boolean }>): Promise<PreparedFiles[]> {
    const { successFiles, request } = this;
    const time = successFiles?.time(last) ?? 0;
    for (const target of this.open.values()) {
      const isDue = successFiles !== undefined && successFiles.touch(target.file.folder) <= time;
      if (last || isDue || !this.mayStayOpen(target)) await this.roll(target);
      else await target.output.sync?.();
    }
    for (const { file } of this.closed) successFiles?.touch(file.folder);
    const listed = (target: OpenFile): StagedFile => {
      target.isListed = true;
      return { ...target.file, size: target.size };
    };
    const finished = [...this.held, ...this.closed.map(listed)];
    const holds = request.overwrite && !last;
    this.closed = [];
    this.held = holds ? finished : [];
    return [
      {
        slice: this.context.slice,
        closed: holds ? [] : finished,
        open: [...this.open.values()].map(listed),
        held: this.held,
        replaces: request.overwrite && last ? this.replaced(finished) : null,
        progress: successFiles?.progressAt(time) ?? null,
      },
    ];
  }

  async commit(prepared: readonly PreparedFiles[]): Promise<void> {
    for (const part of prepared) {
      await this.publish(part);
      if (part.progress) await this.successFiles?.commit(part.progress);
    }
  }

  /** Whatever no checkpoint lists will be written again. A failure here would hide the real one. */
  async close(): Promise<void> {
    const open = [...this.open.values()];
    const unlisted = [...open, ...this.closed].filter(({ isListed }) => !isListed);
    this.open.clear();
    this.closed = [];
    await Promise.allSettled(open.map(({ output }) => output.close()));
    const paths = unlisted.map(({ file }) => this.staging.pathOf(file.staged));
    await Promise.allSettled(paths.map((path) => this.table.fileSystem.remove(path)));
  }

  /** The new files come before the old ones go, so that a crash between the two loses nothing. */
  private async publish({ closed, replaces }: PreparedFiles): Promise<void> {
    for (const file of closed) await this.staging.publish(file);
    if (!replaces) return;
    for (const folder of replaces.folders) await this.staging.clear(folder, replaces.prefix);
  }

  /** The partitions that were written, and the one that the statement names even if it got no rows. */
  private replaced(files: readonly StagedFile[]): PreparedFiles['replaces'] {
    const { staticPartition } = this.request;
    const keys = this.table.partitionColumns.map(({ name }) => name);
    const folders = new Set(files.map(({ folder }) => folder));
    if (keys.every((key) => Object.hasOwn(staticPartition, key))) {
      folders.add(this.partitioner.folderOf(keys.map((key) => staticPartition[key])));
    }
    return { folders: [...folders], prefix: this.staging.prefix };
  }

  private mayStayOpen({ output, encoder, openedAt, writtenAt }: OpenFile): boolean {
    const { options } = this.table;
    const now = this.context.now();
    return (
      output.sync !== undefined &&
      encoder.finish === undefined &&
      !this.request.overwrite &&
      now - openedAt < (options['sink.rolling-policy.rollover-interval'] ?? 0) &&
      now - writtenAt < options['sink.rolling-policy.inactivity-interval']
    );
  }

  private async create(folder: string): Promise<OpenFile> {
    const [stalest] = this.open.values();
    if (this.open.size === MAX_OPEN_FILES) await this.roll(stalest);
    this.successFiles?.touch(folder);
    const file = this.staging.newFile(folder);
    const output = await this.table.fileSystem.create(this.staging.pathOf(file.staged));
    const now = this.context.now();
    const encoder = 'startFile' in this.encoder ? this.encoder.startFile() : this.encoder;
    const target = {
      file,
      output,
      encoder,
      openedAt: now,
      writtenAt: now,
      size: 0,
      isListed: false,
    };
    this.open.set(folder, target);
    await this.append(target, encoder.fileHeader);
    return target;
  }

  private async append(target: OpenFile, bytes: Uint8Array): Promise<void> {
    if (bytes.length > 0) await target.output.append(bytes);
    target.size += bytes.length;
    target.writtenAt = this.context.now();
  }

  private async roll(target: OpenFile): Promise<void> {
    if (target.encoder.finish) await this.append(target, target.encoder.finish());
    this.open.delete(target.file.folder);
    this.closed.push(target);
    await target.output.close();
  }
}
