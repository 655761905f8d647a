/** When a count last rose. It is sampled as metrics are taken, so rows pay nothing for it. */
import type { Pulse as Reading } from '../../../proto/generated/control.ts';

export class Pulse {
  private value?: number;
  private lastRise = performance.now();
  private longestPauseMs = 0;

  /** `value` is undefined until there is something to count. */
  read(value: number | undefined): Reading {
    const now = performance.now();
    if (value !== this.value) {
      const pause = this.value === undefined ? 0 : now - this.lastRise;
      this.longestPauseMs = Math.max(this.longestPauseMs, pause);
      this.lastRise = now;
      this.value = value;
    }
    const { longestPauseMs } = this;
    return { begun: value !== undefined, quietMs: now - this.lastRise, longestPauseMs };
  }
}
