/** `--watch`: runs the tests again whenever a SQL file near them, or one that they source, changes. */
import { type FSWatcher, statSync, watch } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { FileResult } from './run-files.ts';
import { sourcePath } from './test-file.ts';

/** An editor saves in several steps. */
const SETTLE_MS = 50;

/** It ends only with the process. */
export async function watchAndRun(
  paths: readonly string[],
  run: () => Promise<FileResult[]>,
): Promise<never> {
  const watchers = new Map<string, FSWatcher>();
  let wake = (): void => {};
  const watchFolders = (folders: readonly string[]): void => {
    for (const folder of folders.map((path) => resolve(path))) {
      if (watchers.has(folder) || !statSync(folder, { throwIfNoEntry: false })?.isDirectory())
        continue;
      const watcher = watch(folder, (_, name) => /\.sql$/i.test(name ?? '.sql') && wake());
      watchers.set(
        folder,
        watcher.on('error', () => watchers.delete(folder)),
      );
    }
  };
  watchFolders(paths);
  for (;;) {
    // Made before the run, so that a change during it is not missed.
    const changed = new Promise<void>((resolveChange) => {
      wake = resolveChange;
    });
    watchFolders((await run()).flatMap(filesOf).map((file) => dirname(file)));
    console.log('Watching for changes. Ctrl-C ends it.');
    await changed;
    await delay(SETTLE_MS);
    console.log();
  }
}

function filesOf({ path, cases }: FileResult): string[] {
  const steps = cases.flatMap(({ file, testCase }) => [...file.setup, ...testCase.steps]);
  return [path, ...steps.flatMap((step) => (step.kind === 'source' ? sourcePath(path, step) : []))];
}
