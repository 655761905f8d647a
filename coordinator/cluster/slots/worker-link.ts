/** One coordinator's connection to one worker, from its first heartbeat until it is lost. */
import { randomUUID } from 'node:crypto';
import type { ClientDuplexStream, ServiceError } from '@grpc/grpc-js';
import { Pulse } from '../../../proto/cluster/pulse.ts';
import { type Dialer, RELEASE } from '../../../proto/cluster/rpc.ts';
import {
  type Heartbeat,
  type JobEpoch,
  type LeaseCommand,
  type LeaseEvent,
  WorkerClient,
  type WorkerStatus,
} from '../../../proto/generated/cluster.ts';

export type LeaseCall = ClientDuplexStream<LeaseCommand, LeaseEvent>;

export interface LinkListener {
  /** `status` has come, or differs in its slots or in whether the worker is leaving. */
  changed?(): void;
  lost(reason: string): void;
}

const CALL_MS = 5000;

export class WorkerLink {
  readonly attendance = randomUUID();
  /** Absent until the worker has answered. */
  status?: WorkerStatus;
  lastHeard = 0;
  /** Slots that this coordinator has asked for, and that `status` may not show yet. */
  asked = 0;
  private readonly listeners = new Set<LinkListener>();
  private readonly heartbeats: WorkerClient;
  private readonly leases: WorkerClient;
  private readonly call: ClientDuplexStream<Heartbeat, WorkerStatus>;
  private readonly pulse: Pulse;
  private closed = false;

  constructor(
    readonly address: string,
    private readonly dialer: Dialer,
    silence: number,
  ) {
    this.heartbeats = dialer.dial(WorkerClient, address, { pings: false });
    this.leases = dialer.dial(WorkerClient, address);
    this.call = this.heartbeats.attend(dialer.metadata);
    this.call.on('data', (status: WorkerStatus) => this.receive(status));
    this.call.on('error', (error: ServiceError) => this.close(error.details));
    this.call.on('end', () => this.close('it has stopped'));
    const beat = (): void => void this.call.write({ attendance: this.attendance });
    this.pulse = new Pulse(silence, {
      beat,
      silent: () => this.close(`no heartbeat for ${silence / 1000} s`),
    });
    beat();
  }

  get name(): string {
    return this.status?.name ?? this.address;
  }

  get freeSlots(): number {
    const { status } = this;
    return !status || status.leaving || this.closed
      ? 0
      : Math.max(status.freeSlots - this.asked, 0);
  }

  /** Whether the worker has cause to think that this coordinator was lost. */
  get stalled(): boolean {
    return this.pulse.stalled;
  }

  /** Gives the way to stop listening. */
  listen(listener: LinkListener): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  lease(): LeaseCall {
    return this.leases.lease(this.dialer.metadata);
  }

  /** A worker that misses it keeps the old tasks until their master finds that it was replaced. */
  fence(epoch: JobEpoch): void {
    this.leases.fence(
      epoch,
      this.dialer.metadata,
      { deadline: Date.now() + CALL_MS },
      () => undefined,
    );
  }

  readLog(): Promise<string | undefined> {
    return new Promise((resolve) => {
      const options = { deadline: Date.now() + CALL_MS };
      this.leases.readLog({}, this.dialer.metadata, options, (error, tail) =>
        resolve(error ? undefined : tail.text),
      );
    });
  }

  close(reason: string): void {
    if (this.closed) return;
    this.closed = true;
    this.pulse.stop();
    for (const listener of this.listeners) listener.lost(reason);
    this.call.cancel();
    this.heartbeats.close();
    this.leases.close();
  }

  private receive(status: WorkerStatus): void {
    if (this.closed) return;
    if (status.version !== RELEASE)
      return this.close(`it is Freshet ${status.version}, and this is ${RELEASE}`);
    const before = this.status;
    this.status = status;
    this.lastHeard = Date.now();
    this.pulse.heard();
    if (before?.freeSlots === status.freeSlots && before.leaving === status.leaving) return;
    for (const listener of this.listeners) listener.changed?.();
  }
}
