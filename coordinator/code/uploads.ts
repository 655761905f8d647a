/** What a client on another machine says that its paths hold, and the files themselves, in parts. */
import { existsSync } from 'node:fs';
import { type ErrorReport, FreshetError, userError } from '../../core/errors/freshet-error.ts';
import type { CodeFile } from '../../core/user-functions/user-function.ts';
import {
  cachedPathOf,
  MAX_FILE_BYTES,
  obtainFile,
  PART_BYTES,
  partCountOf,
} from '../../user-code/files/file-cache.ts';

/** The files at a path, or why the client could not read them. */
export type Holding = Readonly<{ files: readonly CodeFile[] } | { failure: ErrorReport }>;

export class Uploads {
  private readonly holdings = new Map<string, Holding>();
  /** Of the one file that is on its way. */
  private parts: Uint8Array[] = [];

  /** Gives the digests of the files that must be sent first. If there are none, the path is noted. */
  declare(path: string, holding: Holding): string[] {
    const files = 'files' in holding ? holding.files : [];
    const missing = files.filter((file) => !existsSync(cachedPathOf(file)));
    if (missing.length === 0) this.holdings.set(path, holding);
    return missing.map(({ digest }) => digest);
  }

  /** Parts come in order. A file that is empty still has a part 0. */
  async receive(file: CodeFile, part: number, data: Uint8Array): Promise<void> {
    if (part === 0) this.parts = [];
    if (file.size > MAX_FILE_BYTES || data.length > PART_BYTES) {
      throw userError(`A file has at most ${MAX_FILE_BYTES} bytes, and a part ${PART_BYTES}.`);
    }
    if (part !== this.parts.length)
      throw userError(`The next part is ${this.parts.length}, not ${part}.`);
    if (this.parts.push(data) < partCountOf(file)) return;
    const parts = this.parts.splice(0);
    await obtainFile(file, async (position) => parts[position]);
  }

  filesAt(path: string): readonly CodeFile[] | undefined {
    const holding = this.holdings.get(path);
    if (holding && 'failure' in holding) throw new FreshetError(holding.failure);
    return holding?.files;
  }
}
