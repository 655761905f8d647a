/** Reads files from front to back, or from a record in their middle. */
import type { ConnectorContext, Fetched } from '../../connector.ts';
import type { Decoded, Decoding, FileDecoder, StreamDecoder } from '../../formats/format.ts';
import type { FileSystem } from '../file-system.ts';
import { errorInFile, type FileContent, inFile, openContent } from './file-content.ts';
import type { DataFile } from './file-metadata.ts';
import type { FilePosition, FileReader } from './file-reader.ts';
import { boundaryAfter, drain, ScannedBoundaries } from './pieces.ts';
import { RecordPlaces } from './record-places.ts';

export class StreamReader implements FileReader {
  private readonly scanned: ScannedBoundaries;

  constructor(
    private readonly fileSystem: FileSystem,
    decoding: Decoding<FileDecoder>,
    private readonly decoder: FileDecoder,
    private readonly context: ConnectorContext,
  ) {
    this.scanned = new ScannedBoundaries(decoding);
  }

  async isSplittable(file: DataFile): Promise<boolean> {
    const { seekable, head } = await this.open(file);
    return seekable && inFile(file, async () => this.decoder.inspect(head).boundary !== 'never');
  }

  async *read(position: FilePosition): AsyncIterable<Fetched<FilePosition>> {
    const { file } = position;
    const content = await this.open(file);
    const places = new RecordPlaces(
      file.path,
      this.decoder.charset === undefined ? undefined : content,
    );
    try {
      for await (const [{ batch, faults }, stream, start] of this.decode(content, position)) {
        const { offset, state } = stream;
        const rejected = await places.ofFaults(faults);
        const origins = this.context.wantsOrigins
          ? await places.ofRows(batch.length, { start, end: offset }, rejected)
          : undefined;
        yield {
          batch,
          position: { ...position, offset, state },
          rejected,
          origins,
        };
      }
    } catch (error) {
      throw errorInFile(file, error);
    } finally {
      await places.close();
    }
  }

  private open(file: DataFile): Promise<FileContent> {
    return openContent(this.fileSystem, file, this.decoder.charset);
  }

  private async *decode(
    content: FileContent,
    position: FilePosition,
  ): AsyncIterable<readonly [Decoded, StreamDecoder, start: number]> {
    const layout = this.decoder.inspect(content.head);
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
