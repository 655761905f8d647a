/** Tells the master how the stages are doing: twice a second while anything moves. */
import { performance } from 'node:perf_hooks';
import type { Stage } from './stages/stage.ts';
import type { Report } from './task-context.ts';

const INTERVAL_MS = 500;
/** Reports go on when nothing moves, so that a slot that is stuck can be told from an idle one. */
const IDLE_INTERVAL_MS = 2000;

export class MetricsReporter {
  private timer?: NodeJS.Timeout;
  private idleTimer?: NodeJS.Timeout;
  private readonly start = performance.eventLoopUtilization();

  constructor(
    private readonly stages: readonly Stage[],
    private readonly report: Report,
  ) {}

  changed(): void {
    this.timer ??= setTimeout(() => {
      this.flush();
      if (this.stages.some((stage) => stage.backPressured)) this.changed();
    }, INTERVAL_MS);
  }

  close(): void {
    this.flush();
    clearTimeout(this.idleTimer);
  }

  flush(): void {
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.flush(), IDLE_INTERVAL_MS);
    clearTimeout(this.timer);
    this.timer = undefined;
    const operators = this.stages.map((stage) => stage.metrics());
    // Connectors decode between the stages' steps. What the steps do not account for is theirs.
    const stepped = operators.reduce((sum, { busyMs }) => sum + busyMs, 0);
    const rest = Math.max(performance.eventLoopUtilization(this.start).active - stepped, 0);
    const sources = operators.filter((_, i) => this.stages[i].node.spec.kind === 'source');
    const rows = sources.reduce((sum, { rowsOut }) => sum + rowsOut, 0);
    for (const source of sources) source.busyMs += (rest * source.rowsOut) / Math.max(rows, 1);
    this.report({ $case: 'metrics', value: { operators } });
  }
}
