/** Starting and stopping the processes of a cluster under FRESHET_HOME. */
import { setTimeout as delay } from 'node:timers/promises';
import { externalError } from '../../core/errors/freshet-error.ts';
import { REDIS_PASSWORD, REDIS_URL, WORKER_NAME } from '../../core/settings/cluster.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { askCoordinator } from './ask-coordinator.ts';
import { readConfiguration } from '../../coordinator/cluster/configuration.ts';
import {
  type CoordinatorUrls,
  forgetStartedCluster,
  readStartedCluster,
  type StartedCluster,
  writeStartedCluster,
} from '../../coordinator/cluster/started-cluster.ts';
import { layered } from '../../coordinator/session/session-settings.ts';
import { daemonFiles, daemonNames, runningDaemon, startDaemon, stopDaemon } from '../daemons.ts';
import { newRedisUrl, REDIS_DAEMON, startOwnRedis } from './own-redis.ts';

export type ClusterSize = Readonly<{ workers?: number; coordinators?: number }>;
type Role = 'coordinator' | 'worker';

const READY_MS = 30_000;
const ANSWER_MS = 4000;
const POLL_MS = 25;

export function namesOf(role: Role, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${role}-${index + 1}`);
}

export async function startCluster(size: ClusterSize, flags: Settings): Promise<void> {
  const configuration = await readConfiguration(flags);
  const before = readStartedCluster();
  const remembered = layered(before?.settings ?? {}, flags);
  const ownRedis = before?.ownRedis ?? REDIS_URL.read(configuration) === undefined;
  const redisUrl = ownRedis
    ? (REDIS_URL.read(before?.settings ?? {}) ?? (await newRedisUrl()))
    : undefined;
  const cluster = {
    settings: redisUrl
      ? {
          ...remembered,
          [REDIS_URL.key]: redisUrl,
          [REDIS_PASSWORD.key]: new URL(redisUrl).password,
        }
      : remembered,
    ownRedis,
    workers: Math.max(size.workers ?? before?.workers ?? 1, before?.workers ?? 0),
    coordinators: before?.coordinators ?? [],
  };
  // What is left of a cluster that was forgotten has a password that nobody knows.
  if (!before) await stopProcesses();
  writeStartedCluster(cluster);
  try {
    const fresh = new Set<string>();
    if (redisUrl) await startIfMissing(REDIS_DAEMON, fresh, () => startOwnRedis(redisUrl));
    const coordinators = Math.max(size.coordinators ?? 1, cluster.coordinators.length);
    const started = await startServers(cluster, coordinators, fresh);
    const problems = await untilReady(started, layered(configuration, cluster.settings), fresh);
    for (const problem of problems) console.error(problem);
    const state = problems.length === 0 ? 'is ready' : 'runs, but not all of it answers';
    console.log(`The cluster ${state}. Web interface: ${started.coordinators[0].restUrl}`);
  } catch (error) {
    // Half a cluster would only keep clients from running locally.
    if (!before) await stopProcesses().finally(forgetStartedCluster);
    throw error;
  }
}

export async function stopCluster(): Promise<void> {
  const stopped = await stopProcesses();
  forgetStartedCluster();
  console.log(
    stopped
      ? 'The cluster has stopped. Its jobs go on when it starts again.'
      : 'No cluster was running.',
  );
}

async function startServers(
  cluster: StartedCluster,
  coordinatorCount: number,
  fresh: Set<string>,
): Promise<StartedCluster> {
  const coordinators = [...cluster.coordinators];
  const starts = [
    ...namesOf('coordinator', coordinatorCount).map((name, index) =>
      startIfMissing(name, fresh, async () => {
        const { announcement, details } = await startDaemon(name, [
          'coordinator',
          `--number=${index + 1}`,
        ]);
        coordinators[index] = details as CoordinatorUrls;
        return announcement;
      }),
    ),
    ...namesOf('worker', cluster.workers).map((name, index) =>
      startIfMissing(name, fresh, async () => {
        const args = ['worker', `--number=${index + 1}`, `-D${WORKER_NAME.key}=${name}`];
        return (await startDaemon(name, args)).announcement;
      }),
    ),
  ];
  await Promise.allSettled(starts);
  // A coordinator's place in the list is its number, so the list ends before one that failed.
  const failed = coordinators.findIndex((urls) => !urls);
  const started = {
    ...cluster,
    coordinators: failed < 0 ? coordinators : coordinators.slice(0, failed),
  };
  writeStartedCluster(started);
  await Promise.all(starts);
  return started;
}

async function startIfMissing(
  name: string,
  fresh: Set<string>,
  start: () => Promise<string>,
): Promise<void> {
  const pid = runningDaemon(name);
  if (!pid) fresh.add(name);
  console.log(`${name}: ${pid ? `It already runs, as process ${pid}.` : await start()}`);
}

/**
 * Until every coordinator has Redis and every worker. What was running already may be paused or hung,
 * which is no failure of this start: it gets less time, and its problems are returned.
 */
async function untilReady(
  { coordinators, workers }: StartedCluster,
  settings: Settings,
  fresh: ReadonlySet<string>,
): Promise<string[]> {
  const start = Date.now();
  const problems = coordinators.map(async (urls, index) => {
    const name = `coordinator-${index + 1}`;
    for (;;) {
      const view = await askCoordinator(urls, settings);
      const absent = namesOf('worker', workers).filter(
        (worker) => view.answers && !view.workers.some((seen) => seen.name === worker),
      );
      const [problem] = [...view.problems, ...absent.map((worker) => `It cannot reach ${worker}.`)];
      if (!problem) return [];
      const message = `${name} is not ready. ${problem}`;
      const isFresh = (view.problems.length > 0 ? [name] : absent).some((each) => fresh.has(each));
      if (Date.now() - start > (isFresh ? READY_MS : ANSWER_MS)) {
        if (isFresh) throw externalError(message, { hint: `See ${daemonFiles(name).log}.` });
        return [message];
      }
      await delay(POLL_MS);
    }
  });
  return (await Promise.all(problems)).flat();
}

/** Coordinators go first, since their jobs' last checkpoints need the rest. Tells whether any ran. */
async function stopProcesses(): Promise<boolean> {
  let stopped = false;
  for (const pattern of [/^coordinator-\d+$/, /^worker-\d+$/, /^redis$/]) {
    const names = daemonNames().filter((name) => pattern.test(name));
    if ((await Promise.all(names.map(stopDaemon))).includes(true)) stopped = true;
  }
  return stopped;
}
