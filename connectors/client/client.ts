/** Rows that the program which holds the session gives it. The library declares such tables. */
import type { Batch, Column } from '../../core/batch/batch.ts';
import { option } from '../../core/options/option.ts';
import { RUNTIME_MODE } from '../../core/settings/execution.ts';
import type { DataType, Field } from '../../core/types/data-type.ts';
import { decodeBatch } from '../../proto/batch-codec.ts';
import type { Fetched } from '../connector.ts';
import { defineConnector } from '../define-connector.ts';

export const client = defineConnector({
  name: 'client',
  options: {
    feed: option.string({
      required: true,
      doc: 'The name under which the client offers the rows.',
    }),
    changelog: option.choice(
      'append',
      'retract',
    )({ default: 'append', doc: 'The changes that it gives.' }),
    bounded: option.boolean({ default: 'false', doc: 'Whether its rows are known to end.' }),
  },
  source: ({ feed, changelog, bounded }, table, settings) => ({
    // By asking for batch mode, a client says that its rows end.
    bounded: bounded || RUNTIME_MODE.read(settings) === 'batch',
    changelog,
    metadata: [],
    scan: async (request, context) => ({
      discover: async () => [{ id: 'client', position: null }],
      discoveryInterval: null,
      concurrent: false,
      async *read(): AsyncGenerator<Fetched> {
        for (;;) {
          const bytes = await context.fetchFromClient?.(feed);
          if (!bytes?.length) return;
          const batch: Batch = decodeBatch(bytes, 0);
          const columns = narrowed(batch.columns, table.columns, request.columns);
          yield { batch: { ...batch, columns }, position: null };
        }
      },
      close: async () => undefined,
    }),
  }),
});

function narrowed(
  columns: readonly Column[],
  all: readonly Field[],
  wanted: readonly Field[],
): Column[] {
  return wanted.map(({ name, type }) => {
    const at = all.findIndex((field) => field.name === name);
    const column = columns[at];
    const whole: DataType = all[at].type;
    if (column.layout !== 'struct' || whole.kind !== 'ROW' || type.kind !== 'ROW') return column;
    return { ...column, fields: narrowed(column.fields, whole.fields, type.fields) };
  });
}
