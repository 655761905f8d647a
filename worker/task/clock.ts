/** Processing time, in milliseconds since 1970. A test may freeze it, and move it by hand. */
export class Clock {
  constructor(private frozenAt?: number) {}

  now(): number {
    return this.frozenAt ?? Date.now();
  }

  /** It never goes back, and a running clock takes no notice. */
  moveTo(time: number): void {
    if (this.frozenAt !== undefined) this.frozenAt = Math.max(this.frozenAt, time);
  }
}
