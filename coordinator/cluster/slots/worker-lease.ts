/** The part of an attempt's slots that one worker holds. */
import type { ServiceError } from '@grpc/grpc-js';
import {
  Grant,
  type LeaseEvent,
  type Placement,
  type Share,
} from '../../../proto/generated/cluster.ts';
import { type Command, type Event, lostSlot, type SlotRequest } from '../../../proto/slots.ts';
import type { LeaseCall, WorkerLink } from './worker-link.ts';

/** A worker ends a task that does not close well before this. */
const RELEASE_MS = 10_000;

export class WorkerLease {
  readonly share: Share;
  /** A worker that is lost meanwhile counts as full. */
  readonly grant: Promise<Grant>;
  private answer?: (grant: Grant) => void;
  private readonly call: LeaseCall;
  private readonly over: Promise<void>;
  private state: 'reserved' | 'started' | 'released' = 'reserved';
  private endedBecause?: string;

  constructor(
    private readonly link: WorkerLink,
    slices: number[],
    private readonly request: SlotRequest,
  ) {
    this.share = { worker: link.name, dataAddress: link.status?.dataAddress ?? '', slices };
    link.asked += slices.length;
    this.grant = new Promise<Grant>((resolve) => (this.answer = resolve)).finally(
      () => (link.asked -= slices.length),
    );
    this.call = link.lease();
    this.call.on('data', (event: LeaseEvent) => this.receive(event));
    this.over = new Promise<string>((lost) => {
      const unlisten = link.listen({ changed: () => this.noteLeaving(), lost });
      this.call.on('error', (error: ServiceError) => lost(error.details));
      this.call.on('end', () => lost("it has ended the job's tasks"));
      this.call.on('status', unlisten);
    }).then((reason) => this.end(reason));
    const { jobId, epoch } = request;
    const value = { attendance: link.attendance, jobId, epoch, count: slices.length };
    this.call.write({ command: { $case: 'reserve', value } });
  }

  start(placement: Placement): void {
    this.state = 'started';
    if (this.endedBecause !== undefined) return this.end(this.endedBecause);
    this.call.write({ command: { $case: 'start', value: placement } });
    this.noteLeaving();
  }

  send(slice: number, command: Command): void {
    if (this.state !== 'started' || this.endedBecause !== undefined) return;
    this.call.write({ command: { $case: 'slice', value: { slice, command: { command } } } });
  }

  async release(): Promise<void> {
    this.state = 'released';
    this.call.end();
    const impatience = setTimeout(() => this.call.cancel(), RELEASE_MS);
    await this.over;
    clearTimeout(impatience);
  }

  private receive({ event }: LeaseEvent): void {
    if (this.endedBecause !== undefined) return;
    if (event?.$case === 'grant') this.answer?.(event.value);
    else if (event?.value.event?.event) this.report(event.value.slice, event.value.event.event);
  }

  private report(slice: number, event: Event): void {
    // Workers drop the tasks of a coordinator that was held up, which is no failure of the job.
    if (event.$case === 'failed' && event.value.lost && this.link.stalled)
      this.request.onLeaving?.();
    this.request.onEvent(slice, event);
  }

  private noteLeaving(): void {
    if (this.state === 'started' && this.link.status?.leaving) this.request.onLeaving?.();
  }

  private end(reason: string): void {
    this.endedBecause = reason;
    this.answer?.(Grant.FULL);
    this.call.cancel();
    if (this.state !== 'started') return;
    this.report(this.share.slices[0], lostSlot(`Worker ${this.share.worker} was lost: ${reason}.`));
  }
}
