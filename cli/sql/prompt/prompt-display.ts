/** Draws the prompt and its text at the foot of the terminal, over whatever it drew there last. */
import { escapeControls } from '../results/cells.ts';
import { CSI, paint } from '../terminal/ansi.ts';
import type { Terminal } from '../terminal/terminal.ts';
import { graphemes, textWidth } from '../terminal/text-width.ts';
import { highlight } from './highlight.ts';

export interface PromptContent {
  readonly text: string;
  readonly cursor: number;
  /** What stands before the line with this number, counted from 1. */
  readonly prefix: (line: number) => string;
}

type Row = { painted: string; width: number };
type Layout = Readonly<{ rows: readonly Row[]; cursorRow: number; cursorColumn: number }>;

const TAB = '    ';

export class PromptDisplay {
  private drawn: Layout | undefined;

  constructor(private readonly terminal: Terminal) {}

  /** A text taller than the screen shows only the part around its cursor. */
  draw(content: PromptContent): void {
    const { rows, cursorRow, cursorColumn } = this.layOut(content);
    const first = Math.max(0, cursorRow - this.terminal.rows + 1);
    const shown = rows.slice(first, first + this.terminal.rows);
    const back = up(first + shown.length - 1 - cursorRow);
    this.terminal.write(`${this.erasure()}${joined(shown)}${back}${CSI}${cursorColumn + 1}G`);
    this.drawn = { rows: shown, cursorRow: cursorRow - first, cursorColumn };
  }

  /** Draws it whole and for good, and moves on to the next line. */
  leave(content: PromptContent): void {
    this.terminal.write(`${this.erasure()}${joined(this.layOut(content).rows)}\r\n`);
  }

  /** Tells whether there was anything to erase. */
  erase(): boolean {
    if (!this.drawn) return false;
    this.terminal.write(this.erasure());
    return true;
  }

  /** A terminal that has become narrower has folded the rows that no longer fit. */
  private erasure(): string {
    const { rows = [], cursorRow = 0, cursorColumn = 0 } = this.drawn ?? {};
    const { columns } = this.terminal;
    const above = rows
      .slice(0, cursorRow)
      .reduce((sum, { width }) => sum + Math.max(1, Math.ceil(width / columns)), 0);
    this.drawn = undefined;
    return `${up(above + Math.floor(cursorColumn / columns))}\r${CSI}J`;
  }

  private layOut({ text, cursor, prefix }: PromptContent): Layout {
    const { columns, stream } = this.terminal;
    const rows: Row[] = [];
    const begin = (start: string): Row => {
      rows.push({ painted: start && paint('added', start, stream), width: textWidth(start) });
      return rows[rows.length - 1];
    };
    let [line, offset] = [1, 0];
    let row = begin(prefix(line));
    let place: Omit<Layout, 'rows'> | undefined;
    for (const { text: piece, style } of highlight(text)) {
      let run = '';
      const flush = (): void => {
        row.painted += style && run ? paint(style, run, stream) : run;
        run = '';
      };
      for (const character of graphemes(piece)) {
        const shown =
          character === '\t' ? TAB : character === '\n' ? '' : escapeControls(character);
        // The last column stays free, for the cursor.
        if (row.width + textWidth(shown) >= columns) {
          flush();
          row = begin('');
        }
        if (offset >= cursor) place ??= { cursorRow: rows.length - 1, cursorColumn: row.width };
        offset += character.length;
        run += shown;
        row.width += textWidth(shown);
        if (character === '\n') {
          flush();
          row = begin(prefix(++line));
        }
      }
      flush();
    }
    return { rows, ...(place ?? { cursorRow: rows.length - 1, cursorColumn: row.width }) };
  }
}

function up(count: number): string {
  return count > 0 ? `${CSI}${count}A` : '';
}

function joined(rows: readonly Row[]): string {
  return rows.map(({ painted }) => painted).join('\r\n');
}
