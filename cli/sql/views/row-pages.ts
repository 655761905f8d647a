/** The rows of a full-screen view, a page at a time, with one of them selected. */
import type { Change } from '../../../coordinator/session/result.ts';
import { type Cell, escapeControls, fit, NULL_TEXT } from '../results/cells.ts';
import { widthsByContent } from '../results/tableau.ts';
import type { Style } from '../terminal/ansi.ts';
import type { Terminal } from '../terminal/terminal.ts';
import { bodyHeight, type Line, scrolled } from './frame.ts';
import type { KeptRows } from './kept-rows.ts';

export interface RowFormat {
  readonly names: readonly string[];
  /** The widest that each column may grow. */
  readonly limits: readonly number[];
  cellsOf(change: Change): readonly Cell[];
  styleOf?(change: Change): Style;
  /** Whether the last page is the latest screenful, as suits a log, or only what is left over. */
  readonly fillsLastPage: boolean;
}

const GAP = '  ';
const SIDEWAYS_STEP = 16;

export class RowPages {
  /** Counted from 0. Undefined follows the last, however many there come to be. */
  private page: number | undefined;
  private selection: number | undefined;
  private left = 0;
  /** They never shrink, so that columns hold still while rows change. */
  private widths: readonly number[] = [];
  private shown: readonly Change[] = [];

  constructor(
    private readonly rows: KeptRows,
    private readonly format: RowFormat,
    private readonly terminal: Terminal,
  ) {}

  get position(): string {
    return `Page: ${this.page === undefined ? 'Last' : this.current + 1} of ${this.pageCount}`;
  }

  /** As it was last drawn. With no selection, the first of the page. */
  get selected(): Change | undefined {
    return this.shown[this.selection ?? 0];
  }

  goTo(page: number | undefined): void {
    this.page = page === undefined ? undefined : Math.max(0, Math.min(page, this.pageCount - 1));
  }

  take(key: string): void {
    switch (key) {
      case 'n':
      case 'pagedown':
        return this.goTo(this.current + 1);
      case 'p':
      case 'pageup':
        return this.goTo(this.current - 1);
      case 'home':
        return this.goTo(0);
      case 'l':
      case 'end':
        return this.goTo(undefined);
      case 'up':
      case 'w':
        return this.select(-1);
      case 'down':
      case 's':
        return this.select(1);
      case 'left':
      case 'a':
        this.left -= SIDEWAYS_STEP;
        return;
      case 'right':
      case 'd':
        this.left += SIDEWAYS_STEP;
    }
  }

  lines(): Line[] {
    const { format, size } = this;
    const follows = this.page === undefined && format.fillsLastPage;
    const start = follows ? Math.max(0, this.rows.count - size) : this.current * size;
    this.shown = this.rows.slice(start, start + size);
    if (this.selection !== undefined)
      this.selection = Math.max(0, Math.min(this.selection, this.shown.length - 1));
    const cells = this.shown.map((change) => format.cellsOf(change));
    this.widths = widthsByContent(format.names, cells, format.limits).map((width, i) =>
      Math.max(width, this.widths[i] ?? 0),
    );
    const total = this.widths.reduce((sum, width) => sum + GAP.length + width, 0);
    this.left = Math.max(0, Math.min(this.left, total - this.terminal.columns));
    const textOf = (row: readonly Cell[]): string =>
      scrolled(
        row.map((cell, i) => GAP + fit(escapeControls(cell ?? NULL_TEXT), this.widths[i])).join(''),
        this.left,
      );
    const lines = this.shown.map((change, i): Line => {
      // The mark shows the selection where there is no colour.
      if (i === this.selection)
        return { text: `>${scrolled(textOf(cells[i]), 1)}`, style: 'inverse' };
      return { text: textOf(cells[i]), style: format.styleOf?.(change) };
    });
    return [{ text: textOf(format.names), style: 'bold' }, ...lines];
  }

  private get size(): number {
    return bodyHeight(this.terminal) - 1;
  }

  private get pageCount(): number {
    return Math.max(1, Math.ceil(this.rows.count / this.size));
  }

  private get current(): number {
    return Math.min(this.page ?? Infinity, this.pageCount - 1);
  }

  /** Past either end of the page, it turns to the next one. */
  private select(step: -1 | 1): void {
    const next = this.selection === undefined ? 0 : this.selection + step;
    const page = this.current + step;
    const turns = (next < 0 || next >= this.size) && page >= 0 && page < this.pageCount;
    if (turns) this.goTo(page);
    this.selection = turns ? (next + this.size) % this.size : next;
  }
}
