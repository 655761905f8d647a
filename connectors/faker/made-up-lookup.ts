import { randomUUID } from 'node:crypto';
import type { Lookup } from '../connector.ts';
import type { ColumnMaker } from '../generated/paced-scanner.ts';
import { Random } from '../generated/random.ts';

/**
 * Finds one new row for every key, with that key in it. `keyOf` gives each column's place among the
 * keys, or -1.
 */
export function madeUpLookup(
  makersOf: (random: Random) => readonly ColumnMaker[],
  keyOf: readonly number[],
  seed: string = randomUUID(),
): Lookup {
  const makers = makersOf(new Random(seed));
  return {
    async find(keys) {
      const { length } = keys;
      const columns = makers.map((make, i) =>
        keyOf[i] < 0 ? make({ first: 0, stride: 1, count: length }) : keys.columns[keyOf[i]],
      );
      const owners = new Int32Array(length).map((_, row) => row);
      return { rows: { length, columns, kinds: null }, owners };
    },
    close: async () => {},
  };
}
