import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { configurationFolders } from '../../../coordinator/cluster/configuration.ts';
import { readTextFile } from '../../../coordinator/store/text-file.ts';
import type { ClientFlags } from '../flags.ts';
import type { Environment } from './environment.ts';

const DEFAULTS_FILE = 'sql-client-defaults.yaml';

/** Undefined if the files hold only comments, as the one that comes with Freshet does: YAML is slow to load. */
export async function readEnvironment(
  { defaults, environment }: ClientFlags,
  warn: (message: string) => void,
): Promise<Environment | undefined> {
  const usual = configurationFolders()
    .map((folder) => join(folder, DEFAULTS_FILE))
    .filter(existsSync);
  const paths = [
    ...(defaults === undefined ? usual : [defaults]),
    ...(environment === undefined ? [] : [environment]),
  ];
  const files = paths
    .map((path) => ({ path, text: readTextFile(path) }))
    .filter(({ text }) => /^[ \t]*[^\s#]/m.test(text));
  if (files.length === 0) return undefined;
  return new (await import('./environment.ts')).Environment(files, warn);
}
