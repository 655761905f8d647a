/** The slots of one process. Threads start on demand, and stay warm for the next job. */
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { Command, Event, SlotLease, SlotProvider, SlotRequest } from '../../proto/slots.ts';
import { SlotThread } from './slot-thread.ts';
import { StateBudget, type Tenant } from './state-budget.ts';
import type { PeerPorts } from './thread-messages.ts';

export interface Slot {
  send(command: Command): void;
  /** Safe to call twice. */
  release(): Promise<void>;
}

/** After so long without a job ending, one warm thread is kept. */
const SPARE_THREADS_MS = 60_000;

export class ThreadPool implements SlotProvider {
  private readonly idle: SlotThread[] = [];
  private readonly occupied = new Set<Slot>();
  private readonly budget: StateBudget;
  private trimming?: NodeJS.Timeout;

  /** `stateBudget` is in bytes, for all jobs together. */
  constructor(options: Readonly<{ stateBudget?: number }> = {}) {
    this.budget = new StateBudget(options.stateBudget);
  }

  /** Starts a thread ahead of the first job. An idle one does not keep the process alive. */
  warm(): void {
    if (this.idle.length === 0) this.idle.push(new SlotThread());
  }

  /** Gives a whole job slots in this process, as many as it asks for. */
  async lease(request: SlotRequest): Promise<SlotLease> {
    const slots = mesh(request.count).map((ports, slice) =>
      this.occupy(ports, (event) => request.onEvent(slice, event)),
    );
    return {
      locations: slots.map(() => 'local'),
      send: (slice, command) => slots[slice].send(command),
      async release() {
        await Promise.all(slots.map((slot) => slot.release()));
      },
    };
  }

  /** Takes one slot, for one slice of a job whose others may be anywhere. */
  occupy(ports: PeerPorts, onEvent: (event: Event) => void): Slot {
    const thread = this.takeThread();
    let tenant: Tenant | undefined;
    let releasing: Promise<void> | undefined;
    thread.occupy(ports, (event) => {
      if (event.$case === 'metrics' && tenant && !releasing)
        this.budget.update(tenant, event.value);
      onEvent(event);
    });
    const release = async (): Promise<void> => {
      if (tenant) this.budget.leave(tenant);
      await thread.vacate();
      this.occupied.delete(slot);
      if (thread.reusable) this.keep(thread);
    };
    const slot: Slot = {
      send: (command) => {
        if (releasing) return;
        if (command.$case !== 'deploy' || !command.value.plan) return thread.send(command);
        const { jobId, plan } = command.value;
        tenant = { jobId, plan, evict: (value) => onEvent({ $case: 'failed', value }) };
        const deploy = { ...command.value, plan: this.budget.withRemainder(plan) };
        thread.send({ $case: 'deploy', value: deploy });
      },
      release: () => (releasing ??= release()),
    };
    this.occupied.add(slot);
    return slot;
  }

  async close(): Promise<void> {
    await Promise.all([...this.occupied].map((slot) => slot.release()));
    clearTimeout(this.trimming);
    await Promise.all(this.idle.splice(0).map((thread) => thread.terminate()));
  }

  /** The one that was used last, since its code is the warmest. */
  private takeThread(): SlotThread {
    const thread = this.idle.pop() ?? new SlotThread();
    return thread.reusable ? thread : this.takeThread();
  }

  private keep(thread: SlotThread): void {
    this.idle.push(thread);
    clearTimeout(this.trimming);
    this.trimming = setTimeout(() => {
      for (const spare of this.idle.splice(0, this.idle.length - 1)) void spare.terminate();
    }, SPARE_THREADS_MS).unref();
  }
}

/** For each of `count` slots, a port to each of the others. */
function mesh(count: number): PeerPorts[] {
  const ports = Array.from({ length: count }, () =>
    new Array<MessagePort | null>(count).fill(null),
  );
  for (let a = 0; a < count; a++) {
    for (let b = a + 1; b < count; b++) {
      ({ port1: ports[a][b], port2: ports[b][a] } = new MessageChannel());
    }
  }
  return ports;
}
