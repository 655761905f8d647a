/** Reads statements at the prompt. All the lines of one stay editable until it is complete. */
import { splitScript } from '../../../coordinator/sql/split-script.ts';
import { parseClientCommand } from '../client-commands.ts';
import type { Foreground } from '../output.ts';
import { CLEAR_SCREEN } from '../terminal/ansi.ts';
import type { Key, Terminal } from '../terminal/terminal.ts';
import { completionOf, listChoices } from './completion.ts';
import { EditBuffer } from './edit-buffer.ts';
import type { History } from './history.ts';
import { type PromptContent, PromptDisplay } from './prompt-display.ts';

export interface EditorOptions {
  readonly terminal: Terminal;
  readonly history: History;
  complete(sql: string, position: number): Promise<readonly string[]>;
}

const PROMPT = 'Flink SQL> ';

export class LineEditor implements Foreground {
  showsLineNumbers = false;
  private readonly buffer = new EditBuffer();
  private readonly display: PromptDisplay;
  /** The entry of the history that is shown, and what had been typed before the first was. */
  private recalled = 0;
  private draft = '';
  private search: { words: string; found: boolean } | undefined;

  constructor(private readonly options: EditorOptions) {
    this.display = new PromptDisplay(options.terminal);
  }

  /** Gives one or more whole statements, or undefined at the end of input. */
  async read(): Promise<string | undefined> {
    const { terminal, history } = this.options;
    this.reset();
    terminal.onRedraw = () => this.draw();
    try {
      for (;;) {
        if (!terminal.hasKeys) this.draw();
        const key = await terminal.nextKey();
        const isEnd = key.name === 'hang-up' || (key.name === 'ctrl-d' && this.buffer.text === '');
        if (!isEnd && !(await this.take(key))) continue;
        this.buffer.set(this.buffer.text.trimEnd());
        this.display.leave(this.content());
        if (isEnd) return undefined;
        if (this.buffer.text !== '') history.add(this.buffer.text);
        return this.buffer.text;
      }
    } finally {
      terminal.onRedraw = undefined;
    }
  }

  interject(print: () => void): void {
    const wasDrawn = this.display.erase();
    print();
    if (wasDrawn) this.draw();
  }

  private reset(): void {
    this.buffer.set('');
    this.recalled = this.options.history.entries.length;
    this.search = undefined;
  }

  private draw(): void {
    this.display.draw(this.content());
  }

  private content(): PromptContent {
    const { search } = this;
    const first = search ? `(${search.found ? 'search' : 'no match'} '${search.words}') ` : PROMPT;
    const further = (line: number): string =>
      `${this.showsLineNumbers ? line : ''}> `.padStart(PROMPT.length);
    return {
      text: this.buffer.text,
      cursor: this.buffer.cursor,
      prefix: (line) => (line === 1 ? first : further(line)),
    };
  }

  /** True if the text is to be run. */
  private async take(key: Key): Promise<boolean> {
    const { buffer } = this;
    if (this.search && this.continueSearch(this.search, key)) return false;
    this.search = undefined;
    switch (key.name) {
      case 'text':
        buffer.insert(key.text);
        return false;
      case 'paste':
        buffer.insert(key.text);
        return key.text.endsWith('\n') && buffer.after === '' && isComplete(buffer.text);
      case 'enter':
        if (isComplete(buffer.text)) return true;
        buffer.insert('\n');
        return false;
      default:
        await this.command(key.name);
        return false;
    }
  }

  private async command(key: string): Promise<void> {
    switch (key) {
      case 'alt-enter':
        return this.buffer.insert('\n');
      case 'tab':
        return this.complete();
      case 'up':
      case 'ctrl-p':
        return this.move(-1);
      case 'down':
      case 'ctrl-n':
        return this.move(1);
      case 'ctrl-r':
        this.search = { words: '', found: true };
        return;
      case 'ctrl-l':
        return this.options.terminal.write(CLEAR_SCREEN);
      case 'ctrl-c':
        this.display.leave(this.content());
        return this.reset();
      default:
        return this.buffer.edit(key);
    }
  }

  private move(step: -1 | 1): void {
    if (!this.buffer.moveByLine(step)) this.recall(this.recalled + step);
  }

  private recall(index: number): void {
    const { entries } = this.options.history;
    if (index < 0 || index > entries.length) return;
    if (this.recalled === entries.length) this.draft = this.buffer.text;
    this.recalled = index;
    this.buffer.set(entries[index] ?? this.draft);
  }

  /** False for a key that ends the search, and then acts on what was found. */
  private continueSearch(search: { words: string; found: boolean }, { name, text }: Key): boolean {
    const { history } = this.options;
    if (name === 'ctrl-g') this.recall(history.entries.length);
    if (!['text', 'backspace', 'ctrl-r'].includes(name)) return false;
    search.words = name === 'backspace' ? search.words.slice(0, -1) : search.words + text;
    const index = history.search(search.words, name === 'ctrl-r' ? this.recalled : Infinity);
    search.found = index >= 0;
    this.recall(index);
    return true;
  }

  private async complete(): Promise<void> {
    const { buffer } = this;
    const { terminal } = this.options;
    // A tab indents at the start of a line, and in a paste that the terminal did not mark.
    if (/(?:^|\n)[ \t]*$/.test(buffer.before) || terminal.hasKeys) return buffer.insert('\t');
    const candidates = await this.options.complete(buffer.text, buffer.cursor).catch(() => []);
    const { start, text, choices } = completionOf(buffer.before, candidates);
    buffer.insert(text, start);
    if (choices.length === 0) return;
    this.display.leave(this.content());
    terminal.write(listChoices(choices, terminal.columns));
  }
}

/** The client's own commands need no `;`. */
function isComplete(text: string): boolean {
  return splitScript(text).complete || parseClientCommand(text) !== undefined;
}
