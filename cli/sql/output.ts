/**
 * All that the client prints. Results go to standard output; warnings, errors and the status line
 * go to standard error. The status line is redrawn in place, below everything else.
 */
import { once } from 'node:events';
import { escapeControls, escapeWithinLines } from './results/cells.ts';
import { ERASE_LINE, paint, type Style } from './terminal/ansi.ts';
import { truncate } from './terminal/text-width.ts';

/** Whatever has the terminal for now, such as the prompt, and must step aside for other text. */
export interface Foreground {
  /** Calls `print` now, or when there is room for it. */
  interject(print: () => void): void;
}

export class Output {
  private foreground: Foreground | undefined;
  private readonly closing = new AbortController();
  private status = '';

  /** With `rowsOnly`, messages keep off standard output. */
  constructor(private readonly rowsOnly = false) {
    process.stdout.on('error', (error) => this.closing.abort(error));
    process.stderr.on('error', () => undefined);
  }

  /** Aborted, with the cause, once standard output can take no more. */
  get closed(): AbortSignal {
    return this.closing.signal;
  }

  /** Waits while the reader is behind, which holds the job back. */
  async write(text: string): Promise<void> {
    if (this.closed.aborted) return;
    this.print(process.stdout, text);
    if (process.stdout.writableNeedDrain)
      await once(process.stdout, 'drain').catch(() => undefined);
  }

  /** What a `print` sink or a user's function has printed. */
  async relay(text: string): Promise<void> {
    if (this.rowsOnly) this.print(process.stderr, text);
    else await this.write(process.stdout.isTTY ? escapeWithinLines(text) : text);
  }

  /** Gives the terminal to `foreground` for as long as `work` takes. */
  async during<T>(foreground: Foreground, work: () => Promise<T>): Promise<T> {
    this.showStatus('');
    this.foreground = foreground;
    try {
      return await work();
    } finally {
      this.foreground = undefined;
    }
  }

  info(message: string): void {
    this.say(this.rowsOnly ? process.stderr : process.stdout, 'info', `[INFO] ${message}`);
  }

  /** For what is neither a result nor a fault. */
  remark(message: string): void {
    this.say(process.stderr, 'faint', message);
  }

  warn(message: string): void {
    this.say(process.stderr, 'warning', `[WARNING] ${message}`);
  }

  error(message: string): void {
    this.say(process.stderr, 'error', `[ERROR] ${message}`);
  }

  /** Shown only on a terminal. An empty text takes it away. */
  showStatus(text: string): void {
    if (!process.stderr.isTTY || this.foreground || text === this.status) return;
    this.status = text;
    process.stderr.write(ERASE_LINE + this.statusLine());
  }

  private statusLine(): string {
    const width = (process.stderr.columns || 80) - 1;
    return (
      this.status && paint('faint', truncate(escapeControls(this.status), width), process.stderr)
    );
  }

  private say(stream: NodeJS.WriteStream, style: Style, message: string): void {
    this.print(stream, `${paint(style, escapeWithinLines(message), stream)}\n`);
  }

  private print(stream: NodeJS.WriteStream, text: string): void {
    const print = (): void => {
      if (this.status) process.stderr.write(ERASE_LINE);
      stream.write(text);
      if (this.status) process.stderr.write(this.statusLine());
    };
    if (this.foreground && stream.isTTY) this.foreground.interject(print);
    else print();
  }
}
