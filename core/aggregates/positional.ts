/** Functions of a row's place in the order of its OVER window. */
import { BIGINT, type DataType, DOUBLE, INT, notNull, withNullable } from '../types/data-type.ts';
import { isInteger } from '../types/families.ts';
import type { AggregateFunction, Signature } from './aggregate-function.ts';

function ranking(name: string, type: DataType, doc: string, result: string): AggregateFunction {
  return {
    name,
    kind: 'ranking',
    syntax: `${name}()`,
    doc,
    examples: [[`${name}() OVER (ORDER BY item DESC)`, result]],
    resolve: (types) => (types.length === 0 ? { argTypes: [], type: notNull(type) } : undefined),
  };
}

function resolveOffset(types: readonly DataType[]): Signature | undefined {
  if (types.length < 1 || types.length > 3) return undefined;
  const [value, offset, fallback] = types;
  if (offset && !isInteger(offset)) return undefined;
  const type = withNullable(value, value.nullable || !fallback || fallback.nullable);
  return { argTypes: [value, INT, type].slice(0, types.length), type };
}

export const POSITIONAL_FUNCTIONS: readonly AggregateFunction[] = [
  ranking('ROW_NUMBER', BIGINT, 'The place of the row, counting from 1.', '1, 2, 3, 4'),
  ranking('RANK', BIGINT, 'The place of the first row that ties with this one.', '1, 1, 3, 4'),
  ranking('DENSE_RANK', BIGINT, 'The same as RANK, with no gaps after ties.', '1, 1, 2, 3'),
  ranking(
    'PERCENT_RANK',
    DOUBLE,
    'The share of the other rows that come before this one and its ties.',
    '0.0, 0.0, 0.6666666666666666, 1.0',
  ),
  ranking(
    'CUME_DIST',
    DOUBLE,
    'The share of the rows up to this one and its ties.',
    '0.5, 0.5, 0.75, 1.0',
  ),
  {
    name: 'NTILE',
    kind: 'ranking',
    syntax: 'NTILE(buckets)',
    doc: 'Deals the rows into buckets as evenly as can be, larger ones first, and numbers them.',
    examples: [['NTILE(3) OVER (ORDER BY id)', '1, 1, 2, 3']],
    resolve: (types) =>
      types.length === 1 && isInteger(types[0])
        ? { argTypes: [INT], type: notNull(BIGINT) }
        : undefined,
  },
  {
    name: 'LAG',
    kind: 'offset',
    syntax: 'LAG(value [, offset [, default]])',
    doc: 'The value one row earlier, or `offset` rows; `default` where there is no such row.',
    examples: [['LAG(price) OVER (ORDER BY id)', 'NULL, 4, 10, 4']],
    resolve: resolveOffset,
  },
  {
    name: 'LEAD',
    kind: 'offset',
    syntax: 'LEAD(value [, offset [, default]])',
    doc: 'The value one row later, or `offset` rows; `default` where there is no such row.',
    examples: [['LEAD(price, 2, 0) OVER (ORDER BY id)', '4, NULL, 0, 0']],
    resolve: resolveOffset,
  },
];
