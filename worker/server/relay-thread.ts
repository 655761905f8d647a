/** The relay's thread, from the outside. If it dies, so does the worker. */
import { createRequire } from 'node:module';
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { FreshetError } from '../../core/errors/freshet-error.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { Placement } from '../../proto/generated/cluster.ts';
import type { PeerPorts } from '../slots/thread-messages.ts';
import type { FromRelay, RelayPort, ToRelay } from './relay-messages.ts';

export class RelayThread {
  /** Resolves once it listens. */
  readonly port: Promise<number>;
  private readonly thread: Worker;
  private readonly onBroken = new Map<string, (message: string) => void>();

  constructor(settings: Settings) {
    const script = createRequire(import.meta.url).resolve('#dist/relay.js');
    this.thread = new Worker(script, { name: 'relay', workerData: settings });
    this.port = new Promise((resolve, reject) => {
      this.thread.on('message', (message: FromRelay) => {
        if (message.kind === 'listening') resolve(message.port);
        else if (message.kind === 'failed') reject(new FreshetError(message.report));
        else this.onBroken.get(message.id)?.(message.message);
      });
    });
  }

  /** By slice of this worker's share: its ports to all the others. Those that are here need no relay. */
  connect(placement: Placement, broken: (message: string) => void): Map<number, PeerPorts> {
    const all = placement.shares.flatMap(({ slices }) => slices);
    const unlinked = (): (MessagePort | null)[] => all.map(() => null);
    const peers = new Map(
      placement.shares[placement.own].slices.map((slice) => [slice, unlinked()]),
    );
    const ports: RelayPort[] = [];
    for (const [local, own] of peers) {
      for (const remote of all) {
        if (remote === local || own[remote]) continue;
        const { port1, port2 } = new MessageChannel();
        own[remote] = port1;
        const neighbour = peers.get(remote);
        if (neighbour) neighbour[local] = port2;
        else ports.push({ local, remote, port: port2 });
      }
    }
    if (ports.length > 0) {
      this.onBroken.set(placement.id, broken);
      this.thread.postMessage(
        { kind: 'open', placement, ports } satisfies ToRelay,
        ports.map(({ port }) => port),
      );
    }
    return peers;
  }

  disconnect(id: string): void {
    if (this.onBroken.delete(id)) this.thread.postMessage({ kind: 'close', id } satisfies ToRelay);
  }

  async close(): Promise<void> {
    await this.thread.terminate();
  }
}
