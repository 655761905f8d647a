/**
 * The script of a slot's thread. It runs one task at a time, and is used again afterwards.
 *
 * Buffers are copied out of it, never transferred: once a thread has detached one, V8 checks every
 * access to a typed array there, and tight loops take up to twice as long.
 */
import { type MessagePort, parentPort } from 'node:worker_threads';
import type { Deploy } from '../../proto/generated/control.ts';
import { decodePlan } from '../../proto/plan-codec.ts';
import type { Event } from '../../proto/slots.ts';
import { Exchange, type Link } from '../exchange/exchange.ts';
import { collectFinishedTask } from '../task/buffer-collector.ts';
import { failureOf } from '../task/failure.ts';
import { Task } from '../task/task.ts';
import { LOADED, SPENT, type ToThread } from './thread-messages.ts';

let exchange = new Exchange([]);
let task: Task | undefined;

function report(message: Event): void {
  parentPort?.postMessage(message);
}

function linkOver(port: MessagePort): Link {
  return {
    send: (packet) => port.postMessage(packet),
    listen: (receive) => void port.on('message', receive),
    close: () => port.close(),
  };
}

function start(deploy: Deploy): void {
  let current: Task | undefined;
  // A connector may still call back after its task has closed, when the next one has the thread.
  const reportWhileCurrent = (event: Event): void => {
    if (task === current) report(event);
  };
  try {
    if (!deploy.plan) throw new Error('A task was deployed without a plan.');
    task = current = new Task(deploy, decodePlan(deploy.plan), exchange, reportWhileCurrent);
  } catch (error) {
    report({ $case: 'failed', value: failureOf(error, { permanent: true }) });
  }
}

async function close(): Promise<void> {
  await task?.close();
  if (task?.code.loadedModules) parentPort?.postMessage(SPENT);
  exchange.close();
  task = undefined;
  exchange = new Exchange([]);
  report({ $case: 'closed', value: true });
  setImmediate(collectFinishedTask);
}

parentPort?.on('message', (message: ToThread) => {
  if (message.$case === 'link') exchange = new Exchange(message.value.map((p) => p && linkOver(p)));
  else if (message.$case === 'deploy') start(message.value);
  else if (message.$case === 'close') void close();
  else task?.obey(message);
});
parentPort?.postMessage(LOADED);
