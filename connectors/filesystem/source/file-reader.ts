import type { Fetched, Json } from '../../connector.ts';
import type { DataFile } from './file-metadata.ts';

export type FilePosition = Readonly<{
  file: DataFile;
  /** The piece's bounds, before they are moved to those of records. Null is the file's end. */
  start: number;
  end: number | null;
  /** Of the next record, with the decoder's state there. Null before the first. */
  offset: number | null;
  state: Json;
}>;

/** Reads pieces of files in one format. Its batches hold only what the format decodes. */
export interface FileReader {
  isSplittable(file: DataFile): Promise<boolean>;
  read(position: FilePosition): AsyncIterable<Fetched<FilePosition>>;
}
