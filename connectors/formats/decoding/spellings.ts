/** Options of text formats that settle what a file leaves open. Flink has none of them. */
import { type OptionValues, option } from '../../../core/options/option.ts';

export const SPELLING_OPTIONS = {
  charset: option.string({
    default: 'UTF-8',
    doc: 'The encoding of files that are read. A byte-order mark overrides it. Not in Flink.',
  }),
  'date-order': option.choice(
    'day-first',
    'month-first',
  )({ doc: 'How to read a date such as 01/02/2024. Not in Flink.' }),
  'decimal-separator': option.choice(
    '.',
    ',',
  )({
    doc: 'How to read a number such as 1,234; the other mark groups digits. CSV is written so too. Not in Flink.',
  }),
};

export interface Spellings {
  readonly dateOrder: 'day-first' | 'month-first' | undefined;
  readonly decimalSeparator: '.' | ',' | undefined;
  /** What stands before the format's options, such as `csv.`. */
  readonly prefix: string;
}

export function spellingsOf(
  options: OptionValues<typeof SPELLING_OPTIONS>,
  prefix: string,
): Spellings {
  const { 'date-order': dateOrder, 'decimal-separator': decimalSeparator } = options;
  return { dateOrder, decimalSeparator, prefix };
}

/** Why text is no value of its type, with the fix if there is one. */
export class Unreadable {
  constructor(readonly hint?: string) {}
}

export const UNREADABLE = new Unreadable();
