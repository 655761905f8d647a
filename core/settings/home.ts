import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The folder for all that Freshet keeps on this machine: the store, logs and process ids. */
export function freshetHome(): string {
  return resolve(process.env.FRESHET_HOME || join(homedir(), '.freshet'));
}
