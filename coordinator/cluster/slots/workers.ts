/** The workers that this coordinator can reach. It calls each one that is on the roster. */
import { EventEmitter } from 'node:events';
import type { Logger } from 'pino';
import { HEARTBEAT_TIMEOUT } from '../../../core/settings/cluster.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import type { ClusterRedis } from '../../../proto/cluster/redis.ts';
import { readRoster, watchRoster } from '../../../proto/cluster/roster.ts';
import { Dialer } from '../../../proto/cluster/rpc.ts';
import { WorkerLink } from './worker-link.ts';

const RETRY_MS = 2000;

export class Workers extends EventEmitter<{ change: [] }> {
  /** The addresses on the roster that do not answer, each of which is logged once. */
  private readonly unreachable = new Set<string>();
  private readonly links = new Map<string, WorkerLink>();
  private readonly dialer: Dialer;
  private readonly silence: number;
  private readonly unwatch: () => void;
  private readonly timer: NodeJS.Timeout;
  /** Whether the roster may hold a worker that there is no link to. A new one announces itself. */
  private unsettled = true;
  private closed = false;

  constructor(
    private readonly redis: ClusterRedis,
    settings: Settings,
    private readonly log: Logger,
  ) {
    super();
    this.setMaxListeners(0);
    this.dialer = new Dialer(settings);
    this.silence = HEARTBEAT_TIMEOUT.read(settings);
    this.unwatch = watchRoster(redis, () => void this.callRoster());
    this.timer = setInterval(() => this.unsettled && void this.callRoster(), RETRY_MS);
  }

  get live(): WorkerLink[] {
    const answering = [...this.links.values()].filter(({ status }) => status);
    return answering.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  }

  close(): void {
    this.closed = true;
    clearInterval(this.timer);
    this.unwatch();
    for (const link of this.links.values()) link.close('its coordinator has stopped');
  }

  private async callRoster(): Promise<void> {
    this.unsettled = true;
    if (this.redis.client.status !== 'ready') return;
    const roster = await readRoster(this.redis).catch(() => undefined);
    if (!roster || this.closed) return;
    this.unsettled = false;
    for (const address of this.unreachable)
      if (!roster.includes(address)) this.unreachable.delete(address);
    for (const address of roster) if (!this.links.has(address)) this.call(address);
  }

  private call(address: string): void {
    const link = new WorkerLink(address, this.dialer, this.silence);
    let joined = false;
    this.links.set(address, link);
    link.listen({
      changed: () => {
        if (!joined) this.log.info({ worker: link.name, address }, 'A worker has joined');
        joined = true;
        this.unreachable.delete(address);
        this.emit('change');
      },
      lost: (reason) => {
        this.links.delete(address);
        if (this.closed) return;
        this.unsettled = true;
        const about = { worker: link.name, address, reason };
        if (link.status?.leaving) this.log.info(about, 'A worker has left');
        else {
          if (!this.unreachable.has(address))
            this.log.warn(about, joined ? 'A worker is lost' : 'A worker cannot be reached');
          this.unreachable.add(address);
        }
        this.emit('change');
        // It may only have given this coordinator up, after a pause.
        if (joined && !link.status?.leaving) void this.callRoster();
      },
    });
  }
}
