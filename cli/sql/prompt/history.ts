/** What was entered at the prompt. The file has one entry a line, with its secrets masked. */
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf } from '../../../core/errors/freshet-error.ts';
import { maskText } from '../../../core/options/secrets.ts';

const MAX_ENTRIES = 5000;

export class History {
  /** Oldest first. */
  readonly entries: string[] = [];
  private failed = false;

  constructor(
    private readonly path: string,
    private readonly warn: (message: string) => void,
  ) {
    this.attempt(() => {
      const lines = existsSync(path)
        ? readFileSync(path, 'utf8').split(/\r?\n/).filter(Boolean)
        : [];
      this.entries.push(...lines.slice(-MAX_ENTRIES).map(entryOf));
    });
  }

  add(entry: string): void {
    if (entry === this.entries.at(-1)) return;
    this.entries.push(entry);
    // Appending one line at a time lets several clients share the file.
    this.attempt(() => {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      appendFileSync(
        this.path,
        `${maskText(entry).replaceAll('\\', '\\\\').replaceAll('\n', '\\n')}\n`,
        { mode: 0o600 },
      );
    });
  }

  /** The newest entry before `end` that holds `words`, or -1. */
  search(words: string, end: number): number {
    return this.entries.findLastIndex(
      (entry, i) => i < end && entry.toLowerCase().includes(words.toLowerCase()),
    );
  }

  private attempt(work: () => void): void {
    try {
      if (!this.failed) work();
    } catch (error) {
      this.failed = true;
      this.warn(`The history cannot be kept in ${this.path}: ${messageOf(error)}.`);
    }
  }
}

/** Flink's client puts the time before each of its lines. */
function entryOf(line: string): string {
  return line
    .replace(/^\d{13}:/, '')
    .replace(/\\([n\\])/g, (_, letter: string) => (letter === 'n' ? '\n' : letter));
}
