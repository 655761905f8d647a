import type { Field } from '../../../core/types/data-type.ts';
import { defineFormat } from '../define-format.ts';
import { partsOf, refuseUnsupportedTypes } from '../supported-types.ts';
import { CSV_OPTIONS, dialectOf } from './csv-options.ts';

function checkTypes(columns: readonly Field[]): void {
  refuseUnsupportedTypes('csv', columns, (type, depth) => {
    const isFlat = depth === 0 && (type.kind === 'ARRAY' || type.kind === 'ROW');
    if (isFlat || partsOf(type).length === 0) return undefined;
    return 'A cell holds a value, or an ARRAY or a ROW of plain values. Use json for the rest.';
  });
}

export const csv = defineFormat({
  name: 'csv',
  options: CSV_OPTIONS,

  decoding(options, columns, prefix) {
    checkTypes(columns);
    const table = { columns, options, prefix, dialect: dialectOf(options, prefix) };
    return {
      changelog: 'append',
      metadata: [],
      open: async (request) => (await import('./csv-decoder.ts')).csvDecoder(table, request),
    };
  },

  encoding(options, columns, prefix) {
    checkTypes(columns);
    const dialect = dialectOf(options, prefix);
    return {
      changelog: 'append',
      open: async () => (await import('./csv-encoder.ts')).csvEncoder(columns, options, dialect),
    };
  },

  inference: (options, prefix) => ({
    charset: options.charset,
    infer: async ({ head }) =>
      (await import('../inference/csv-columns.ts')).csvColumns(head, options, prefix),
  }),
});
