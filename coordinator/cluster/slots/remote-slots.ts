/** Slots on workers. A job gets all that it needs at once, or holds none while it waits. */
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { externalError } from '../../../core/errors/freshet-error.ts';
import { Grant } from '../../../proto/generated/cluster.ts';
import type { SlotLease, SlotProvider, SlotRequest } from '../../../proto/slots.ts';
import { WorkerLease } from './worker-lease.ts';
import type { WorkerLink } from './worker-link.ts';
import type { Workers } from './workers.ts';

/** Two coordinators that went for the same slots must not meet again. */
const MOST_BACKOFF_MS = 100;
/** A wait so short, as for the slots of a job that has just ended, is not worth a word. */
const QUIET_MS = 250;

export class RemoteSlots implements SlotProvider {
  constructor(private readonly workers: Workers) {}

  async lease(request: SlotRequest): Promise<SlotLease> {
    const { jobId, epoch, count, signal } = request;
    if (epoch > 1) for (const link of this.workers.live) link.fence({ jobId, epoch });
    const quietUntil = Date.now() + QUIET_MS;
    let reported: number | undefined;
    for (;;) {
      signal.throwIfAborted();
      const links = this.workers.live;
      const free = links.reduce((sum, link) => sum + link.freeSlots, 0);
      if (free >= count) {
        const lease = await this.reserve(spread(count, links), request);
        if (lease) return lease;
        await sleep(Math.random() * MOST_BACKOFF_MS);
      } else {
        const telling = setTimeout(
          () => {
            if (free !== reported) request.onWaiting(free);
            reported = free;
          },
          Math.max(quietUntil - Date.now(), 0),
        );
        await once(this.workers, 'change', { signal }).catch(() => undefined);
        clearTimeout(telling);
      }
    }
  }

  private async reserve(
    shares: Map<WorkerLink, number[]>,
    request: SlotRequest,
  ): Promise<SlotLease | undefined> {
    const parts = Array.from(shares, ([link, slices]) => new WorkerLease(link, slices, request));
    const grants = await Promise.all(parts.map(({ grant }) => grant));
    // Those who counted these slots twice, as asked for and as taken, may look again.
    this.workers.emit('change');
    if (grants.every((grant) => grant === Grant.GRANTED)) return start(parts);
    await Promise.all(parts.map((part) => part.release()));
    if (grants.includes(Grant.STALE))
      throw externalError(`A later attempt at job ${request.jobId} has begun.`);
    return undefined;
  }
}

/** Each slice goes to the worker that then has the smallest share of its slots in use. */
function spread(count: number, links: readonly WorkerLink[]): Map<WorkerLink, number[]> {
  const shares = new Map<WorkerLink, number[]>();
  const room = (link: WorkerLink): number =>
    (link.freeSlots - (shares.get(link)?.length ?? 0)) / (link.status?.slots ?? 1);
  for (let slice = 0; slice < count; slice++) {
    const best = links.reduce((a, b) => (room(b) > room(a) ? b : a));
    shares.set(best, [...(shares.get(best) ?? []), slice]);
  }
  return shares;
}

function start(parts: readonly WorkerLease[]): SlotLease {
  const placement = { id: randomUUID(), shares: parts.map(({ share }) => share) };
  const bySlice: WorkerLease[] = [];
  for (const [own, part] of parts.entries()) {
    for (const slice of part.share.slices) bySlice[slice] = part;
    part.start({ ...placement, own });
  }
  return {
    locations: bySlice.map(({ share }) => share.worker),
    send: (slice, command) => bySlice[slice].send(slice, command),
    async release() {
      await Promise.all(parts.map((part) => part.release()));
    },
  };
}
