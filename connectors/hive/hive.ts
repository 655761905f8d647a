/** Hive's own tables, as a Hive catalog presents them: files that a metastore describes. */
import { type OptionValues, option } from '../../core/options/option.ts';
import { defineConnector } from '../define-connector.ts';

const OPTIONS = {
  'metastore.uris': option.string({ required: true, doc: 'Set by the catalog.' }),
  'database-name': option.string({ required: true, doc: 'Set by the catalog.' }),
  'table-name': option.string({ required: true, doc: 'Set by the catalog.' }),
  'streaming-source.enable': option.boolean({
    default: 'false',
    doc: 'Whether to keep looking for new partitions and files.',
  }),
  'streaming-source.monitor-interval': option.duration({
    default: '1 min',
    doc: 'How often to look.',
  }),
};

export type HiveOptions = OptionValues<typeof OPTIONS>;

export const hive = defineConnector({
  name: 'hive',
  options: OPTIONS,
  source: (options, table, settings) => ({
    bounded: !options['streaming-source.enable'],
    changelog: 'append',
    metadata: [],
    async scan(request, context) {
      const { openHiveScanner } = await import('./hive-scanner.ts');
      return openHiveScanner(options, table, settings, request, context);
    },
  }),
});
