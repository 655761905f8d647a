import { batchOf, changesIn, defineConnector, option } from 'freshet';

/** Counts from 1, a row at a time, and goes on from its position after a restore. */
export const counter = defineConnector({
  name: 'counter',
  options: { last: option.positiveInt({ required: true, doc: 'The last number.' }) },
  source: ({ last }) => ({
    bounded: true,
    changelog: 'append',
    metadata: [],
    scan: async ({ columns }) => ({
      discover: async () => [{ id: 'numbers', position: 0 }],
      discoveryInterval: null,
      concurrent: false,
      async *read({ position }) {
        for (let n = Number(position) + 1; n <= last; n++) {
          yield { batch: batchOf([{ n, name: `n${n}` }], columns), position: n };
        }
      },
      close: async () => undefined,
    }),
  }),
});

export const lines = defineConnector({
  name: 'lines',
  options: {},
  sink: (_, table) => ({
    accepts: (offered) => offered,
    metadata: [],
    canOverwrite: false,
    open: async (_request, context) => ({
      write(batch) {
        for (const { kind, row } of changesIn(batch, table.columns))
          context.print(`${kind} ${JSON.stringify(row)}\n`);
      },
      prepare: async () => [],
      close: async () => undefined,
    }),
  }),
});
