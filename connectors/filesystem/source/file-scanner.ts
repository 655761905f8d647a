/** Reads a table's files: each is a split, or several if it is large. */
import type { ScanRequest } from '../../../core/tables/connector-table.ts';
import type { ConnectorContext, Fetched, Scanner, Split } from '../../connector.ts';
import type { Decoding, FileDecoder } from '../../formats/format.ts';
import type { AnyFileDecoder } from '../../formats/known-formats.ts';
import type { FileTable } from '../file-table.ts';
import { FileColumns } from './file-columns.ts';
import type { DataFile } from './file-metadata.ts';
import type { FilePosition, FileReader } from './file-reader.ts';
import { groupReader } from './group-reader.ts';
import { listFiles } from './list-files.ts';
import { sliceOf } from './pieces.ts';
import { StreamReader } from './stream-reader.ts';

export async function openFileScanner(
  table: FileTable,
  decoding: Decoding<AnyFileDecoder>,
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
  const reader =
    'groupsOf' in decoder
      ? groupReader(table.fileSystem, decoder, context.batchSize)
      : new StreamReader(table.fileSystem, decoding as Decoding<FileDecoder>, decoder, context);
  return new FileScanner(table, decoding.changelog === 'append', reader, columns, context);
}

class FileScanner implements Scanner<FilePosition> {
  readonly concurrent = false;
  readonly discoveryInterval: number | null;

  constructor(
    private readonly table: FileTable,
    private readonly onlyInserts: boolean,
    private readonly reader: FileReader,
    private readonly columns: FileColumns,
    private readonly context: ConnectorContext,
  ) {
    this.discoveryInterval = table.options['source.monitor-interval'] ?? null;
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
    const complete = this.columns.completerFor(position.file);
    for await (const fetched of this.reader.read(position)) {
      yield { ...fetched, batch: complete(fetched.batch) };
    }
  }

  async close(): Promise<void> {}

  private async isSplittable(file: DataFile): Promise<boolean> {
    const size = this.table.options['source.split-size'];
    if (size === 0 || file.size <= size || this.discoveryInterval !== null) return false;
    return this.onlyInserts && this.reader.isSplittable(file);
  }

  private sliceFor(file: number, files: number, piece: number): number | undefined {
    // Changes only make sense in order, so one slice reads them all.
    if (!this.onlyInserts) return 0;
    // New files would shift the others along.
    if (this.discoveryInterval !== null) return undefined;
    return sliceOf(file, files, piece, this.context.parallelism);
  }
}
