/** What can happen to the processes of a cluster with two coordinators and three workers. */
import { type ScratchCluster, waitFor } from '../scratch-cluster.ts';
import type { CountingJob } from './counting-job.ts';

export interface Fault {
  readonly victim: 'worker' | 'coordinator' | 'redis';
  readonly signal: 'SIGKILL' | 'SIGSTOP';
}

export const FAULTS: readonly Fault[] = [
  { victim: 'worker', signal: 'SIGKILL' },
  { victim: 'coordinator', signal: 'SIGKILL' },
  { victim: 'redis', signal: 'SIGKILL' },
  { victim: 'worker', signal: 'SIGSTOP' },
  { victim: 'coordinator', signal: 'SIGSTOP' },
];

export const SHAPE = { coordinators: 2, workers: 3 };

/**
 * Strikes a process that the job is using, and mends the cluster once the job has gone on without it.
 * Gives the milliseconds from the fault until new rows were published.
 */
export async function inflict(
  { victim, signal }: Fault,
  cluster: ScratchCluster,
  job: CountingJob,
): Promise<number> {
  const hosts = job.hosts();
  const name = { redis: 'redis', coordinator: hosts.process, worker: hosts.workers[0] }[victim];
  const start = performance.now();
  cluster.signal(name, signal);
  if (victim === 'redis') await revive(cluster, name);
  try {
    await job.untilFlowing(name === 'coordinator-1' ? 2 : 1);
    return performance.now() - start;
  } finally {
    if (signal === 'SIGSTOP') cluster.signal(name, 'SIGCONT');
    await cluster.start();
  }
}

/** A process takes a moment to die, and until then it does not count as missing. */
export async function revive(cluster: ScratchCluster, name: string): Promise<void> {
  const pid = cluster.pid(name);
  await waitFor(
    `a new ${name}`,
    async () => (await cluster.start()) !== '' && cluster.pid(name) !== pid,
  );
}
