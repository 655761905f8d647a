import type { Settings } from '../../core/settings/setting.ts';
import type { Field } from '../../core/types/data-type.ts';
import type { Location } from './file-system.ts';
import type { FilesystemOptions } from './filesystem-options.ts';

/** What reading and writing both know of a table. */
export interface FileTable extends Location {
  readonly options: FilesystemOptions;
  readonly settings: Settings;
  readonly columns: readonly Field[];
  /** From the outermost folder inwards. Their values are in the folders' names, not in the files. */
  readonly partitionColumns: readonly Field[];
  /** Set where a catalog knows the partitions, and their folders may be anywhere. */
  partitions?(
    this: void,
    wants: (values: ListedPartition['values'], name: string) => boolean,
  ): Promise<readonly ListedPartition[]>;
}

export type ListedPartition = Readonly<{ values: readonly (string | null)[]; path: string }>;

/** Such files and folders are never read, so writers keep their unfinished work under these names. */
export function isHidden(name: string): boolean {
  return name.startsWith('.') || name.startsWith('_');
}

export function childPath(folder: string, ...names: readonly string[]): string {
  return [folder.replace(/\/$/, ''), ...names.filter(Boolean)].join('/');
}
