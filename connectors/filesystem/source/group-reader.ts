/** Reads files that keep their rows in groups. A group belongs to the piece that it starts in. */
import { sliceBatch } from '../../../core/batch/select-rows.ts';
import type { GroupDecoder } from '../../formats/format.ts';
import type { FileSystem } from '../file-system.ts';
import { inFile, storedFile } from './file-content.ts';
import type { FileReader } from './file-reader.ts';

/** A position's `offset` is that of a group, and its `state` counts the rows given of it. */
export function groupReader(
  fileSystem: FileSystem,
  decoder: GroupDecoder,
  batchSize: number,
): FileReader {
  return {
    isSplittable: async () => true,

    async *read(position) {
      const { file, start, end, offset: resumed, state } = position;
      const groups = await inFile(file, () => decoder.groupsOf(storedFile(fileSystem, file)));
      for (const group of groups.toSorted((a, b) => a.offset - b.offset)) {
        const { offset } = group;
        if (offset < (resumed ?? start) || offset >= (end ?? Infinity)) continue;
        const rows = await inFile(file, () => group.read());
        for (
          let from = offset === resumed ? Number(state) : 0;
          from < rows.length;
          from += batchSize
        ) {
          const to = Math.min(from + batchSize, rows.length);
          yield { batch: sliceBatch(rows, from, to), position: { ...position, offset, state: to } };
        }
      }
    },
  };
}
