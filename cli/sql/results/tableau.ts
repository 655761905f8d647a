/** Tables drawn with `+`, `-` and `|`. */
import { textWidth } from '../terminal/text-width.ts';
import { type Cell, escapeControls, fit, NULL_TEXT } from './cells.ts';

export class Tableau {
  readonly border: string;

  constructor(
    private readonly widths: readonly number[],
    private readonly nullText = NULL_TEXT,
  ) {
    this.border = `+${widths.map((width) => '-'.repeat(width + 2)).join('+')}+\n`;
  }

  header(names: readonly string[]): string {
    return this.border + this.line(names) + this.border;
  }

  line(cells: readonly Cell[]): string {
    const fitted = cells.map((cell, i) =>
      fit(escapeControls(cell ?? this.nullText), this.widths[i]),
    );
    return `| ${fitted.join(' | ')} |\n`;
  }
}

/** Each column is as wide as its name, and as its widest value up to its limit. */
export function widthsByContent(
  names: readonly string[],
  rows: readonly (readonly Cell[])[],
  limits: readonly number[] = [],
): number[] {
  const widthOf = (cell: Cell): number => textWidth(escapeControls(cell ?? NULL_TEXT));
  return names.map((name, i) => {
    const widest = rows.reduce((most, row) => Math.max(most, widthOf(row[i])), 0);
    return Math.max(widthOf(name), Math.min(widest, limits[i] ?? Infinity));
  });
}

/** A whole table, with nothing cut short. It ends with a line break. */
export function formatTable(names: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const tableau = new Tableau(widthsByContent(names, rows));
  return tableau.header(names) + rows.map((row) => tableau.line(row)).join('') + tableau.border;
}
