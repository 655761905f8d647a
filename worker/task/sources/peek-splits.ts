/**
 * Files are read in turn, and those that wait may hold earlier times than the one being read. To
 * ignore them would make their rows late; to wait for them would close no window before the last
 * file. So each is given the watermark of just before its first row, which it cannot fall below.
 */
import type { Scanner, Split } from '../../../connectors/connector.ts';
import type { Batch } from '../../../core/batch/batch.ts';
import type { SavedSplit } from './split-reader.ts';

const AT_ONCE = 8;

export async function peekSplits(
  scanner: Scanner,
  splits: readonly Split[],
  watermarkBefore: (first: Batch) => number,
): Promise<SavedSplit[]> {
  const peek = async (split: Split): Promise<number> => {
    for await (const { batch } of scanner.read(split)) {
      if (batch.length > 0) return watermarkBefore(batch);
    }
    return -Infinity;
  };
  const peeked: SavedSplit[] = [];
  for (let from = 0; from < splits.length; from += AT_ONCE) {
    const group = splits.slice(from, from + AT_ONCE).map(async (split) => {
      // Whatever is wrong with the split is reported when its turn comes.
      const watermark = await peek(split).catch(() => -Infinity);
      return { id: split.id, position: split.position, watermark };
    });
    peeked.push(...(await Promise.all(group)));
  }
  return peeked;
}
