/** What users' code prints goes where the print connector's rows go, a line at a time. */
const LONGEST_LINE = 65_536;

export class PrintedLines {
  private unfinished = '';

  constructor(private readonly print: (lines: string) => void) {}

  write(text: string): void {
    const all = this.unfinished + text;
    const end = all.lastIndexOf('\n') + 1;
    if (end > 0) this.print(all.slice(0, end));
    this.unfinished = all.slice(end);
    if (this.unfinished.length > LONGEST_LINE) this.write('\n');
  }

  /** Takes over this thread's standard output and error for good, and with them its console. */
  capture(): void {
    for (const stream of [process.stdout, process.stderr]) {
      stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
        this.write(Buffer.from(chunk).toString());
        const done = rest.at(-1);
        if (typeof done === 'function') process.nextTick(done);
        return true;
      };
    }
  }

  close(): void {
    if (this.unfinished) this.write('\n');
  }
}
