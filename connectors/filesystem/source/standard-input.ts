/** Who may read the standard input of this process. It is shared by all of its threads. */
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { userError } from '../../../core/errors/freshet-error.ts';

const KEY = 'freshet.standard-input-taken';

export function isStandardInput(path: string): boolean {
  return path === '-' || path === '/dev/stdin';
}

/** For a program that has no use for its standard input. Call it before any job starts. */
export function offerStandardInput(): void {
  setEnvironmentData(KEY, new SharedArrayBuffer(1));
}

export function takeStandardInput(): void {
  const taken = getEnvironmentData(KEY) as SharedArrayBuffer | undefined;
  if (taken === undefined) {
    throw userError('Standard input cannot be read as a table here.', {
      hint: 'Give the script with -f or -u, and run it locally: -Dexecution.target=local.',
    });
  }
  if (Atomics.exchange(new Uint8Array(taken), 0, 1) === 0) return;
  throw userError('Standard input has been read already, and cannot be read again.', {
    hint: 'Let one query read the table once, or save the input as a file.',
  });
}
