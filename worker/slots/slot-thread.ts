/** One slot's thread, from the outside. */
import { createRequire } from 'node:module';
import { type MessagePort, Worker } from 'node:worker_threads';
import { externalError, userError } from '../../core/errors/freshet-error.ts';
import type { Command, Event } from '../../proto/slots.ts';
import { failureOf } from '../task/failure.ts';
import { StartQueue } from './start-queue.ts';
import { LOADED, SPENT, type PeerPorts, type ToThread } from './thread-messages.ts';

/** How long a task may take to close before its thread is ended under it. */
const CLOSE_GRACE_MS = 3000;

const starts = new StartQueue();

export class SlotThread {
  /** Whether it can take another task. */
  reusable = true;
  /** Absent while it waits for its turn to start. */
  private worker?: Worker;
  private readonly unsent: ToThread[] = [];
  private exited = false;
  private onEvent?: (event: Event) => void;
  private onClosed?: () => void;

  constructor() {
    starts.add(
      (done) =>
        void this.start()
          .catch((error: unknown) => this.died(error))
          .finally(done),
    );
  }

  occupy(ports: PeerPorts, onEvent: (event: Event) => void): void {
    this.onEvent = onEvent;
    this.worker?.ref();
    this.post({ $case: 'link', value: ports });
  }

  send(command: Command): void {
    if (!this.onClosed) this.post(command);
  }

  /** Closes the task. A thread that does not answer, as in an endless loop, is ended. */
  async vacate(): Promise<void> {
    if (!this.worker) {
      for (const port of this.unsent.splice(0).flatMap(portsIn)) port.close();
    } else if (!this.exited) {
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
    this.worker?.unref();
    if (!this.reusable) void this.terminate();
  }

  async terminate(): Promise<void> {
    this.reusable = false;
    if (this.worker) await this.worker.terminate();
    else this.exited = true;
  }

  /** Resolves when the thread has loaded, or has ended. */
  private async start(): Promise<void> {
    if (this.exited) return;
    const script = createRequire(import.meta.url).resolve('#dist/slot.js');
    // A thread inherits Node's flags, and this one would make it refuse a script in a file.
    const inherits = !process.execArgv.some((flag) => flag.startsWith('--input-type'));
    const worker = new Worker(script, { name: 'slot', execArgv: inherits ? undefined : [] });
    worker.on('message', (message: Event | typeof LOADED | typeof SPENT) => {
      if (message !== LOADED) this.receive(message);
    });
    worker.on('error', (error) => this.died(explained(error)));
    worker.on('exit', (code) => {
      this.died(externalError(`The job's code ended its own thread, with exit code ${code}.`));
    });
    if (!this.onEvent) worker.unref();
    this.worker = worker;
    for (const message of this.unsent.splice(0)) this.post(message);
    await new Promise((resolve) => worker.once('message', resolve).once('exit', resolve));
  }

  private post(message: ToThread): void {
    if (this.worker) this.worker.postMessage(message, portsIn(message));
    else this.unsent.push(message);
  }

  private receive(message: Event | typeof SPENT): void {
    if (message === SPENT) this.reusable = false;
    else if (message.$case === 'closed') this.onClosed?.();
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

function portsIn(message: ToThread): MessagePort[] {
  return message.$case === 'link' ? message.value.filter((port) => port !== null) : [];
}

function explained(error: Error): Error {
  if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') return error;
  return userError('A task of the job ran out of memory for JavaScript objects.', {
    hint: 'Look for a function that keeps values, or raise --max-old-space-size in NODE_OPTIONS.',
  });
}
