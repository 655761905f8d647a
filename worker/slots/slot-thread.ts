/** One slot's thread, from the outside. */
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { userError } from '../../core/errors/freshet-error.ts';
import type { Command, Event } from '../../proto/slots.ts';
import { failureOf } from '../task/failure.ts';
import type { PeerPorts, ToThread } from './thread-messages.ts';

/** How long a task may take to close before its thread is ended under it. */
const CLOSE_GRACE_MS = 3000;

export class SlotThread {
  /** Whether it can take another task. */
  reusable = true;
  private readonly worker: Worker;
  private exited = false;
  private onEvent?: (event: Event) => void;
  private onClosed?: () => void;

  constructor() {
    const script = createRequire(import.meta.url).resolve('#dist/slot.js');
    // A thread inherits Node's flags, and this one would make it refuse a script in a file.
    const inherits = !process.execArgv.some((flag) => flag.startsWith('--input-type'));
    this.worker = new Worker(script, { name: 'slot', execArgv: inherits ? undefined : [] });
    this.worker.on('message', (message: Event) => this.receive(message));
    this.worker.on('error', (error) => this.died(explained(error)));
    this.worker.on('exit', (code) => {
      this.died(userError(`The job's code ended its own thread, with exit code ${code}.`));
    });
    this.worker.unref();
  }

  occupy(ports: PeerPorts, onEvent: (event: Event) => void): void {
    this.onEvent = onEvent;
    this.worker.ref();
    const link: ToThread = { $case: 'link', value: ports };
    const transfer = ports.filter((port) => port !== null);
    this.worker.postMessage(link, transfer);
  }

  send(command: Command): void {
    if (!this.onClosed) this.worker.postMessage(command);
  }

  /** Closes the task. A thread that does not answer, as in an endless loop, is ended. */
  async vacate(): Promise<void> {
    if (!this.exited) {
      this.send({ $case: 'close', value: true });
      let grace: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.onClosed = resolve;
        grace = setTimeout(() => {
          this.reusable = false;
          resolve();
        }, CLOSE_GRACE_MS);
      });
      clearTimeout(grace);
    }
    this.onEvent = this.onClosed = undefined;
    this.worker.unref();
    if (!this.reusable) void this.terminate();
  }

  async terminate(): Promise<void> {
    this.reusable = false;
    await this.worker.terminate();
  }

  private receive(message: Event): void {
    if (message.$case === 'closed') this.onClosed?.();
    else this.onEvent?.(message);
  }

  private died(error: unknown): void {
    if (this.exited) return;
    this.exited = true;
    this.reusable = false;
    this.onEvent?.({ $case: 'failed', value: failureOf(error) });
    this.onClosed?.();
  }
}

function explained(error: Error): Error {
  if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') return error;
  return userError('A task of the job ran out of memory for JavaScript objects.', {
    hint: 'Look for a function that keeps values, or raise --max-old-space-size in NODE_OPTIONS.',
  });
}
