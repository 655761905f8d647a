import { asBuffer } from '../../../core/values/bytes.ts';
import { CARRIAGE_RETURN, LINE_FEED } from '../../formats/decoding/record-reader.ts';
import type { FileContent } from './file-content.ts';

/**
 * Finds the line of an offset, by reading the file a second time. So decoding never counts lines,
 * and a file with no faults costs nothing.
 */
export class LineCounter {
  private pieces: AsyncIterator<Uint8Array> | undefined;
  private piece: Buffer = Buffer.alloc(0);
  /** The offset of `piece`. */
  private counted = 0;
  private line = 1;
  private lineStart = 0;

  constructor(private readonly content: Pick<FileContent, 'read'>) {}

  /**
   * Offsets must not fall from one call to the next. `filled` gets the number of each line that
   * ends on the way and is not empty.
   */
  async lineAt(offset: number, filled?: number[]): Promise<number> {
    this.pieces ??= this.content.read(0)[Symbol.asyncIterator]();
    while (this.counted < offset) {
      if (this.piece.length === 0) {
        const next = await this.pieces.next();
        if (next.done) break;
        this.piece = asBuffer(next.value);
      }
      const passed = this.piece.subarray(0, offset - this.counted);
      for (let at = passed.indexOf(LINE_FEED); at >= 0; at = passed.indexOf(LINE_FEED, at + 1)) {
        const length = this.counted + at - this.lineStart;
        if (length > 1 || (length === 1 && passed[at - 1] !== CARRIAGE_RETURN))
          filled?.push(this.line);
        this.line++;
        this.lineStart = this.counted + at + 1;
      }
      this.counted += passed.length;
      this.piece = this.piece.subarray(passed.length);
    }
    return this.line;
  }

  /** The lines from `start` to `end` that are not empty. */
  async filledLines(start: number, end: number): Promise<number[]> {
    const filled: number[] = [];
    await this.lineAt(start);
    await this.lineAt(end, filled);
    return this.counted > this.lineStart ? [...filled, this.line] : filled;
  }

  async close(): Promise<void> {
    await this.pieces?.return?.();
  }
}
