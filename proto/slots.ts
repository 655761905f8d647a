/**
 * The transport, as a job master sees it. Locally a slot is a thread of the same process; on a
 * cluster it is a thread of a worker.
 */
import type { SlotCommand, SlotEvent } from './generated/control.ts';
import { toTree } from './plan-codec.ts';

export type Command = NonNullable<SlotCommand['command']>;
export type Event = NonNullable<SlotEvent['event']>;

export interface SlotRequest {
  readonly jobId: string;
  /** Slots of the job that were leased under a lower epoch are to be ended. */
  readonly epoch: number;
  readonly count: number;
  /** Gives up the wait: `lease` then rejects with the signal's reason. */
  readonly signal: AbortSignal;
  /** Too few slots are free, and the request waits for more. */
  onWaiting(free: number): void;
  /** Its slots are about to go through no fault of the job, as when their worker is told to stop. */
  onLeaving?(): void;
  /** A slot that is lost reports `failed`, with `lost` set and an external fault. */
  onEvent(slice: number, event: Event): void;
}

/** Slots for one attempt at a job, each already linked to all the others. */
export interface SlotLease {
  /** By slice, for people: the worker that it is on. */
  readonly locations: readonly string[];
  send(slice: number, command: Command): void;
  /**
   * Closes the tasks, and ends by force those that do not answer. Events may come until it
   * resolves. It never rejects.
   */
  release(): Promise<void>;
}

export interface SlotProvider {
  lease(request: SlotRequest): Promise<SlotLease>;
}

export function lostSlot(message: string): Event {
  const report = toTree({ fault: 'external', message });
  return { $case: 'failed', value: { report, operator: '', permanent: false, lost: true } };
}
