/** The screen of a full-screen view: a title, a status line, the body, a note and the keys. */
import { escapeControls } from '../results/cells.ts';
import { CSI, paint, type Style } from '../terminal/ansi.ts';
import type { Terminal } from '../terminal/terminal.ts';
import { graphemes, textWidth, truncate } from '../terminal/text-width.ts';

export type Line = Readonly<{ text: string; style?: Style }>;

export interface Frame {
  readonly title: string;
  readonly status: readonly string[];
  readonly body: readonly Line[];
  readonly note: string;
  /** Each is a key, a space, and what it does. */
  readonly keys: readonly string[];
}

const NOTE_LINES = 2;
const KEY_LINES = 2;

export function bodyHeight({ rows }: Terminal): number {
  return Math.max(2, rows - 2 - NOTE_LINES - KEY_LINES);
}

/** What to write, to turn whatever is on the screen into the frame. */
export function renderFrame(frame: Frame, terminal: Terminal): string {
  const { columns, rows } = terminal;
  const margin = ' '.repeat(Math.max(0, Math.floor((columns - frame.title.length) / 2)));
  const lines: Line[] = [
    { text: (margin + frame.title).padEnd(columns), style: 'inverse' },
    { text: ` ${frame.status.join('   ')}` },
    ...filled(frame.body, bodyHeight(terminal)),
    ...filled(
      pack(escapeControls(frame.note).split(' '), ' ', columns).map((text) => ({
        text,
        style: 'warning' as const,
      })),
      NOTE_LINES,
    ),
    ...filled(
      pack(frame.keys, '   ', columns).map((text) => ({ text, style: 'faint' as const })),
      KEY_LINES,
    ),
  ];
  return lines
    .slice(0, rows)
    .map(({ text, style }, i) => {
      const shown = truncate(text, columns);
      return `${CSI}${i + 1};1H${CSI}2K${style ? paint(style, shown) : shown}`;
    })
    .join('');
}

function filled(lines: readonly Line[], height: number): Line[] {
  return Array.from({ length: height }, (_, i) => lines[i] ?? { text: '' });
}

/** As many to a line as fit. */
function pack(items: readonly string[], gap: string, columns: number): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const longer = lines.length > 0 ? lines[lines.length - 1] + gap + item : undefined;
    if (longer !== undefined && textWidth(longer) <= columns) lines[lines.length - 1] = longer;
    else lines.push(item);
  }
  return lines;
}

/** Without its first `columns` columns. Half of a wide character becomes a space. */
export function scrolled(text: string, columns: number): string {
  const skipped = truncate(text, columns);
  const rest = text.slice(skipped.length);
  if (textWidth(skipped) === columns) return rest;
  const [halved = ''] = graphemes(rest);
  return ` ${rest.slice(halved.length)}`;
}

/** Cut into lines of at most `columns` columns. */
export function folded(text: string, columns: number): string[] {
  const lines = [''];
  let width = 0;
  for (const character of graphemes(text)) {
    width += textWidth(character);
    if (width <= columns) lines[lines.length - 1] += character;
    else {
      lines.push(character);
      width = textWidth(character);
    }
  }
  return lines;
}
