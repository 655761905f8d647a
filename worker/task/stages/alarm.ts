import type { TaskContext } from '../task-context.ts';

/** Beyond this, a timer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Wakes the task when its clock reaches the earliest time that was asked for. */
export class Alarm {
  private time = Infinity;
  private timer?: NodeJS.Timeout;
  private rung = false;

  constructor(private readonly task: Pick<TaskContext, 'now' | 'wake'>) {}

  set(time: number): void {
    if (time >= this.time) return;
    this.time = time;
    this.arm();
  }

  /** Tells whether it has rung, and if so makes it ready to be set again. */
  take(): boolean {
    if (!this.rung) return false;
    this.clear();
    return true;
  }

  clear(): void {
    clearTimeout(this.timer);
    this.time = Infinity;
    this.rung = false;
  }

  private arm(): void {
    clearTimeout(this.timer);
    const delay = Math.min(Math.max(this.time - this.task.now(), 0), LONGEST_TIMER_MS);
    this.timer = setTimeout(() => {
      // Timers follow another clock than the job's, and may be early by it.
      if (this.task.now() < this.time) return this.arm();
      this.rung = true;
      this.task.wake();
    }, delay);
  }
}
