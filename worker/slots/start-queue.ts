/**
 * Lets only a few threads load at a time. Fifty at once would leave the main thread so little of
 * the processor that its heartbeats came late, and the restart of its jobs would bring fifty more.
 */
import { availableParallelism } from 'node:os';

/** It calls `done` once, when its thread has loaded or has ended. */
type Start = (done: () => void) => void;

export class StartQueue {
  private readonly waiting: Start[] = [];
  private starting = 0;

  constructor(private readonly atOnce = Math.max(4, availableParallelism())) {}

  /** Calls `start` at once if there is room. */
  add(start: Start): void {
    this.waiting.push(start);
    this.advance();
  }

  private advance(): void {
    while (this.starting < this.atOnce) {
      const start = this.waiting.shift();
      if (!start) return;
      this.starting++;
      start(() => {
        this.starting--;
        this.advance();
      });
    }
  }
}
