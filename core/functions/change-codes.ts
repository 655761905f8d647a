/** What FROM_CHANGELOG is written in terms of. No query can name it. */
import { dataError } from '../errors/freshet-error.ts';
import { INT } from '../types/data-type.ts';
import { arg } from './parameters.ts';
import { defineScalar } from './scalar-function.ts';

export const unknownChange = defineScalar({
  name: '$UNKNOWN_CHANGE',
  doc: 'Fails, because `code` is none of the `known` codes for a kind of change.',
  examples: [],
  args: [arg.orNull(arg.text('code')), arg.text('known')],
  returns: INT,
  run: (code, known) => {
    throw dataError(`FROM_CHANGELOG knows no code ${code === null ? 'NULL' : `'${code}'`}.`, {
      hint: `Its codes are ${known}. Add this one to op_mapping, or pass error_handling => 'SKIP'.`,
    });
  },
});
