/** Reads and writes the `i128` layout. Values that fit 64 bits take no long arithmetic. */

export function getInt128(words: BigInt64Array, row: number): bigint {
  const low = words[2 * row];
  const high = words[2 * row + 1];
  if (high === (low < 0n ? -1n : 0n)) return low;
  return (high << 64n) | BigInt.asUintN(64, low);
}

export function setInt128(words: BigInt64Array, row: number, value: bigint): void {
  words[2 * row] = value;
  if (words[2 * row] === value) words[2 * row + 1] = value < 0n ? -1n : 0n;
  else words[2 * row + 1] = value >> 64n;
}
