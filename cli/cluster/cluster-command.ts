/** `freshet cluster`: a cluster on this machine, in the background. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Argument, Command } from 'commander';
import { freshetHome } from '../../core/settings/home.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { withFolderLock } from '../../coordinator/store/folder-lock.ts';
import { collectSetting, parseFlags, wholeNumberFrom } from '../parse-flags.ts';
import { clusterStatus, renderStatus } from './cluster-status.ts';
import { type ClusterSize, startCluster, stopCluster } from './start-and-stop.ts';

export async function run(args: readonly string[]): Promise<number> {
  const command = new Command('freshet cluster')
    .addArgument(
      new Argument('<action>', '`start` starts only what is missing').choices([
        'start',
        'stop',
        'status',
      ]),
    )
    .option(
      '--workers <n>',
      'for start: how many workers (default: 1, or as before)',
      wholeNumberFrom(0),
    )
    .option(
      '--coordinators <n>',
      'for start: how many coordinators (default: 1, or as before)',
      wholeNumberFrom(1),
    )
    .option('-D <key=value>', 'a setting, over those of the configuration', collectSetting)
    .option('--json', 'for status: print JSON');
  const status = parseFlags(command, args);
  if (status !== undefined) return status;
  const {
    D: flags = {},
    json,
    ...size
  } = command.opts<ClusterSize & { D?: Settings; json?: true }>();
  const [action] = command.args;
  if (action === 'status') {
    const report = await clusterStatus(flags);
    console.log(json ? JSON.stringify(report, null, 2) : renderStatus(report));
    return report.problems.length === 0 ? 0 : 1;
  }
  const folder = join(freshetHome(), 'run');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  await withFolderLock(join(folder, '.lock'), () =>
    action === 'start' ? startCluster(size, flags) : stopCluster(),
  );
  return 0;
}
