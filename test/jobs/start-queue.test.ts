import { expect, test } from 'vitest';
import { StartQueue } from '../../worker/slots/start-queue.ts';

test('threads start a few at a time, in the order that they were asked for', () => {
  const queue = new StartQueue(2);
  const started = new Map<string, () => void>();
  for (const name of 'abcd') queue.add((done) => started.set(name, done));
  expect([...started.keys()]).toEqual(['a', 'b']);
  started.get('b')();
  expect([...started.keys()]).toEqual(['a', 'b', 'c']);
});
