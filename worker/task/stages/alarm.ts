import type { TaskContext } from '../task-context.ts';

/** Beyond this, a timer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Wakes the task when its clock reaches the earliest time that was asked for. */
export class Alarm {
  private time = Infinity;
  private timer?: NodeJS.Timeout;

  constructor(private readonly task: Pick<TaskContext, 'clock' | 'wake'>) {}

  set(time: number): void {
    if (time >= this.time) return;
    this.time = time;
    this.arm();
  }

  /** Tells whether its time has come, and if so makes it ready to be set again. */
  take(): boolean {
    if (this.time === Infinity || this.task.clock.now() < this.time) return false;
    this.clear();
    return true;
  }

  clear(): void {
    clearTimeout(this.timer);
    this.time = Infinity;
  }

  private arm(): void {
    clearTimeout(this.timer);
    const left = (): number => this.time - this.task.clock.now();
    // Timers follow another clock than the job's, and may be early by it.
    const ring = (): void => (left() > 0 ? this.arm() : this.task.wake());
    this.timer = setTimeout(ring, Math.min(Math.max(left(), 0), LONGEST_TIMER_MS));
  }
}
