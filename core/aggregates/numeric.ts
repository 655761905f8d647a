/** Counts, sums and statistics. */
import type { AggregateCall } from '../expressions/aggregate-call.ts';
import {
  array,
  BIGINT,
  type DataType,
  DOUBLE,
  decimal,
  INT,
  MAX_DECIMAL_PRECISION,
  notNull,
  nullable,
  withNullable,
} from '../types/data-type.ts';
import { isFloating, isInteger, isNumeric } from '../types/families.ts';
import { type AggregateFunction, type Signature } from './aggregate-function.ts';

const COUNT_TYPE = notNull(BIGINT);
const MIN_MEAN_SCALE = 6;

function sumType(type: DataType): DataType {
  return type.kind === 'DECIMAL' ? decimal(MAX_DECIMAL_PRECISION, type.scale) : nullable(type);
}

function meanType(type: DataType): DataType {
  if (type.kind !== 'DECIMAL') return nullable(type);
  return decimal(MAX_DECIMAL_PRECISION, Math.max(type.scale, MIN_MEAN_SCALE));
}

function sumAndCount({ args: [{ type }] }: AggregateCall): DataType[] {
  if (isInteger(type)) return [BIGINT, COUNT_TYPE];
  return [isFloating(type) ? DOUBLE : sumType(type), COUNT_TYPE];
}

function ofNumber(resultOf: (type: DataType) => DataType): AggregateFunction['resolve'] {
  return (types) => {
    if (types.length !== 1) return undefined;
    const type = types[0].kind === 'NULL' ? INT : types[0];
    return isNumeric(type) ? { argTypes: [type], type: resultOf(type) } : undefined;
  };
}

function spread(
  details: Pick<AggregateFunction, 'name' | 'aliases' | 'doc' | 'examples' | 'followsArgument'>,
): AggregateFunction {
  return {
    ...details,
    kind: 'aggregate',
    syntax: `${details.name}(number)`,
    resolve(types) {
      const signature = ofNumber(meanType)(types);
      return signature && { ...signature, argTypes: [withNullable(DOUBLE, types[0].nullable)] };
    },
    partialTypes: () => [DOUBLE, DOUBLE, DOUBLE],
  };
}

function resolvePercentile(types: readonly DataType[]): Signature | undefined {
  if (types.length < 2 || types.length > 3) return undefined;
  const [value, share, frequency] = types;
  if (!isNumeric(value) || !isNumeric(share.kind === 'ARRAY' ? share.element : share)) {
    return undefined;
  }
  if (frequency && !isInteger(frequency)) return undefined;
  const type = share.kind === 'ARRAY' ? array(DOUBLE) : DOUBLE;
  return { argTypes: frequency ? [DOUBLE, type, BIGINT] : [DOUBLE, type], type };
}

export const NUMERIC_AGGREGATES: readonly AggregateFunction[] = [
  {
    name: 'COUNT',
    kind: 'aggregate',
    syntax: 'COUNT(*) or COUNT(value [, value]...)',
    doc: 'The number of rows, or of those in which no argument is NULL.',
    examples: [
      ['COUNT(*)', '4'],
      ['COUNT(price)', '3'],
      ['COUNT(DISTINCT item, price)', '2'],
    ],
    resolve: (types) => ({ argTypes: types, type: COUNT_TYPE }),
    partialTypes: () => [COUNT_TYPE],
  },
  {
    name: 'APPROX_COUNT_DISTINCT',
    kind: 'aggregate',
    syntax: 'APPROX_COUNT_DISTINCT(value [, value]...)',
    doc: 'The number of different values. Freshet counts them exactly.',
    examples: [['APPROX_COUNT_DISTINCT(item)', '3']],
    resolve: (types) => (types.length > 0 ? { argTypes: types, type: COUNT_TYPE } : undefined),
  },
  {
    name: 'SUM',
    kind: 'aggregate',
    syntax: 'SUM(number)',
    doc: 'The total. Integers keep their type and wrap around; a DECIMAL widens to 38 digits.',
    examples: [
      ['SUM(price)', '18'],
      ['SUM(price) FILTER (WHERE id > 9)', 'NULL'],
    ],
    followsArgument: true,
    resolve: ofNumber(sumType),
    partialTypes: sumAndCount,
  },
  {
    name: 'SUM0',
    aliases: ['$SUM0'],
    kind: 'aggregate',
    syntax: 'SUM0(number)',
    doc: 'The same as SUM, but 0 where there is no value.',
    examples: [['SUM0(price) FILTER (WHERE id > 9)', '0']],
    resolve: ofNumber((type) => notNull(sumType(type))),
    partialTypes: sumAndCount,
  },
  {
    name: 'AVG',
    kind: 'aggregate',
    syntax: 'AVG(number)',
    doc: 'The mean. That of integers is cut towards zero; that of decimals has at least 6 places.',
    examples: [
      ['AVG(id)', '2'],
      ['AVG(id * 1.0)', '2.500000'],
    ],
    followsArgument: true,
    resolve: ofNumber(meanType),
    partialTypes: sumAndCount,
  },
  spread({
    name: 'VAR_POP',
    doc: 'The variance of a population, in the type that AVG would have.',
    examples: [['VAR_POP(price)', '8']],
    followsArgument: true,
  }),
  spread({
    name: 'VAR_SAMP',
    aliases: ['VARIANCE'],
    doc: 'The variance of a sample. NULL for fewer than two values.',
    examples: [['VAR_SAMP(price)', '12']],
  }),
  spread({
    name: 'STDDEV_POP',
    doc: 'The square root of VAR_POP.',
    examples: [['STDDEV_POP(price * 1.0)', '2.828427']],
    followsArgument: true,
  }),
  spread({
    name: 'STDDEV_SAMP',
    aliases: ['STDDEV'],
    doc: 'The square root of VAR_SAMP.',
    examples: [['STDDEV_SAMP(price)', '3']],
  }),
  {
    name: 'PERCENTILE',
    kind: 'aggregate',
    syntax: 'PERCENTILE(number, share or array of shares [, frequency])',
    doc: 'The exact value below which a share (0 to 1) of the numbers lie, interpolated between neighbours. Each counts `frequency` times.',
    examples: [
      ['PERCENTILE(id, 0.5)', '2.5'],
      ['PERCENTILE(price, ARRAY[0.0, 0.75])', '[4.0, 7.0]'],
    ],
    resolve: resolvePercentile,
  },
];
