/** The text at the prompt and the cursor in it, and the keys that change them. */
import { graphemes } from '../terminal/text-width.ts';

export class EditBuffer {
  text = '';
  cursor = 0;
  private killed = '';

  set(text: string, cursor = text.length): void {
    this.text = text;
    this.cursor = cursor;
  }

  get before(): string {
    return this.text.slice(0, this.cursor);
  }

  get after(): string {
    return this.text.slice(this.cursor);
  }

  /** Puts `text` in the place of all from `start` up to the cursor. */
  insert(text: string, start = this.cursor): void {
    this.set(this.text.slice(0, start) + text + this.after, start + text.length);
  }

  /** The keys are those of readline. */
  edit(key: string): void {
    switch (key) {
      case 'left':
      case 'ctrl-b':
        return this.moveTo(this.previousCharacter());
      case 'right':
      case 'ctrl-f':
        return this.moveTo(this.nextCharacter());
      case 'ctrl-left':
      case 'alt-left':
      case 'alt-b':
        return this.moveTo(this.wordStart());
      case 'ctrl-right':
      case 'alt-right':
      case 'alt-f':
        return this.moveTo(this.wordEnd());
      case 'home':
      case 'ctrl-a':
        return this.moveTo(this.lineStart());
      case 'end':
      case 'ctrl-e':
        return this.moveTo(this.lineEnd());
      case 'backspace':
        return this.deleteTo(this.previousCharacter());
      case 'delete':
      case 'ctrl-d':
        return this.deleteTo(this.nextCharacter());
      case 'ctrl-w':
      case 'alt-backspace':
        return this.killTo(this.wordStart());
      case 'alt-d':
        return this.killTo(this.wordEnd());
      case 'ctrl-u':
        return this.killTo(this.lineStart());
      case 'ctrl-k':
        return this.killTo(this.lineEnd());
      case 'ctrl-y':
        return this.insert(this.killed);
    }
  }

  /** False if there is no such line. */
  moveByLine(step: -1 | 1): boolean {
    const column = [...graphemes(this.text.slice(this.lineStart(), this.cursor))].length;
    const target = step < 0 ? this.lineStart() - 1 : this.lineEnd() + 1;
    if (target < 0 || target > this.text.length) return false;
    this.moveTo(target);
    const line = this.text.slice(this.lineStart(), this.lineEnd());
    this.moveTo(this.lineStart() + [...graphemes(line)].slice(0, column).join('').length);
    return true;
  }

  private moveTo(offset: number): void {
    this.cursor = offset;
  }

  private deleteTo(offset: number): void {
    const [start, end] = [Math.min(offset, this.cursor), Math.max(offset, this.cursor)];
    this.set(this.text.slice(0, start) + this.text.slice(end), start);
  }

  private killTo(offset: number): void {
    this.killed = this.text.substring(offset, this.cursor);
    this.deleteTo(offset);
  }

  private lineStart(): number {
    return this.before.lastIndexOf('\n') + 1;
  }

  private lineEnd(): number {
    return this.cursor + this.after.search(/\n|$/);
  }

  private previousCharacter(): number {
    const last = [...graphemes(this.text.slice(this.lineStart(), this.cursor))].at(-1);
    return Math.max(0, this.cursor - (last?.length ?? 1));
  }

  private nextCharacter(): number {
    const [next = ''] = graphemes(this.after);
    return this.cursor + next.length;
  }

  private wordStart(): number {
    return [...this.before.matchAll(/[\p{L}\p{N}_]+/gu)].at(-1)?.index ?? 0;
  }

  private wordEnd(): number {
    return this.cursor + (/^[^\p{L}\p{N}_]*[\p{L}\p{N}_]*/u.exec(this.after)?.[0].length ?? 0);
  }
}
