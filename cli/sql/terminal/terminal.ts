/** The terminal of an interactive client: its keys, its size, and the modes that must be undone at exit. */
import { emitKeypressEvents } from 'node:readline';
import { CSI } from './ansi.ts';

/**
 * `name` is such as `left`, `enter`, `ctrl-a` or `alt-f`. Whatever prints is `text`, and what was
 * pasted is one key `paste`. After `hang-up` the terminal has gone.
 */
export type Key = Readonly<{ name: string; text: string }>;

type Keypress = Readonly<{ name?: string; sequence: string; ctrl: boolean; meta: boolean }>;

const MARK_PASTES = { on: `${CSI}?2004h`, off: `${CSI}?2004l` };
const FULL_SCREEN = { on: `${CSI}?1049h${CSI}?25l`, off: `${CSI}?25h${CSI}?1049l` };

/** Nobody types so many characters at once, so they are a paste that the terminal did not mark. */
const BURST_LENGTH = 16;

export class Terminal {
  readonly stream = process.stdout.isTTY ? process.stdout : process.stderr;
  /** Called when all that was drawn must be drawn again. */
  onRedraw: (() => void) | undefined;
  /** While it is set, it sees each new key first. A key that it does not take waits for `nextKey`. */
  onKey: ((key: Key) => boolean) | undefined;
  private readonly waiting: Key[] = [];
  private wake: (() => void) | undefined;
  private pasted: string | undefined;
  private previous = '';
  private continuesPaste = false;
  private isFullScreen = false;
  private readonly restore = (): void => this.setModes('off');
  private readonly redraw = (): void => this.onRedraw?.();

  constructor() {
    process.stdin.on('data', (bytes: Buffer) => {
      this.continuesPaste = this.hasKeys && bytes.length > BURST_LENGTH;
    });
    emitKeypressEvents(process.stdin);
    process.stdin.on('keypress', (_, keypress: Keypress) => this.decode(keypress));
    for (const event of ['end', 'error'])
      process.stdin.on(event, () => this.press({ name: 'hang-up', text: '' }));
    this.stream.on('resize', this.redraw);
    process.on('exit', this.restore);
    this.setModes('on');
  }

  get columns(): number {
    return this.stream.columns || 80;
  }

  get rows(): number {
    return this.stream.rows || 24;
  }

  get hasKeys(): boolean {
    return this.waiting.length > 0;
  }

  write(text: string): void {
    this.stream.write(text);
  }

  async nextKey(): Promise<Key> {
    for (;;) {
      const key = this.waiting.shift();
      if (key) return key;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  press(key: Key): void {
    if (key.name === 'ctrl-z') return this.suspend();
    const isTypedAhead =
      this.continuesPaste && (key.name === 'text' || key.name === 'enter' || key.name === 'tab');
    if (!isTypedAhead && this.onKey?.(key)) return;
    this.waiting.push(key);
    this.wake?.();
  }

  dropKeys(): void {
    this.waiting.length = 0;
  }

  setFullScreen(wanted: boolean): void {
    this.isFullScreen = wanted;
    this.write(FULL_SCREEN[wanted ? 'on' : 'off']);
  }

  close(): void {
    this.restore();
    process.off('exit', this.restore);
    this.stream.off('resize', this.redraw);
    process.stdin.pause();
  }

  private setModes(state: 'on' | 'off'): void {
    if (process.stdin.readable) process.stdin.setRawMode(state === 'on');
    this.write(MARK_PASTES[state] + (this.isFullScreen ? FULL_SCREEN[state] : ''));
  }

  private suspend(): void {
    this.restore();
    // The call returns when the shell has let the process go on.
    process.kill(process.pid, 'SIGTSTP');
    this.setModes('on');
    this.redraw();
  }

  private decode({ name = '', sequence, ctrl, meta }: Keypress): void {
    const endsCrLf = sequence === '\n' && this.previous === '\r';
    this.previous = sequence;
    if (endsCrLf) return;
    if (name === 'paste-start') this.pasted = '';
    else if (name === 'paste-end') {
      const text = this.pasted ?? '';
      this.pasted = undefined;
      this.press({ name: 'paste', text });
    } else if (this.pasted !== undefined) this.pasted += sequence === '\r' ? '\n' : sequence;
    else if (!/\p{Cc}/u.test(sequence)) this.press({ name: 'text', text: sequence });
    else {
      const modifier = ctrl ? 'ctrl-' : meta && name !== 'escape' ? 'alt-' : '';
      const own = name === 'return' ? 'enter' : name;
      this.press({ name: modifier + own, text: '' });
    }
  }
}
