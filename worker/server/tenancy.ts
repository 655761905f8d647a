/** One attempt's slots on this worker, and the stream to its master. */
import type { ServerDuplexStream } from '@grpc/grpc-js';
import type { Logger } from 'pino';
import { fromTree } from '../../proto/plan-codec.ts';
import type {
  LeaseCommand,
  LeaseEvent,
  Placement,
  Reserve,
} from '../../proto/generated/cluster.ts';
import { type Event, lostSlot } from '../../proto/slots.ts';
import type { Slot, ThreadPool } from '../slots/thread-pool.ts';
import type { RelayThread } from './relay-thread.ts';

export type LeaseCall = ServerDuplexStream<LeaseCommand, LeaseEvent>;

export interface Premises {
  readonly pool: ThreadPool;
  readonly relay: RelayThread;
  readonly log: Logger;
  /** Takes what `print` sinks write. The task waits for `taken`. */
  print(text: string, taken: () => void): void;
}

export class Tenancy {
  private readonly slots = new Map<number, Slot>();
  private readonly log: Logger;
  private placement?: string;
  private ending?: Promise<void>;

  constructor(
    readonly reserve: Reserve,
    private readonly call: LeaseCall,
    private readonly premises: Premises,
    private readonly vacated: () => void,
  ) {
    this.log = premises.log.child({ job: reserve.jobId, epoch: reserve.epoch });
  }

  obey({ command }: LeaseCommand): void {
    if (this.ending) return;
    if (command?.$case === 'start') this.start(command.value);
    else if (command?.$case === 'slice' && command.value.command?.command) {
      this.slots.get(command.value.slice)?.send(command.value.command.command);
    }
  }

  /** Safe to call twice. */
  end(reason: string): Promise<void> {
    return (this.ending ??= this.vacate(reason));
  }

  private start(placement: Placement): void {
    const { pool, relay } = this.premises;
    const { slices } = placement.shares[placement.own];
    this.placement = placement.id;
    const peers = relay.connect(placement, (message) => this.report(slices[0], lostSlot(message)));
    for (const [slice, ports] of peers) {
      this.slots.set(
        slice,
        pool.occupy(ports, (event) => this.report(slice, event)),
      );
    }
    this.log.info({ slices }, 'Tasks have started');
  }

  private report(slice: number, event: Event): void {
    if (event.$case === 'printed') {
      return this.premises.print(event.value, () =>
        this.slots.get(slice)?.send({ $case: 'credits', value: 1 }),
      );
    }
    if (event.$case === 'failed')
      this.log.warn({ slice, failure: fromTree(event.value.report) }, 'A task has failed');
    if (this.call.writable && !this.call.cancelled) {
      this.call.write({ event: { $case: 'slice', value: { slice, event: { event } } } });
    }
  }

  private async vacate(reason: string): Promise<void> {
    if (this.placement) this.premises.relay.disconnect(this.placement);
    await Promise.all(Array.from(this.slots.values(), (slot) => slot.release()));
    if (this.placement) this.log.info({ reason }, 'Tasks have ended');
    this.vacated();
    this.call.end();
  }
}
