import type { ConnectorTable, ScanRequest } from '../../core/tables/connector-table.ts';
import type { ConnectorContext } from '../connector.ts';
import { defineConnector } from '../define-connector.ts';
import { PACE_OPTIONS } from '../generated/pace-options.ts';
import type { ColumnMaker } from '../generated/paced-scanner.ts';
import type { Random } from '../generated/random.ts';
import { keysOfField, planField } from './field-plans.ts';

function keysOfColumns({ columns }: ConnectorTable): string[] {
  return columns.flatMap(({ name, type }) => keysOfField(name, type));
}

/** Published scripts have them for computed columns, which flink-faker lets pass. */
function spareExpressions(table: ConnectorTable): string[] {
  const known = keysOfColumns(table);
  return Object.keys(table.options).filter(
    (key) => /^fields\..+\.expression$/.test(key) && !known.includes(key),
  );
}

async function makersFor(
  table: ConnectorTable,
  { columns }: ScanRequest,
  context: ConnectorContext,
): Promise<(random: Random) => ColumnMaker[]> {
  const warn = (message: string): void => context.warn(message);
  for (const key of spareExpressions(table))
    warn(`'${key}' is ignored: it is for no physical column.`);
  const { loadMakers } = await import('./field-makers.ts');
  const plans = columns.map(({ name, type }) => planField(name, type, table.options));
  return loadMakers(plans, { now: () => context.now(), warn });
}

/** Makes up rows that look real, from Java Faker expressions. */
export const faker = defineConnector({
  name: 'faker',
  options: PACE_OPTIONS,
  moreKeys: (_, table) => [...keysOfColumns(table), ...spareExpressions(table)],

  source(options, table) {
    for (const { name, type } of table.columns) planField(name, type, table.options);
    const rowCount = options['number-of-rows'] ?? Infinity;
    return {
      bounded: rowCount < Infinity,
      changelog: 'append',
      metadata: [],
      estimateRows: async () => options['number-of-rows'],

      async scan(request, context) {
        const { pacedScanner } = await import('../generated/paced-scanner.ts');
        const makers = await makersFor(table, request, context);
        return pacedScanner({ options, rowCount, makers }, context);
      },

      async lookup(request, keys, context) {
        const { madeUpLookup } = await import('./made-up-lookup.ts');
        const makers = await makersFor(table, request, context);
        const keyOf = request.columns.map(({ name }) => keys.indexOf(name));
        return madeUpLookup(makers, keyOf, options.seed && `${options.seed}/${context.slice}`);
      },
    };
  },
});
