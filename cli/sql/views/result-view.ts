/** Table mode and changelog mode: a query's result on the whole screen, until the user leaves it. */
import { isRetraction } from '../../../core/batch/batch.ts';
import { MAX_COLUMN_WIDTH, MAX_TABLE_ROWS } from '../../../core/settings/client.ts';
import { type Finding, renderFinding } from '../../../coordinator/diagnostics/finding.ts';
import type { ResultView } from '../client.ts';
import type { Foreground, Output } from '../output.ts';
import { type Cell, DEFAULT_MAX_WIDTH, widthByType } from '../results/cells.ts';
import { layoutOf, type QueryToShow } from '../results/print-tableau.ts';
import type { Key, Terminal } from '../terminal/terminal.ts';
import { type Frame, renderFrame } from './frame.ts';
import { type KeptRows, LatestChanges, MaterializedTable } from './kept-rows.ts';
import { RowDetail } from './row-detail.ts';
import { type RowFormat, RowPages } from './row-pages.ts';

type Mode = 'table' | 'changelog';

const CHANGES_KEPT = 1000;
const REFRESH_MS = [100, 250, 500, 1000, 5000, 10_000, 60_000];
const FIRST_REFRESH = 1;
/** Of what jobs print while the view has the screen, this much is shown after it. */
const PRINTS_KEPT = 1000;
const KEYS = [
  'Q Quit',
  'O Open Row',
  'N Next Page',
  'P Prev Page',
  'L Last Page',
  'G Goto Page',
  'Arrows Move',
  'R Refresh',
  '+/- Refresh Rate',
];

export function openView(
  mode: Mode,
  query: QueryToShow,
  terminal: Terminal,
  output: Output,
): ResultView {
  const view = new FullScreenView(mode, query, terminal);
  return {
    explain: (findings) => view.explain(findings),
    closed: output.during(view, () => view.show()),
  };
}

function rowsFor(mode: Mode, { answer, settings }: QueryToShow): KeptRows {
  if (mode === 'changelog') return new LatestChanges(CHANGES_KEPT);
  const limit = MAX_TABLE_ROWS.read(settings) < 1 ? Infinity : MAX_TABLE_ROWS.read(settings);
  return answer.updates ? new MaterializedTable(limit) : new LatestChanges(limit);
}

function formatFor(mode: Mode, { answer, settings }: QueryToShow): RowFormat {
  const maxWidth = MAX_COLUMN_WIDTH.read(settings) ?? DEFAULT_MAX_WIDTH;
  const names = answer.columns.map(({ name }) => name);
  const limits = answer.columns.map((column) => widthByType(column, maxWidth));
  if (mode === 'table')
    return { names, limits, cellsOf: ({ values }) => values as Cell[], fillsLastPage: false };
  const layout = layoutOf(settings, mode);
  return {
    names: [layout.signColumn, ...names],
    limits: [Infinity, ...limits],
    cellsOf: ({ kind, values }) => [layout.sign(kind), ...(values as Cell[])],
    styleOf: ({ kind }) => (isRetraction(kind) ? 'removed' : 'added'),
    fillsLastPage: true,
  };
}

class FullScreenView implements Foreground {
  private readonly rows: KeptRows;
  private readonly pages: RowPages;
  private readonly heldPrints: (() => void)[] = [];
  private detail: RowDetail | undefined;
  /** The digits so far, while G asks for a page. */
  private pageNumber: string | undefined;
  private note = '';
  private refresh = FIRST_REFRESH;
  private timer: NodeJS.Timeout | undefined;
  private finished = false;
  private isOpen = true;
  private drawn = '';

  constructor(
    private readonly mode: Mode,
    private readonly query: QueryToShow,
    private readonly terminal: Terminal,
  ) {
    this.rows = rowsFor(mode, query);
    this.pages = new RowPages(this.rows, formatFor(mode, query), terminal);
  }

