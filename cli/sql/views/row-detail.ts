/** One row on a screen of its own, with nothing cut short. */
import type { Field } from '../../../core/types/data-type.ts';
import { formatType } from '../../../core/types/format-type.ts';
import { type Cell, escapeControls, NULL_TEXT } from '../results/cells.ts';
import type { Terminal } from '../terminal/terminal.ts';
import { bodyHeight, folded, type Frame, type Line } from './frame.ts';

export class RowDetail {
  private top = 0;

  constructor(
    private readonly columns: readonly Field[],
    private readonly cells: readonly Cell[],
    private readonly terminal: Terminal,
  ) {}

  take(key: string): void {
    const page = bodyHeight(this.terminal);
    const steps: Readonly<Record<string, number>> = {
      up: -1,
      w: -1,
      down: 1,
      s: 1,
      pageup: -page,
      p: -page,
      pagedown: page,
      n: page,
    };
    this.top += steps[key] ?? 0;
  }

  frame(): Frame {
    const lines = this.columns.flatMap(({ name, type }, i): Line[] => [
      { text: escapeControls(`${name} (${formatType(type)}):`), style: 'bold' },
      ...folded(escapeControls(this.cells[i] ?? NULL_TEXT), this.terminal.columns - 2).map(
        (text) => ({ text: `  ${text}` }),
      ),
    ]);
    this.top = Math.max(0, Math.min(this.top, lines.length - bodyHeight(this.terminal)));
    return {
      title: 'Row Summary',
      status: [],
      body: lines.slice(this.top),
      note: '',
      keys: ['Q Back', 'Up/Down Scroll'],
    };
  }
}
