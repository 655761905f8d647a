/** What Tab makes of the word before the cursor. */
import { quoteIdentifier } from '../../../core/types/quoting.ts';
import { COMMAND_WORDS } from '../client-commands.ts';
import { escapeControls } from '../results/cells.ts';
import { textWidth } from '../terminal/text-width.ts';

/** `text` takes the place of all from `start` up to the cursor. `choices` are for when that adds nothing. */
export type Completion = Readonly<{ start: number; text: string; choices: readonly string[] }>;

const MAX_LISTED = 120;

export function completionOf(before: string, candidates: readonly string[]): Completion {
  const word = before.split(/[^\p{L}\p{N}_]/u).at(-1) ?? '';
  const start = before.length - word.length;
  const known = before.trim() === word ? [...COMMAND_WORDS, ...candidates] : candidates;
  const fitting = [...new Set(known)].filter((name) =>
    name.toLowerCase().startsWith(word.toLowerCase()),
  );
  // Names keep their letter case, so one that begins exactly as typed beats SQL's own words.
  const exact = fitting.filter((name) => name.startsWith(word));
  const choices = exact.length > 0 ? exact : fitting;
  if (choices.length === 1) {
    const isPlain = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(choices[0]) || before[start - 1] === '`';
    return { start, text: isPlain ? choices[0] : quoteIdentifier(choices[0]), choices: [] };
  }
  const shared = choices.reduce(commonStart, choices[0] ?? '');
  return shared.length > word.length
    ? { start, text: shared, choices: [] }
    : { start, text: word, choices: fitting };
}

function commonStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}

/** In columns, with a line break at the end. */
export function listChoices(choices: readonly string[], columns: number): string {
  const listed = choices.slice(0, MAX_LISTED).map(escapeControls);
  const width = Math.max(...listed.map(textWidth)) + 2;
  const perLine = Math.max(1, Math.floor(columns / width));
  const cells = listed.map((name, i) =>
    (i + 1) % perLine === 0 || i === listed.length - 1
      ? `${name}\n`
      : name + ' '.repeat(width - textWidth(name)),
  );
  return (
    cells.join('') +
    (choices.length > MAX_LISTED ? `and ${choices.length - MAX_LISTED} more\n` : '')
  );
}