  /** Throws the query's failure, once the screen has been given back. */
  async show(): Promise<void> {
    const { terminal } = this;
    const { onKey } = terminal;
    terminal.setFullScreen(true);
    terminal.onRedraw = () => {
      this.drawn = '';
      this.draw();
    };
    try {
      await new Promise<void>((leave, fail) => {
        terminal.onKey = (key) => {
          const isOwn = key.name !== 'ctrl-c' && key.name !== 'hang-up';
          if (isOwn && this.take(key.text.toLowerCase() || key.name, key)) this.draw();
          else {
            // The keys after this one are no longer the view's.
            terminal.onKey = onKey;
            leave();
          }
          return isOwn || (onKey?.(key) ?? false);
        };
        this.draw();
        this.read().catch(fail);
      });
    } finally {
      this.isOpen = false;
      clearTimeout(this.timer);
      terminal.onKey = onKey;
      terminal.onRedraw = undefined;
      terminal.setFullScreen(false);
      for (const print of this.heldPrints) print();
    }
  }

  explain([finding]: readonly Finding[]): void {
    this.note = finding ? renderFinding(finding) : '';
  }

  interject(print: () => void): void {
    if (!this.isOpen) return print();
    if (this.heldPrints.push(print) > PRINTS_KEPT) this.heldPrints.shift();
  }

  private async read(): Promise<void> {
    for await (const page of this.query.answer.pages()) {
      if (!this.isOpen) return;
      const wasEmpty = this.rows.count === 0;
      this.rows.add(page);
      if (wasEmpty) this.draw();
    }
    this.finished = true;
    this.draw();
  }

  /** False if the key leaves the view. */
  private take(command: string, { name }: Key): boolean {
    const leaves = (command === 'q' && name === 'text') || name === 'escape';
    if (this.pageNumber !== undefined) this.askForPage(this.pageNumber, command);
    else if (this.detail && leaves) this.detail = undefined;
    else if (this.detail) this.detail.take(command);
    else if (leaves) return false;
    else if (command === 'g') this.pageNumber = '';
    else if (command === '+') this.refresh = Math.max(0, this.refresh - 1);
    else if (command === '-') this.refresh = Math.min(REFRESH_MS.length - 1, this.refresh + 1);
    else if (command === 'o') this.openRow();
    else this.pages.take(command);
    return true;
  }

  private openRow(): void {
    const row = this.pages.selected;
    this.detail =
      row && new RowDetail(this.query.answer.columns, row.values as Cell[], this.terminal);
  }

  private askForPage(digits: string, key: string): void {
    if (key === 'enter' && digits !== '') this.pages.goTo(Number(digits) - 1);
    if (key === 'backspace') this.pageNumber = digits.slice(0, -1);
    else this.pageNumber = /^\d$/.test(key) ? digits + key : undefined;
  }

  private draw(): void {
    if (!this.isOpen) return;
    const screen = renderFrame(this.detail?.frame() ?? this.frame(), this.terminal);
    if (screen !== this.drawn) this.terminal.write(screen);
    this.drawn = screen;
    clearTimeout(this.timer);
    if (!this.finished) this.timer = setTimeout(() => this.draw(), REFRESH_MS[this.refresh]);
  }

  private frame(): Frame {
    const body = this.pages.lines();
    const interval = REFRESH_MS[this.refresh];
    const count = `${this.rows.overflowed ? 'latest ' : ''}${this.rows.count}`;
    return {
      title: `SQL Query Result (${this.mode === 'table' ? 'Table' : 'Changelog'})`,
      status: [
        this.finished
          ? 'Table program finished.'
          : `Refresh: ${interval < 1000 ? `${interval} ms` : `${interval / 1000} s`}`,
        this.pages.position,
        `${this.mode === 'table' ? 'Rows' : 'Changes'}: ${count}`,
      ],
      body,
      note: this.pageNumber === undefined ? this.note : `Go to page: ${this.pageNumber}`,
      keys: KEYS,
    };
  }
}
