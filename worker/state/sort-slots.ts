/**
 * Sorts slots by their sort keys, four bytes at a time: each round is a native sort of integers,
 * and only the slots that still tie go on to the next. Slots with equal keys keep their order.
 */
import type { BytesField } from './fields/bytes-field.ts';

/** Up to here, an insertion sort is faster than a round. */
const SHORT_RUN = 12;

/** No key may be a prefix of another, as holds for those of `sortKeysOf`. */
export function sortSlots(slots: Int32Array, keys: BytesField): void {
  // The high word of each entry is part of a key, and the low word is a position in `before`.
  const entries = new BigUint64Array(slots.length);
  const words = new Uint32Array(entries.buffer);
  const before = new Int32Array(slots.length);
  const runs = [{ from: 0, to: slots.length, depth: 0 }];
  for (let run = runs.pop(); run !== undefined; run = runs.pop()) {
    const { from, to, depth } = run;
    if (to - from <= SHORT_RUN) {
      insertionSort(slots, from, to, keys);
      continue;
    }
    let isSorted = true;
    for (let i = from; i < to; i++) {
      before[i] = slots[i];
      words[2 * i] = i;
      words[2 * i + 1] = wordOf(keys, slots[i], depth);
      if (i > from && words[2 * i + 1] < words[2 * i - 1]) isSorted = false;
    }
    if (!isSorted) entries.subarray(from, to).sort();
    for (let start = from, i = from; i < to; i++) {
      slots[i] = before[words[2 * i]];
      if (i + 1 < to && words[2 * i + 3] === words[2 * i + 1]) continue;
      if (i > start && keys.lengthOf(slots[i]) > depth + 4) {
        runs.push({ from: start, to: i + 1, depth: depth + 4 });
      }
      start = i + 1;
    }
  }
}

function wordOf(keys: BytesField, slot: number, depth: number): number {
  const view = keys.viewAt(slot);
  const at = keys.startOf(slot) + depth;
  const left = keys.lengthOf(slot) - depth;
  if (left >= 4) return view.getInt32(at);
  let word = 0;
  for (let i = 0; i < left; i++) word |= view.getUint8(at + i) << (24 - 8 * i);
  return word;
}

function insertionSort(slots: Int32Array, from: number, to: number, keys: BytesField): void {
  for (let i = from + 1; i < to; i++) {
    const slot = slots[i];
    let at = i;
    for (; at > from && keys.compare(slots[at - 1], slot) > 0; at--) slots[at] = slots[at - 1];
    slots[at] = slot;
  }
}
