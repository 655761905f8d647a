/** For operators that make any number of rows of each row that they are given. */

/** Output row i is the `turns[i]`-th, counting from 0, of those made of the input's `rows[i]`. */
export type Repeats = Readonly<{ rows: Int32Array; turns: Int32Array; length: number }>;

/** Repeats each row as often as `times` says, in pieces of at most `limit`. */
export function* repeatRows(
  times: Int32Array | Float64Array,
  limit: number,
): Generator<Repeats, void, void> {
  let left = 0;
  for (let row = 0; row < times.length; row++) left += Math.max(times[row], 0);
  for (let row = 0, turn = 0; left > 0; left -= limit) {
    const length = Math.min(left, limit);
    const rows = new Int32Array(length);
    const turns = new Int32Array(length);
    for (let i = 0; i < length; i++) {
      for (; turn >= times[row]; row++) turn = 0;
      rows[i] = row;
      turns[i] = turn++;
    }
    yield { rows, turns, length };
  }
}
