/**
 * Frees the buffers of spent batches while they are young. They lie outside the heap, so they bring
 * no scavenge about, yet V8 counts them against a limit that it derives from the heap's size. A
 * slot's heap is tiny, and left alone it spends a quarter of its time in full collections.
 *
 * V8's flags are the whole process's. They are changed only while a task is turning over much
 * memory, since they also make V8 refuse its caches of compiled code.
 */
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Enough that a batch which waits in a queue rarely lives through two scavenges, and grows old. */
const SCAVENGE_BYTES = 12 * 2 ** 20;
/** Puts the next full collection several scavenges away. */
const HEAP_GROWTH_PERCENT = 600;
/** What an idle thread may hold. */
const IDLE_BYTES = 48 * 2 ** 20;

type Collect = (options?: { type: 'minor' }) => void;

let collect: Collect | undefined;
let lowest = 0;

function collector(): Collect {
  // Another thread may turn the flag off between the first two lines.
  while (collect === undefined) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('globalThis.gc') as Collect | undefined;
    setFlagsFromString('--no-expose-gc');
  }
  return collect;
}

/** Cheap enough to call after every batch. */
export function collectSpentBuffers(): void {
  const bytes = getHeapStatistics().external_memory;
  if (bytes < lowest) lowest = bytes;
  if (bytes - lowest < SCAVENGE_BYTES) return;
  lowest = bytes;
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
  collector()({ type: 'minor' });
}

/** An idle thread collects nothing by itself, and would keep a finished task's state. */
export function collectFinishedTask(): void {
  if (collect !== undefined) setFlagsFromString('--heap-growing-percent=0');
  const { external_memory, used_heap_size } = getHeapStatistics();
  if (external_memory + used_heap_size > IDLE_BYTES) collector()();
}
