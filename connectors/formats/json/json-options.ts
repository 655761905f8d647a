/** The options that `json` shares with the changelog formats built on it. */
import { type OptionValues, option } from '../../../core/options/option.ts';
import type { Field } from '../../../core/types/data-type.ts';
import { isText } from '../../../core/types/families.ts';
import { SPELLING_OPTIONS } from '../decoding/spellings.ts';
import { partsOf, refuseUnsupportedTypes } from '../supported-types.ts';

export const JSON_OPTIONS = {
  'ignore-parse-errors': option.boolean({
    default: 'false',
    doc: 'Reads a value that does not suit its column as NULL, and skips a broken record.',
  }),
  'timestamp-format.standard': option.choice(
    'SQL',
    'ISO-8601',
  )({ default: 'SQL', doc: 'Writes a space or a `T` before the time. Either is read.' }),
  'map-null-key.mode': option.choice(
    'FAIL',
    'DROP',
    'LITERAL',
  )({ default: 'FAIL', doc: 'What to do on writing a map entry whose key is NULL.' }),
  'map-null-key.literal': option.string({ default: 'null', doc: 'The key that LITERAL writes.' }),
  'encode.decimal-as-plain-number': option.boolean({
    default: 'false',
    doc: 'Writes `100000.00` in place of `1E+5`.',
  }),
  'encode.ignore-null-fields': option.boolean({
    default: 'false',
    doc: 'Leaves out the fields that are NULL.',
  }),
  ...SPELLING_OPTIONS,
};

export type JsonOptions = OptionValues<typeof JSON_OPTIONS>;

export function checkJsonTypes(format: string, columns: readonly Field[]): void {
  refuseUnsupportedTypes(format, columns, (type) => {
    const hasKeys = type.kind === 'MAP' || type.kind === 'MULTISET';
    return hasKeys && !isText(partsOf(type)[0]) ? "A JSON object's keys are strings." : undefined;
  });
}
