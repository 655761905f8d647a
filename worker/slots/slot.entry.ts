/** The script of a slot's thread. It runs one task at a time, and is used again afterwards. */

import { type MessagePort, parentPort } from 'node:worker_threads';
import type { Deploy } from '../../proto/generated/control.ts';
import { decodePlan } from '../../proto/plan-codec.ts';
import { Exchange, type Link } from '../exchange/exchange.ts';
import { failureOf } from '../task/failure.ts';
import { Task } from '../task/task.ts';
import type { FromThread, ToThread } from './thread-messages.ts';

/** An idle thread collects no garbage, so one that holds more than this is replaced. */
const WORN_BYTES = 256 * 2 ** 20;

let exchange = new Exchange([]);
let task: Task | undefined;

function report(message: FromThread): void {
  const transfer = message.$case === 'rows' ? [message.value.data.buffer as ArrayBuffer] : [];
  parentPort?.postMessage(message, transfer);
}

function linkOver(port: MessagePort): Link {
  return {
    send(packet) {
      const { body } = packet;
      port.postMessage(packet, body?.$case === 'frame' ? [body.value.data.buffer as ArrayBuffer] : []);
    },
    listen: (receive) => void port.on('message', receive),
    close: () => port.close(),
  };
}

function start(deploy: Deploy): void {
  let current: Task | undefined;
  // A connector may still call back after its task has closed, when the next one has the thread.
  const reportWhileCurrent = (event: FromThread): void => {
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
  exchange.close();
  task = undefined;
  exchange = new Exchange([]);
  const { external, heapUsed } = process.memoryUsage(); // Both are this thread's own.
  if (external + heapUsed > WORN_BYTES) report({ $case: 'worn' });
  report({ $case: 'closed', value: true });
}

parentPort?.on('message', (message: ToThread) => {
  if (message.$case === 'link') exchange = new Exchange(message.value.map((p) => p && linkOver(p)));
  else if (message.$case === 'deploy') start(message.value);
  else if (message.$case === 'close') void close();
  else task?.obey(message);
});
