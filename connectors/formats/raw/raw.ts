import { userError } from '../../../core/errors/freshet-error.ts';
import { option } from '../../../core/options/option.ts';
import { type Field, STRING } from '../../../core/types/data-type.ts';
import { isBinary, isFloating, isInteger, isText } from '../../../core/types/families.ts';
import { defineFormat } from '../define-format.ts';
import { refuseUnsupportedTypes } from '../supported-types.ts';

function onlyColumn(columns: readonly Field[]): Field {
  if (columns.length !== 1) {
    throw userError(`The raw format holds one column, and this table has ${columns.length}.`, {
      hint: 'Declare one, and derive the rest from it as computed columns.',
    });
  }
  refuseUnsupportedTypes('raw', columns, (type) => {
    const isPlain = isText(type) || isBinary(type) || isInteger(type) || isFloating(type);
    if (isPlain || type.kind === 'BOOLEAN') return undefined;
    return 'It holds text, bytes, a boolean, a whole number or a floating-point number.';
  });
  return columns[0];
}

export const raw = defineFormat({
  name: 'raw',
  options: {
    charset: option.string({ default: 'UTF-8', doc: 'The encoding of a STRING column.' }),
    endianness: option.choice(
      'big-endian',
      'little-endian',
    )({ default: 'big-endian', doc: 'The order of the bytes of a number.' }),
  },

  decoding(options, columns, prefix) {
    const table = { ...options, column: onlyColumn(columns), prefix };
    return {
      changelog: 'append',
      metadata: [],
      open: async (request) => (await import('./raw-codec.ts')).rawDecoder(table, request),
    };
  },

  encoding(options, columns, prefix) {
    const table = { ...options, column: onlyColumn(columns), prefix };
    return {
      changelog: 'append',
      open: async () => (await import('./raw-codec.ts')).rawEncoder(table),
    };
  },

  inference: () => ({ infer: async () => ({ columns: [{ name: 'line', type: STRING }] }) }),
});
