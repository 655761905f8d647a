/** The difference between two answers, short enough to read. */
import { diffArrays } from 'diff';

/** Unchanged lines that are kept on each side of a change. */
const CONTEXT = 2;
const MAX_LINES = 40;
const MAX_EDITS = 2000;

export function diffLines(expected: readonly string[], actual: readonly string[]): string[] {
  const parts = diffArrays([...expected], [...actual], { maxEditLength: MAX_EDITS }) ?? [
    { value: expected.slice(0, MAX_LINES / 2), removed: true, added: false },
    { value: actual, removed: false, added: true },
  ];
  const lines = parts.flatMap(({ value, added, removed }) => {
    if (added || removed) return value.map((line) => `${added ? '+' : '-'} ${line}`);
    const skipped = value.length - 2 * CONTEXT;
    const kept = skipped > 1 ? value.toSpliced(CONTEXT, skipped, `(${skipped} equal rows)`) : value;
    return kept.map((line) => `  ${line}`);
  });
  if (lines.length <= MAX_LINES) return lines;
  return [...lines.slice(0, MAX_LINES), `(${lines.length - MAX_LINES} more lines)`];
}
