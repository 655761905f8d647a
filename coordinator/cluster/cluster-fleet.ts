import type { ClusterRedis } from '../../proto/cluster/redis.ts';
import type { Fleet } from '../rest/fleet.ts';
import type { Workers } from './slots/workers.ts';

/** The cluster's processes, as the REST API shows them. */
export function clusterFleet(workers: Workers, redis: ClusterRedis, readLog: () => string): Fleet {
  return {
    workers: async () =>
      workers.live.flatMap(({ name, address, status, freeSlots, lastHeard }) => {
        if (!status) return [];
        const { slots, cpuCores, physicalMemory, residentMemory } = status;
        const machine = { cpuCores, physicalMemory, residentMemory };
        return { id: name, address, slots, freeSlots, lastHeartbeat: lastHeard, ...machine };
      }),
    log: async (id) =>
      id === undefined ? readLog() : workers.live.find(({ name }) => name === id)?.readLog(),
    // A coordinator with no workers is ready: it takes jobs, which wait for slots.
    problems: async () =>
      redis.client.status === 'ready' ? [] : [`Redis at ${redis.address} does not answer.`],
  };
}
