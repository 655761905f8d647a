/** A child process that answers requests in order. A caller may wait for an answer, or block. */
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  type Worker,
} from 'node:worker_threads';
import type { Batch } from '../../core/batch/batch.ts';
import { FreshetError, userError } from '../../core/errors/freshet-error.ts';
import { startThread } from '../start-thread.ts';
import { decodeFrame, encodeFrame, type Frame, type Message } from './frames.ts';

export interface Launch {
  /** Python or Java. */
  readonly language: string;
  readonly command: string;
  readonly args: readonly string[];
  readonly folder?: string;
  readonly variables?: Readonly<Record<string, string>>;
  /** What to do if there is no such command. */
  readonly remedy: string;
}

export type BrokerData = Readonly<{ launch: Launch; port: MessagePort; bell: Int32Array }>;
export type FromBroker = Readonly<
  { frame: Frame } | { printed: string } | { ended: string } | { unstarted: string }
>;

type Waiter = Readonly<{ resolve(frame: Frame): void; reject(error: Error): void }>;

const KEPT_OUTPUT = 2000;
const EXIT_PATIENCE_MS = 2000;

/** The process has gone. `message` says how, and `stack` holds what it printed last. */
export class ChildEnded extends FreshetError {}

export class ChildChannel {
  private readonly broker: Worker;
  private readonly port: MessagePort;
  /** The broker counts its messages here. */
  private readonly bell = new Int32Array(new SharedArrayBuffer(4));
  private readonly waiters: Waiter[] = [];
  private lastOutput = '';
  private end?: Error;
  private onEnd?: () => void;

  constructor(
    private readonly launch: Launch,
    private readonly print: (text: string) => void,
  ) {
    const { port1, port2 } = new MessageChannel();
    const workerData: BrokerData = { launch, port: port2, bell: this.bell };
    this.broker = startThread('child-broker', { workerData, transferList: [port2] });
    this.broker.on('error', (error) => this.ended(error));
    this.port = port1.on('message', (message: FromBroker) => this.receive(message));
  }

  async request<Header>(header: object, batches: readonly Batch[] = []): Promise<Message<Header>> {
    const frame = await new Promise<Frame>((resolve, reject) => {
      this.send(header, batches, { resolve, reject });
    });
    return decodeFrame(frame);
  }

  /** Holds this thread. Unlike a read from a pipe, the wait ends if the thread is terminated. */
  requestNow<Header>(header: object, batches: readonly Batch[]): Message<Header> {
    let answer: Frame | Error | undefined;
    const settle = (value: Frame | Error): void => void (answer = value);
    this.send(header, batches, { resolve: settle, reject: settle });
    while (answer === undefined) {
      const rung = Atomics.load(this.bell, 0);
      const next = receiveMessageOnPort(this.port);
      if (next) this.receive(next.message as FromBroker);
      else Atomics.wait(this.bell, 0, rung);
    }
    if (answer instanceof Error) throw answer;
    return decodeFrame(answer);
  }

  /** Asks the child to close its functions and exit, and ends it if it is slow to. */
  async close(): Promise<void> {
    if (!this.end) {
      const timer = setTimeout(() => this.port.postMessage(null), EXIT_PATIENCE_MS);
      this.port.postMessage(encodeFrame({ op: 'close' }, []));
      await new Promise<void>((resolve) => (this.onEnd = resolve));
      clearTimeout(timer);
    }
    this.port.close();
    await this.broker.terminate();
  }

  private send(header: object, batches: readonly Batch[], waiter: Waiter): void {
    if (this.end) return waiter.reject(this.end);
    const frame = encodeFrame(header, batches);
    this.waiters.push(waiter);
    this.port.postMessage(frame); // Copied, as slot.entry.ts explains.
  }

  private receive(message: FromBroker): void {
    const { language, command, remedy } = this.launch;
    if ('frame' in message) {
      this.waiters.shift()?.resolve(message.frame);
    } else if ('printed' in message) {
      this.lastOutput = (this.lastOutput + message.printed).slice(-KEPT_OUTPUT);
      this.print(message.printed);
    } else if ('unstarted' in message) {
      const why =
        message.unstarted === 'ENOENT' ? 'was not found' : `cannot be run (${message.unstarted})`;
      this.ended(userError(`${language} functions need '${command}', which ${why}: ${remedy}.`));
    } else {
      const stack = this.lastOutput.trimEnd() || undefined;
      this.ended(
        new ChildEnded({
          fault: 'external',
          message: `The ${language} process ${message.ended}.`,
          stack,
        }),
      );
    }
  }

  private ended(error: Error): void {
    this.end ??= error;
    for (const waiter of this.waiters.splice(0)) waiter.reject(this.end);
    this.onEnd?.();
  }
}
