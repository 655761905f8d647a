/** `freshet test`: checks SQL against its expected answers, inside this process. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { startLocalEngine } from '../../api/local-engine.ts';
import { messageOf, userError } from '../../core/errors/freshet-error.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { MemoryStore } from '../../coordinator/store/memory-store.ts';
import { collectSetting, parseFlags, positiveNumber } from '../parse-flags.ts';
import { junitReport } from './junit.ts';
import { allPassed, type FileResult, runFiles, type SuiteOptions } from './run-files.ts';
import { watchAndRun } from './watch.ts';

type Flags = Omit<SuiteOptions, 'settings'> &
  Readonly<{ set?: Settings; watch: boolean; junit?: string }>;

export async function run(args: readonly string[]): Promise<number> {
  const command = new Command('freshet test')
    .argument('<paths...>', 'test files, or folders of them')
    .option('--only <text>', 'run the cases whose names hold this text')
    .option('--set <key=value>', 'give every case this setting', collectSetting)
    .option(
      '--replay',
      'run each query again in small batches, in parallel, and across a crash',
      false,
    )
    .option('--update', 'write the answers that are missing or differ', false)
    .option('--watch', 'run again whenever a SQL file changes', false)
    .option('--junit <file>', 'write the results there as JUnit XML')
    .option('--timeout <seconds>', 'the longest that a statement may take', positiveNumber, 30)
    .option('--quiet', 'name the cases that fail, without the reasons', false)
    .option('--verbose', 'name the cases that pass too, with their times', false);
  const status = parseFlags(command, args);
  if (status !== undefined) return status;
  const flags = command.opts<Flags>();

  // Tests never see the user's catalog, and leave no job records or checkpoints behind.
  const home = mkdtempSync(join(tmpdir(), 'freshet-test-'));
  process.once('exit', () => rmSync(home, { recursive: true, force: true }));
  process.once('SIGINT', () => process.exit(130));
  const engine = await startLocalEngine({ home, store: new MemoryStore() });
  const runOnce = async (): Promise<FileResult[]> => {
    const results = await runFiles(engine.sql, command.args, {
      ...flags,
      settings: flags.set ?? {},
    });
    if (flags.junit) writeReport(flags.junit, junitReport(results));
    return results;
  };
  try {
    return allPassed(await (flags.watch ? watchAndRun(command.args, runOnce) : runOnce())) ? 0 : 1;
  } finally {
    await engine.close();
  }
}

function writeReport(path: string, report: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, report);
  } catch (cause) {
    throw userError(`The JUnit report cannot be written: ${messageOf(cause)}`, { cause });
  }
}
