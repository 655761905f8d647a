/** The script of a thread that loads one module, says what it exports, and is ended. */
import { parentPort, workerData } from 'node:worker_threads';
import { reportOf } from '../../core/errors/freshet-error.ts';
import type { CodeFile } from '../../core/user-functions/user-function.ts';
import { contentsOf } from './inspect-exports.ts';
import { loadModule } from './load-module.ts';

try {
  parentPort?.postMessage({ contents: contentsOf(await loadModule(workerData as CodeFile)) });
} catch (error) {
  parentPort?.postMessage({ failure: reportOf(error) });
}
