/** Reads a table's files: each is a split, or several if it is large. */
import { FreshetError } from '../../../core/errors/freshet-error.ts';
import type { ScanRequest } from '../../../core/tables/connector-table.ts';
import type { ConnectorContext, Fetched, Json, Scanner, Split } from '../../connector.ts';
import type {
  Decoded,
  Decoder,
  Decoding,
  FileLayout,
  StreamDecoder,
} from '../../formats/format.ts';
import type { FileTable } from '../file-table.ts';
import { FileColumns } from './file-columns.ts';
import { type FileContent, openContent } from './file-content.ts';
import type { DataFile } from './file-metadata.ts';
import { listFiles } from './list-files.ts';
import { boundaryAfter, drain, ScannedBoundaries, sliceOf } from './pieces.ts';
import { RecordPlaces } from './record-places.ts';

export type FilePosition = Readonly<{
  file: DataFile;
  /** The piece's bounds, before they are moved to those of records. Null is the file's end. */
  start: number;
  end: number | null;
  /** Of the next record, with the decoder's state there. Null before the first. */
  offset: number | null;
  state: Json;
}>;

export async function openFileScanner(
  table: FileTable,
  decoding: Decoding,
  request: ScanRequest,
  context: ConnectorContext,
): Promise<Scanner<FilePosition>> {
  const columns = new FileColumns(table, request);
  const decoder = await decoding.open({
    columns: columns.decodedColumns,
    metadata: columns.decodedMetadata,
    batchSize: context.batchSize,
    warn: (message) => context.warn(`${table.path}: ${message}`),
  });
  return new FileScanner(table, decoding, decoder, columns, context);
}

class FileScanner implements Scanner<FilePosition> {
  readonly concurrent = false;
  readonly discoveryInterval: number | null;
  private readonly scanned: ScannedBoundaries;

  constructor(
    private readonly table: FileTable,
    private readonly decoding: Decoding,
    private readonly decoder: Decoder,
    private readonly columns: FileColumns,
    private readonly context: ConnectorContext,
  ) {
    this.discoveryInterval = table.options['source.monitor-interval'] ?? null;
    this.scanned = new ScannedBoundaries(decoding);
  }

  async discover(): Promise<Split<FilePosition>[]> {
    const { table, context } = this;
    const wants = this.columns.pruner(() => context.now());
    const files = await listFiles(table, { wants, warn: (message) => context.warn(message) });
    const splits: Split<FilePosition>[] = [];
    // An empty file may be one that is still to be written, so a watcher must not tick it off.
    const filled = files.filter(({ size }) => size > 0);
    for (const [index, file] of filled.entries()) {
      const size = table.options['source.split-size'];
      const isShared = filled.length < context.parallelism && (await this.isSplittable(file));
      const count = isShared ? Math.ceil(file.size / size) : 1;
      for (let piece = 0; piece < count; piece++) {
        const end = piece === count - 1 ? null : (piece + 1) * size;
        splits.push({
          id: piece === 0 ? file.path : `${file.path} from byte ${piece * size}`,
          position: { file, start: piece * size, end, offset: null, state: null },
          slice: this.sliceFor(index, filled.length, piece),
        });
      }
    }
    return splits;
  }

  async *read({ position }: Split<FilePosition>): AsyncIterable<Fetched<FilePosition>> {
    const { file } = position;
    const content = await this.open(file);
    const places = new RecordPlaces(
      file.path,
      this.decoder.charset === undefined ? undefined : content,
    );
    const complete = this.columns.completerFor(file);
    try {
      for await (const [{ batch, faults }, stream, start] of this.decode(content, position)) {
        const { offset, state } = stream;
        const rejected = await places.ofFaults(faults);
        const origins = this.context.wantsOrigins
          ? await places.ofRows(batch.length, { start, end: offset }, rejected)
          : undefined;
        yield {
          batch: complete(batch),
          position: { ...position, offset, state },
          rejected,
          origins,
        };
      }
    } finally {
      await places.close();
    }
  }

  async close(): Promise<void> {}

  private open(file: DataFile): Promise<FileContent> {
    return openContent(this.table.fileSystem, file, this.decoder.charset);
  }

  private inspect(content: FileContent, file: DataFile): FileLayout {
    try {
      return this.decoder.inspect(content.head);
    } catch (error) {
      if (!(error instanceof FreshetError)) throw error;
      throw new FreshetError({ ...error.report, message: `${file.path}: ${error.message}` });
    }
  }

  private async isSplittable(file: DataFile): Promise<boolean> {
    const size = this.table.options['source.split-size'];
    if (size === 0 || file.size <= size || this.discoveryInterval !== null) return false;
    if (this.decoding.changelog !== 'append') return false;
    const content = await this.open(file);
    return content.seekable && this.inspect(content, file).boundary !== 'never';
  }

  private sliceFor(file: number, files: number, piece: number): number | undefined {
    // Changes only make sense in order, so one slice reads them all.
    if (this.decoding.changelog !== 'append') return 0;
    // New files would shift the others along.
    if (this.discoveryInterval !== null) return undefined;
    return sliceOf(file, files, piece, this.context.parallelism);
  }

  private async *decode(
    content: FileContent,
    position: FilePosition,
  ): AsyncIterable<readonly [Decoded, StreamDecoder, start: number]> {
    const layout = this.inspect(content, position.file);
    const { boundary, dataStart } = layout;
    const align = async (offset: number): Promise<number> => {
      if (offset <= dataStart) return dataStart;
      if (boundary instanceof Buffer) return boundaryAfter(content, offset, boundary);
      return this.scanned.boundaryBefore(position.file.path, content, offset);
    };
    const start = position.offset ?? (await align(position.start));
    // A scanned piece ends with its last whole record, which is where the next one is found to start.
    const isCutShort = position.end !== null && boundary === 'scan';
    const end = position.end === null || isCutShort ? position.end : await align(position.end);
    const stream = await layout.decodeFrom(start, position.state);
    const pieces = content.read(start, end === null ? undefined : Math.max(start, end));
    let from = start;
    for await (const decoded of drain(stream, pieces, !isCutShort)) {
      yield [decoded, stream, from];
      from = stream.offset;
    }
    if (isCutShort) this.scanned.remember(position.file.path, stream.offset);
  }
}
