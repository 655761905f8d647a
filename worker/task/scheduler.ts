/**
 * Runs a task's stages on its one thread, a batch at a time. The stage furthest downstream goes
 * first, so a batch travels to the sink while it is still in the cache, and queues stay short. When
 * no stage can go on, nothing runs until something calls `wake`.
 */
import { collectSpentBuffers } from './buffer-collector.ts';
import type { Stage } from './stages/stage.ts';

/** How long the event loop may go unattended, with its packets, commands and timers. */
const TIME_SLICE_MS = 2;

export interface SchedulerHooks {
  /** `worked` is false when no stage could go on. */
  afterSlice(worked: boolean): void;
  fail(error: unknown, operator: string): void;
}

export class Scheduler {
  private state: 'new' | 'waiting' | 'scheduled' | 'stopped' = 'new';
  private current?: Stage;
  private order: readonly Stage[] = [];
  private favoured: readonly Stage[] = [];

  constructor(private readonly hooks: SchedulerHooks) {}

  /**
   * `shared` tells that other slots send rows here. They could keep the later stages busy for ever,
   * so the sources then take turns at a step at the start of each slice.
   */
  start(stages: readonly Stage[], shared: boolean): void {
    if (this.state !== 'new') return;
    const sources = stages.filter(({ node }) => node.inputs.length === 0);
    this.order = [...stages.filter((stage) => !sources.includes(stage)).reverse(), ...sources];
    this.favoured = shared ? sources : [];
    this.state = 'waiting';
    this.wake();
  }

  wake(): void {
    if (this.state !== 'waiting') return;
    this.state = 'scheduled';
    setImmediate(this.runSlice);
  }

  stop(): void {
    this.state = 'stopped';
  }

  private readonly runSlice = (): void => {
    if (this.state === 'stopped') return;
    this.state = 'waiting';
    try {
      const worked = this.work();
      this.current = undefined;
      collectSpentBuffers();
      if (worked) this.wake();
      this.hooks.afterSlice(worked);
    } catch (error) {
      this.hooks.fail(error, this.current?.node.name ?? '');
    }
  };

  private work(): boolean {
    let time = performance.now();
    const deadline = time + TIME_SLICE_MS;
    this.favoured = [...this.favoured.slice(1), ...this.favoured.slice(0, 1)];
    let stage = this.stepOne(this.favoured) ?? this.stepOne(this.order);
    const worked = stage !== undefined;
    while (stage !== undefined) {
      const before = time;
      time = performance.now();
      stage.busyMs += time - before;
      stage = time < deadline ? this.stepOne(this.order) : undefined;
    }
    return worked;
  }

  private stepOne(stages: readonly Stage[]): Stage | undefined {
    for (const stage of stages) {
      this.current = stage;
      if (stage.step()) return stage;
    }
    return undefined;
  }
}
