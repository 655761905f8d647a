const BEATS_PER_TIMEOUT = 4;

export interface PulseListener {
  beat?(): void;
  silent(): void;
}

/**
 * One side of a heartbeat. Silence is counted in beats of its own and not on the clock, so a process
 * that was itself held up does not take its peers for dead.
 */
export class Pulse {
  private missed = 0;
  private lastBeat = performance.now();
  private lastStall = -Infinity;
  private readonly timer: NodeJS.Timeout;

  constructor(
    private readonly timeout: number,
    listener: PulseListener,
  ) {
    this.timer = setInterval(() => {
      if (this.overdue) this.lastStall = performance.now();
      this.lastBeat = performance.now();
      if (++this.missed >= BEATS_PER_TIMEOUT) listener.silent();
      else listener.beat?.();
    }, timeout / BEATS_PER_TIMEOUT);
  }

  /** Whether this side has just been silent for so long that the other may have given it up. */
  get stalled(): boolean {
    return this.overdue || performance.now() - this.lastStall < this.timeout;
  }

  heard(): void {
    this.missed = 0;
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private get overdue(): boolean {
    return performance.now() - this.lastBeat > this.timeout / 2;
  }
}
