/** `freshet cluster status`: what is up, and what is wrong. */
import type { Settings } from '../../core/settings/setting.ts';
import { askCoordinator, type CoordinatorView } from './ask-coordinator.ts';
import { readConfiguration } from '../../coordinator/cluster/configuration.ts';
import { knownCluster } from '../../api/connection/find-cluster.ts';
import type { CoordinatorUrls, StartedCluster } from '../../coordinator/cluster/started-cluster.ts';
import { daemonFiles, runningDaemon } from '../daemons.ts';
import { REDIS_DAEMON } from './own-redis.ts';
import { namesOf } from './start-and-stop.ts';

export interface ClusterStatus extends CoordinatorView {
  /** Those under this FRESHET_HOME. One that is down has no `pid`. */
  readonly processes: readonly Readonly<{ name: string; pid?: number }>[];
  readonly coordinators: readonly (CoordinatorUrls & Readonly<{ answers: boolean }>)[];
}

export async function clusterStatus(flags: Settings): Promise<ClusterStatus> {
  const cluster = knownCluster(await readConfiguration(flags));
  if (!cluster) {
    const problems = [
      'No cluster is started or configured, so SQL runs locally. `freshet cluster start` starts one.',
    ];
    return { answers: false, processes: [], coordinators: [], workers: [], jobs: {}, problems };
  }
  const views = await Promise.all(
    cluster.coordinators.map((urls) => askCoordinator(urls, cluster.settings)),
  );
  const view = views.find(({ answers }) => answers);
  const processes = processNames(cluster.started).map((name) => ({
    name,
    pid: runningDaemon(name),
  }));
  const problems = [
    ...processes.flatMap(({ name, pid }) => problemOf(name, pid, view) ?? []),
    ...new Set(views.flatMap((each) => each.problems)),
    ...(view?.workers.length === 0 ? ['There is no worker, so jobs wait for slots.'] : []),
  ];
  const coordinators = cluster.coordinators.map((urls, index) => ({
    ...urls,
    answers: views[index].answers,
  }));
  return {
    answers: view !== undefined,
    processes,
    coordinators,
    workers: view?.workers ?? [],
    jobs: view?.jobs ?? {},
    problems,
  };
}

export function renderStatus({
  answers,
  processes,
  coordinators,
  workers,
  jobs,
  problems,
}: ClusterStatus): string {
  const counts = Object.entries(jobs).map(([state, count]) => `${count} ${state}`);
  const sections: Record<string, readonly (readonly string[])[]> = {
    Processes: processes.map(({ name, pid }) => [name, pid ? `up, process ${pid}` : 'down']),
    Coordinators: coordinators.map((each) => [
      each.restUrl,
      each.answers ? `SQL Gateway at ${each.gatewayUrl}` : 'no answer',
    ]),
    Workers: workers.map(({ name, address, slots, freeSlots }) => [
      name,
      `${freeSlots} of ${slots} slots free, at ${address}`,
    ]),
    Jobs: answers && counts.length > 0 ? [[counts.join(', ')]] : [],
  };
  const lines = Object.entries(sections).flatMap(([title, rows]) => {
    const width = Math.max(...rows.map(([first]) => first.length));
    const body = rows.map(([first, rest = '']) => `  ${first.padEnd(width)}  ${rest}`.trimEnd());
    return rows.length > 0 ? [title, ...body, ''] : [];
  });
  return [...lines, ...(problems.length > 0 ? problems : ['The cluster is healthy.'])].join('\n');
}

function processNames(started?: StartedCluster): string[] {
  if (!started) return [];
  const servers = [
    ...namesOf('coordinator', started.coordinators.length),
    ...namesOf('worker', started.workers),
  ];
  return started.ownRedis ? [REDIS_DAEMON, ...servers] : servers;
}

function problemOf(
  name: string,
  pid: number | undefined,
  view?: CoordinatorView,
): string | undefined {
  const { log } = daemonFiles(name);
  if (!pid) return `${name} is down. \`freshet cluster start\` starts it again; its log is ${log}.`;
  const unheard =
    name.startsWith('worker-') && view?.workers.every((worker) => worker.name !== name);
  return unheard
    ? `${name} runs, but the coordinator does not hear from it. Its log is ${log}.`
    : undefined;
}
