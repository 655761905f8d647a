/**
 * Carries packets between this worker's slots and those of others. The credits of the exchange pass
 * through it from end to end, so what it holds is bounded and it never has to stop reading.
 */
import type { MessagePort } from 'node:worker_threads';
import {
  type ClientReadableStream,
  connectivityState,
  type ServerWritableStream,
  type ServiceError,
} from '@grpc/grpc-js';
import type { Dialer } from '../../proto/cluster/rpc.ts';
import {
  type Parcel,
  type Placement,
  type PullRequest,
  RelayClient,
  type RoutedPacket,
} from '../../proto/generated/cluster.ts';
import type { Packet } from '../../proto/generated/exchange.ts';
import type { RelayPort } from './relay-messages.ts';

type PullCall = ServerWritableStream<PullRequest, Parcel>;

/** What is on its way to one other worker. That worker may call before or after the slots open. */
class Outbox {
  private waiting: RoutedPacket[] = [];
  private call?: PullCall;

  attach(call: PullCall): void {
    this.call = call;
    this.flush();
  }

  push(packet: RoutedPacket): void {
    if (this.waiting.push(packet) === 1) setImmediate(() => this.flush());
  }

  close(): void {
    this.call?.end();
    this.call = undefined;
  }

  private flush(): void {
    if (!this.call || this.waiting.length === 0) return;
    if (!this.call.cancelled) this.call.write({ packets: this.waiting });
    this.waiting = [];
  }
}

export class Relay {
  /** By placement, and the share of the worker that pulls. */
  private readonly outboxes = new Map<string, Outbox>();
  /** By placement. */
  private readonly closers = new Map<string, (() => void)[]>();
  private readonly clients = new Map<string, RelayClient>();

  constructor(
    private readonly dialer: Dialer,
    private readonly broken: (placement: string, message: string) => void,
  ) {}

  open(placement: Placement, ports: readonly RelayPort[]): void {
    const closers = placement.shares.flatMap(({ slices }, share) => {
      if (share === placement.own) return [];
      const links = ports.filter(({ remote }) => slices.includes(remote));
      return [this.send(`${placement.id}/${share}`, links), this.receive(placement, share, links)];
    });
    this.closers.set(placement.id, closers);
  }

  close(placement: string): void {
    const closers = this.closers.get(placement) ?? [];
    this.closers.delete(placement);
    for (const close of closers) close();
  }

  serve(call: PullCall): void {
    const { placement, share } = call.request;
    const key = `${placement}/${share}`;
    this.outbox(key).attach(call);
    call.on('cancelled', () => this.closers.has(placement) || this.outboxes.delete(key));
  }

  private outbox(key: string): Outbox {
    const outbox = this.outboxes.get(key) ?? new Outbox();
    this.outboxes.set(key, outbox);
    return outbox;
  }

  private send(key: string, links: readonly RelayPort[]): () => void {
    const outbox = this.outbox(key);
    for (const { local, remote, port } of links) {
      port.on('message', (packet: Packet) => outbox.push({ from: local, to: remote, packet }));
    }
    return () => {
      for (const { port } of links) port.close();
      outbox.close();
      this.outboxes.delete(key);
    };
  }

  /** A stream that ends in good order is no news: the job's master has ended it, or hears of it. */
  private receive(
    { id, own, shares }: Placement,
    share: number,
    links: readonly RelayPort[],
  ): () => void {
    const { worker, dataAddress } = shares[share];
    const ports: MessagePort[][] = [];
    for (const { local, remote, port } of links) (ports[local] ??= [])[remote] = port;
    const call: ClientReadableStream<Parcel> = this.client(dataAddress).pull(
      { placement: id, share: own },
      this.dialer.metadata,
    );
    call.on('data', ({ packets }: Parcel) => {
      for (const { from, to, packet } of packets) if (packet) deliver(packet, ports[to][from]);
    });
    call.on('error', ({ details }: ServiceError) => {
      if (this.closers.has(id))
        this.broken(
          id,
          `Worker ${worker} was lost: rows cannot be had from ${dataAddress} (${details}).`,
        );
    });
    return () => call.cancel();
  }

  /** A connection that has dropped is not kept: gRPC would wait before it tried that one again. */
  private client(address: string): RelayClient {
    for (const [known, client] of this.clients) {
      const state = client.getChannel().getConnectivityState(false);
      if (state === connectivityState.READY || state === connectivityState.CONNECTING) continue;
      client.close();
      this.clients.delete(known);
    }
    const client = this.clients.get(address) ?? this.dialer.dial(RelayClient, address);
    client.getChannel().getConnectivityState(true);
    this.clients.set(address, client);
    return client;
  }
}

/** A frame lies somewhere inside its parcel. The copy is aligned, and can be handed over whole. */
function deliver(packet: Packet, port: MessagePort): void {
  if (packet.body?.$case !== 'frame') return port.postMessage(packet);
  const data = new Uint8Array(packet.body.value.data);
  packet.body.value.data = data;
  port.postMessage(packet, [data.buffer]);
}
