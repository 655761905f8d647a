/** What `freshet cluster start` leaves in FRESHET_HOME, and `freshet cluster stop` removes. */
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { userError } from '../../core/errors/freshet-error.ts';
import { freshetHome } from '../../core/settings/home.ts';
import type { Settings } from '../../core/settings/setting.ts';

export interface CoordinatorUrls {
  /** REST and the web interface. */
  readonly restUrl: string;
  readonly gatewayUrl: string;
}

export interface StartedCluster {
  /** What `-D` gave, and where Redis is. Processes that start later get the same. */
  readonly settings: Settings;
  /** Whether Redis was started with it. */
  readonly ownRedis: boolean;
  readonly workers: number;
  readonly coordinators: readonly CoordinatorUrls[];
}

function path(): string {
  return join(freshetHome(), 'run', 'cluster.json');
}

export function readStartedCluster(): StartedCluster | undefined {
  if (!existsSync(path())) return undefined;
  try {
    return JSON.parse(readFileSync(path(), 'utf8')) as StartedCluster;
  } catch (cause) {
    throw userError(`${path()} cannot be read.`, {
      hint: 'Run `freshet cluster stop`, and start the cluster again.',
      cause,
    });
  }
}

export function writeStartedCluster(cluster: StartedCluster): void {
  mkdirSync(dirname(path()), { recursive: true, mode: 0o700 });
  const draft = `${path()}.${process.pid}`;
  writeFileSync(draft, `${JSON.stringify(cluster, null, 2)}\n`, { mode: 0o600 });
  renameSync(draft, path());
}

export function forgetStartedCluster(): void {
  rmSync(path(), { force: true });
}
