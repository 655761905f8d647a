/** A match in the making. Rows are numbered within those that their partition still holds. */

/** The last rows of an attempt that went to one variable. Attempts that forked share their past. */
export interface Run {
  readonly variable: number;
  readonly from: number;
  readonly to: number;
  readonly previous: Run | null;
}

export interface Attempt {
  readonly start: number;
  readonly state: number;
  readonly last: Run | null;
}

export function extended(last: Run | null, variable: number, row: number): Run {
  if (last?.variable === variable) return { ...last, to: row + 1 };
  return { variable, from: row, to: row + 1, previous: last };
}

/** The runs of these variables, or of all, from first to last. */
export function runsOf(last: Run | null, variables: readonly number[] | null): Run[] {
  const runs: Run[] = [];
  for (let run = last; run !== null; run = run.previous) {
    if (variables === null || variables.includes(run.variable)) runs.push(run);
  }
  return runs.reverse();
}

/** For each attempt: its start, its state, its number of runs, and each run's variable and length. */
export function encodeAttempts(attempts: readonly Attempt[], firstRow: number): Int32Array {
  return Int32Array.from(
    attempts.flatMap(({ start, state, last }) => {
      const runs = runsOf(last, null).flatMap(({ variable, from, to }) => [variable, to - from]);
      return [start - firstRow, state, runs.length / 2, ...runs];
    }),
  );
}

export function decodeAttempts(bytes: Uint8Array): Attempt[] {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  const attempts: Attempt[] = [];
  for (let at = 0; at < words.length; ) {
    const [start, state, runs] = words.subarray(at, at + 3);
    let last: Run | null = null;
    for (let run = 0; run < runs; run++) {
      const from: number = last?.to ?? start;
      const [variable, length] = words.subarray(at + 3 + 2 * run);
      last = { variable, from, to: from + length, previous: last };
    }
    attempts.push({ start, state, last });
    at += 3 + 2 * runs;
  }
  return attempts;
}
