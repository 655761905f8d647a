/** Cuts a large file into pieces that hold whole records, and shares them among slices. */
import { DEFAULT_BATCH_SIZE } from '../../../core/batch/batch.ts';
import type { Decoded, Decoding, FileDecoder, StreamDecoder } from '../../formats/format.ts';
import type { FileContent } from './file-content.ts';

/**
 * A file is often in order of time. Were a slice to go from the end of one file to the start of
 * another, those rows would be late; so while there are slices enough, each keeps to one file.
 */
export function sliceOf(file: number, files: number, piece: number, slices: number): number {
  if (files >= slices) return file % slices;
  const sharing = Math.ceil((slices - file) / files);
  return file + files * (piece % sharing);
}

export async function* drain(
  stream: StreamDecoder,
  pieces: AsyncIterable<Uint8Array>,
  endsFile: boolean,
): AsyncIterable<Decoded> {
  for await (const piece of pieces) {
    stream.push(piece);
    for (let decoded = stream.next(); decoded; decoded = stream.next()) yield decoded;
  }
  stream.finish(endsFile);
  for (let decoded = stream.next(); decoded; decoded = stream.next()) yield decoded;
}

/** The first place at or after `offset` that follows `marker`, or else the end of the file. */
export async function boundaryAfter(
  content: FileContent,
  offset: number,
  marker: Buffer,
): Promise<number> {
  let origin = Math.max(0, offset - marker.length);
  let bytes = Buffer.alloc(0);
  for await (const piece of content.read(origin)) {
    const kept = bytes.subarray(-marker.length);
    origin += bytes.length - kept.length;
    bytes = Buffer.concat([kept, piece]);
    const found = bytes.indexOf(marker);
    if (found >= 0) return origin + found + marker.length;
  }
  return origin + bytes.length;
}

/** Finds records where no marker shows them, by decoding no columns from the last one known. */
export class ScannedBoundaries {
  private skimmer: FileDecoder | undefined;
  private known = { path: '', offset: 0 };

  constructor(private readonly decoding: Decoding<FileDecoder>) {}

  remember(path: string, offset: number): void {
    this.known = { path, offset };
  }

  /** The end of the last record that lies whole before `offset`. */
  async boundaryBefore(path: string, content: FileContent, offset: number): Promise<number> {
    const nothing = { columns: [], metadata: [], batchSize: DEFAULT_BATCH_SIZE, warn: () => {} };
    this.skimmer ??= await this.decoding.open(nothing);
    const layout = this.skimmer.inspect(content.head);
    const isOnTheWay = this.known.path === path && this.known.offset <= offset;
    const start = isOnTheWay ? this.known.offset : layout.dataStart;
    const stream = await layout.decodeFrom(start, null);
    // Whoever reads these records reports their faults.
    for await (const _ of drain(stream, content.read(start, offset), false));
    return stream.offset;
  }
}
