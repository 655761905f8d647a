import { ROW_KIND_SIGNS, RowKind } from '../../core/batch/batch.ts';
import { readRows } from '../../core/batch/read-values.ts';
import { option } from '../../core/options/option.ts';
import { defineConnector, SINK_PARALLELISM } from '../define-connector.ts';
import { javaRow } from '../java-text.ts';

/** Writes each change as a line, such as `+I[1, a]`. */
export const print = defineConnector({
  name: 'print',
  options: {
    'print-identifier': option.string({ doc: 'What each line starts with, before a `>`.' }),
    'standard-error': option.boolean({
      default: 'false',
      doc: "Writes to the process's standard error.",
    }),
    'sink.parallelism': SINK_PARALLELISM,
  },

  sink: (options, table) => ({
    accepts: (offered) => offered,
    metadata: [],
    canOverwrite: false,
    parallelism: options['sink.parallelism'],
    async open({ staticPartition }, context) {
      const types = table.columns.map(({ type }) => type);
      const label = [
        options['print-identifier'],
        ...Object.entries(staticPartition).map(([key, value]) => `${key}=${value}`),
        context.parallelism > 1 && context.slice + 1,
      ].filter(Boolean);
      const prefix = label.length > 0 ? `${label.join(':')}> ` : '';
      return {
        write(batch) {
          const lines = readRows(batch, types).map((values, row) => {
            const sign = ROW_KIND_SIGNS[batch.kinds?.[row] ?? RowKind.INSERT];
            return `${prefix}${javaRow(sign, values, types)}\n`;
          });
          if (options['standard-error']) process.stderr.write(lines.join(''));
          else context.print(lines.join(''));
        },
        prepare: async () => [],
        close: async () => {},
      };
    },
  }),
});
