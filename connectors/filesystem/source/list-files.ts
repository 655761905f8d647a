/** Finds the files of a table. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { didYouMean } from '../../../core/errors/nearest.ts';
import type { FileEntry, Location } from '../file-system.ts';
import { type FileTable, isHidden } from '../file-table.ts';
import { parseFolderName } from '../partition-paths.ts';
import type { DataFile } from './file-metadata.ts';

type Partition = DataFile['partition'];

export interface Listing {
  /** Asked at each level of partition folders, with the values so far. */
  readonly wants?: (partition: Partition, path: string) => boolean;
  readonly warn?: (message: string) => void;
}

/** A guess that only has to tell a large table from a small one. */
const BYTES_PER_COLUMN = 12;

/** `part-2` comes before `part-10`, so that files are read in the order that they were written. */
function byName(entries: readonly FileEntry[]): FileEntry[] {
  const keyed = entries.map((entry) => ({
    entry,
    key: entry.name.replace(/\d+/g, (digits) => digits.padStart(20, '0')),
  }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map((k) => k.entry);
}

export async function missingPath({ fileSystem, path }: Location): Promise<Error> {
  const slash = path.lastIndexOf('/');
  const siblings = await fileSystem.list(path.slice(0, slash + 1)).catch(() => []);
  const names = siblings.map(({ name }) => name);
  const hint = /[*?]/.test(path)
    ? "A path has no wildcards: name the folder, and set 'source.path.regex-pattern'."
    : didYouMean(path.slice(slash + 1), names);
  return userError(`There is no file or folder at ${path}.`, { hint });
}

/** In the order to read them. A partitioned or watched table may lack its folder as yet. */
export async function listFiles(
  table: Pick<FileTable, 'fileSystem' | 'path' | 'options' | 'partitionColumns' | 'partitions'>,
  { wants, warn }: Listing = {},
): Promise<DataFile[]> {
  const { fileSystem, options, partitionColumns } = table;
  const pattern = options['source.path.regex-pattern'];
  const files: DataFile[] = [];

  async function visit(entry: FileEntry, partition: Partition, matched: boolean): Promise<void> {
    const { path, size, modified } = entry;
    const isMatch = matched || !pattern || pattern.test(path);
    if (!entry.isFolder) {
      if (isMatch) files.push({ path, size, modified, partition });
      return;
    }
    const key = partitionColumns.at(partition.length)?.name;
    for (const child of byName(await fileSystem.list(path))) {
      const [childKey, text = ''] = parseFolderName(child.name) ?? [];
      if (key !== undefined && child.isFolder && childKey === key) {
        const deeper = [...partition, text === options['partition.default-name'] ? null : text];
        if (wants?.(deeper, child.path) ?? true) await visit(child, deeper, isMatch);
      } else if (!isHidden(child.name)) {
        if (key === undefined) await visit(child, partition, isMatch);
        else warn?.(`${child.path} is not read, since it is not a folder named ${key}=….`);
      }
    }
  }

  if (table.partitions) {
    for (const { values, path } of await table.partitions(wants ?? (() => true))) {
      const folder = await fileSystem.stat(path);
      if (folder) await visit(folder, values, false);
      else warn?.(`There is no folder at ${path}.`);
    }
    return files;
  }
  const root = await fileSystem.stat(table.path);
  if (root && !root.isFolder && partitionColumns.length > 0) {
    throw userError(`${table.path} is a file, and a partitioned table needs a folder.`);
  }
  if (root) await visit(root, [], false);
  else if (partitionColumns.length > 0 || options['source.monitor-interval'] !== undefined) {
    warn?.(`There is no folder at ${table.path} yet.`);
  } else throw await missingPath(table);
  return files;
}

export async function estimateRows(table: FileTable): Promise<number | undefined> {
  if (table.options['source.report-statistics'] === 'NONE') return undefined;
  const files = await listFiles(table).catch(() => undefined);
  const bytes = files?.reduce((sum, { size }) => sum + size, 0);
  return bytes === undefined ? undefined : bytes / (BYTES_PER_COLUMN * table.columns.length);
}
