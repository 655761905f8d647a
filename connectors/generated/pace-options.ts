/** The options that the connectors which make up rows have in common. */
import { type OptionValues, option } from '../../core/options/option.ts';

export const PACE_OPTIONS = {
  'rows-per-second': option.positiveInt({ default: '10000', doc: 'The pace of the whole source.' }),
  'number-of-rows': option.count({ doc: 'Ends the stream after this many rows.' }),
  seed: option.string({
    doc: 'Makes the random values the same in every run at one parallelism. Not in Flink.',
  }),
};

export type PaceOptions = OptionValues<typeof PACE_OPTIONS>;

export const NULL_RATE = option.kind('a number from 0 to 1', (text) =>
  text.trim() && +text >= 0 && +text <= 1 ? +text : undefined,
)({ default: '0', doc: 'The share of values that are NULL.' });
