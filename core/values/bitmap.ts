/**
 * A BITMAP is held in the portable format of Roaring bitmaps. Members that share their upper 16
 * bits form a container, written in the shortest of three ways; so equal sets have equal bytes.
 */
import { dataError } from '../errors/freshet-error.ts';
import { asBuffer } from './bytes.ts';

const COOKIE_WITHOUT_RUNS = 12_346;
const COOKIE_WITH_RUNS = 12_347;
/** With runs, fewer containers than this have no table of offsets. */
const MIN_CONTAINERS_FOR_OFFSETS = 4;
const MAX_LISTED_MEMBERS = 4096;
const WORDS_OF_BITS = 4096;

interface Container {
  readonly key: number;
  readonly count: number;
  readonly hasRuns: boolean;
  readonly words: ArrayLike<number>;
}

function containerOf(key: number, members: readonly number[]): Container {
  const count = members.length;
  const runs: number[] = [];
  for (const [i, member] of members.entries()) {
    if (members[i - 1] === member - 1) runs[runs.length - 1]++;
    else runs.push(member, 0);
  }
  if (1 + runs.length < Math.min(count, WORDS_OF_BITS)) {
    return { key, count, hasRuns: true, words: [runs.length / 2, ...runs] };
  }
  if (count <= MAX_LISTED_MEMBERS) return { key, count, hasRuns: false, words: members };
  const words = new Uint16Array(WORDS_OF_BITS);
  for (const member of members) words[member >> 4] |= 1 << (member & 15);
  return { key, count, hasRuns: false, words };
}

/** Members may come in any order, and more than once. */
export function encodeBitmap(members: Iterable<number>): Uint8Array {
  const byKey = new Map<number, number[]>();
  for (const member of Uint32Array.from(members).sort()) {
    const group = byKey.get(member >>> 16) ?? [];
    if (group.length === 0) byKey.set(member >>> 16, group);
    if (group.at(-1) !== (member & 0xffff)) group.push(member & 0xffff);
  }
  const containers = Array.from(byKey, ([key, group]) => containerOf(key, group));
  const size = containers.length;
  const anyRuns = containers.some(({ hasRuns }) => hasRuns);
  const hasOffsets = !anyRuns || size >= MIN_CONTAINERS_FOR_OFFSETS;
  const keysAt = anyRuns ? 4 + Math.ceil(size / 8) : 8;
  let at = keysAt + (hasOffsets ? 8 : 4) * size;
  const bytes = Buffer.alloc(containers.reduce((sum, { words }) => sum + 2 * words.length, at));
  bytes.writeUInt16LE(anyRuns ? COOKIE_WITH_RUNS : COOKIE_WITHOUT_RUNS);
  if (anyRuns) bytes.writeUInt16LE(size - 1, 2);
  else bytes.writeUInt32LE(size, 4);
  for (const [i, { key, count, hasRuns, words }] of containers.entries()) {
    if (hasRuns) bytes[4 + (i >> 3)] |= 1 << (i & 7);
    bytes.writeUInt16LE(key, keysAt + 4 * i);
    bytes.writeUInt16LE(count - 1, keysAt + 4 * i + 2);
    if (hasOffsets) bytes.writeUInt32LE(at, keysAt + 4 * (size + i));
    for (let word = 0; word < words.length; word++) at = bytes.writeUInt16LE(words[word], at);
  }
  return bytes;
}

/** The members in ascending order, as unsigned numbers. */
export function decodeBitmap(encoded: Uint8Array): Uint32Array {
  const bytes = asBuffer(encoded);
  const damaged = (): Error => dataError('The bytes are not a Roaring bitmap.');
  const wordAt = (offset: number): number => {
    if (offset + 2 > bytes.length) throw damaged();
    return bytes.readUInt16LE(offset);
  };
  const anyRuns = wordAt(0) === COOKIE_WITH_RUNS;
  if (!anyRuns && wordAt(0) !== COOKIE_WITHOUT_RUNS) throw damaged();
  const size = anyRuns ? wordAt(2) + 1 : wordAt(4) + wordAt(6) * 0x10000;
  const keysAt = anyRuns ? 4 + Math.ceil(size / 8) : 8;
  let at = keysAt + (!anyRuns || size >= MIN_CONTAINERS_FOR_OFFSETS ? 8 : 4) * size - 2;
  const nextWord = (): number => wordAt((at += 2));
  const members: number[] = [];
  for (let i = 0; i < size; i++) {
    const [base, count] = [wordAt(keysAt + 4 * i) * 0x10000, wordAt(keysAt + 4 * i + 2) + 1];
    if (anyRuns && bytes[4 + (i >> 3)] & (1 << (i & 7))) {
      for (let runs = nextWord(); runs > 0; runs--) {
        const [first, more] = [base + nextWord(), nextWord()];
        for (let member = first; member <= first + more; member++) members.push(member);
      }
    } else if (count <= MAX_LISTED_MEMBERS) {
      for (let left = count; left > 0; left--) members.push(base + nextWord());
    } else {
      for (let word = 0; word < WORDS_OF_BITS; word++) {
        const bits = nextWord();
        for (let bit = 0; bit < 16; bit++)
          if (bits & (1 << bit)) members.push(base + 16 * word + bit);
      }
    }
  }
  return Uint32Array.from(members);
}

export function formatBitmap(encoded: Uint8Array): string {
  return `{${decodeBitmap(encoded).join(',')}}`;
}
