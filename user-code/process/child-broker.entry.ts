/**
 * The script of a thread that owns one child process. A task often cannot yield while it waits for a
 * function, so its own event loop could not read the answer: this thread does, and wakes it.
 *
 * Frames travel on the child's descriptor 3, where nothing that a function prints can reach them.
 * Nothing is written to its standard input: when that closes, the child knows to end.
 */
import { spawn } from 'node:child_process';
import type { Duplex, Readable } from 'node:stream';
import { workerData } from 'node:worker_threads';
import type { BrokerData, FromBroker } from './child-channel.ts';
import { FrameReader } from './frames.ts';

/** What is left of its output after it has ended. A process that it started may hold the pipes. */
const LAST_WORDS_MS = 500;

const { launch, port, bell } = workerData as BrokerData;

function send(message: FromBroker): void {
  port.postMessage(message, 'frame' in message ? [message.frame.buffer] : []);
  Atomics.add(bell, 0, 1);
  Atomics.notify(bell, 0);
}

const child = spawn(launch.command, launch.args, {
  cwd: launch.folder,
  env: { ...process.env, ...launch.variables },
  stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
  detached: true, // Ctrl-C is for the client, which may only mean to end a query.
});
const exchange = child.stdio[3] as Duplex;
const frames = new FrameReader((frame) => send({ frame }));
exchange.on('data', (chunk: Buffer) => frames.push(chunk));
exchange.on('error', () => undefined); // Its end is reported below.

for (const stream of [child.stdout, child.stderr] as Readable[]) {
  stream.setEncoding('utf8').on('data', (printed: string) => send({ printed }));
}

function reportEnd(status: number | null, signal: string | null): void {
  send({ ended: signal ? `was ended by ${signal}` : `ended with status ${status}` });
}

child.on('error', ({ code }: NodeJS.ErrnoException) => send({ unstarted: code ?? 'error' }));
child.on('close', reportEnd);
child.on('exit', (status, signal) => setTimeout(reportEnd, LAST_WORDS_MS, status, signal));
port.on('message', (frame: Uint8Array | null) => {
  if (frame) exchange.write(frame);
  else child.kill('SIGKILL');
});
