import { option } from '../../core/options/option.ts';
import { defineConnector } from '../define-connector.ts';
import { PACE_OPTIONS } from '../generated/pace-options.ts';
import { keysOfField, planField } from './field-options.ts';

/** Makes up rows of random values and sequences. */
export const datagen = defineConnector({
  name: 'datagen',
  options: {
    ...PACE_OPTIONS,
    'scan.parallelism': option.positiveInt({
      doc: "The most slices that make rows. By default all of the job's do.",
    }),
  },

  moreKeys: (_, table) =>
    table.columns.flatMap(({ name, type }) => keysOfField(planField(name, type, table.options))),

  source(options, table) {
    const sequenceLengths = table.columns
      .map(({ name, type }) => planField(name, type, table.options))
      .filter((plan) => plan.options.kind === 'sequence')
      .map(({ range }) => Number(BigInt(range[1]) - BigInt(range[0]) + 1n));
    const rowCount = Math.min(options['number-of-rows'] ?? Infinity, ...sequenceLengths);
    return {
      bounded: rowCount < Infinity,
      changelog: 'append',
      metadata: [],
      estimateRows: async () => (rowCount < Infinity ? rowCount : undefined),
      async scan({ columns }, context) {
        const { pacedScanner } = await import('../generated/paced-scanner.ts');
        const { fieldMaker } = await import('./field-makers.ts');
        const plans = columns.map(({ name, type }) => planField(name, type, table.options));
        return pacedScanner(
          {
            options,
            rowCount,
            parallelism: options['scan.parallelism'],
            makers: (random) => plans.map((plan) => fieldMaker(plan, random, () => context.now())),
          },
          context,
        );
      },
    };
  },
});
