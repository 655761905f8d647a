import { defineConnector, SINK_PARALLELISM } from '../define-connector.ts';

/** Takes any rows and keeps none. */
export const blackhole = defineConnector({
  name: 'blackhole',
  options: { 'sink.parallelism': SINK_PARALLELISM },
  sink: (options) => ({
    accepts: (offered) => (offered === 'append' ? 'append' : 'upsert'),
    metadata: [],
    canOverwrite: false,
    parallelism: options['sink.parallelism'],
    open: async () => ({
      write: () => {},
      prepare: async () => [],
      close: async () => {},
    }),
  }),
});
