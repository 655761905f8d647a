import { createRequire } from 'node:module';
import { Worker, type WorkerOptions } from 'node:worker_threads';

/** Runs `NAME.entry.ts`, with none of the flags that this process was started with. */
export function startThread(name: string, options: WorkerOptions): Worker {
  const script = createRequire(import.meta.url).resolve(`#dist/${name}.js`);
  return new Worker(script, { name, execArgv: [], ...options });
}
