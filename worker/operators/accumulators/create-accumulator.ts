/** Which accumulator computes each function of core/aggregates. */
import { layoutOf } from '../../../core/batch/layout.ts';
import { userError } from '../../../core/errors/freshet-error.ts';
import type { AggregateCall } from '../../../core/expressions/aggregate-call.ts';
import { isFloating } from '../../../core/types/families.ts';
import type { Accumulator, AccumulatorSite } from './accumulator.ts';
import { ChosenValue } from './chosen-value.ts';
import { Count } from './count.ts';
import { ExactSum } from './exact-sum.ts';
import { BigintExtreme, NumberExtreme } from './fixed-extreme.ts';
import { FloatingSum } from './floating-sum.ts';
import { SortedValues, ValuesByArrival } from './held-values.ts';
import { JoinedText, joinTexts } from './joined-text.ts';
import {
  arraysOfValues,
  bitmapOfIntegers,
  combinedBitmaps,
  jsonArray,
  jsonObject,
  multisetOfValues,
  percentile,
} from './readings.ts';
import { Spread } from './spread.ts';
import { createUserAggregate } from './user-aggregate.ts';

export function createAccumulator(site: AccumulatorSite): Accumulator {
  const { name, type, user } = site.call;
  if (user) return createUserAggregate(site, user);
  switch (name) {
    case 'COUNT':
    case 'APPROX_COUNT_DISTINCT':
      return new Count(site);
    case 'BITMAP_BUILD_CARDINALITY_AGG':
      return new Count(site, true);
    case 'SUM':
    case 'SUM0':
    case 'AVG':
      return isFloating(type) ? new FloatingSum(site) : new ExactSum(site);
    case 'VAR_POP':
    case 'VAR_SAMP':
    case 'STDDEV_POP':
    case 'STDDEV_SAMP':
      return new Spread(site);
    case 'MIN':
    case 'BOOL_AND':
      return extreme(site, false);
    case 'MAX':
    case 'BOOL_OR':
      return extreme(site, true);
    case 'FIRST_VALUE':
    case 'ANY_VALUE':
      return byArrival(site, 'first');
    case 'LAST_VALUE':
      return byArrival(site, 'last');
    case 'SINGLE_VALUE':
      return byArrival(site, 'only');
    case 'LISTAGG':
      return site.retracts
        ? new ValuesByArrival(site, { ofColumns: joinTexts })
        : new JoinedText(site);
    case 'ARRAY_AGG':
      return new ValuesByArrival(site, { ofColumns: arraysOfValues });
    case 'COLLECT':
      return new SortedValues(site, multisetOfValues);
    case 'PERCENTILE':
      return new SortedValues(site, percentile);
    case 'JSON_ARRAYAGG_NULL_ON_NULL':
    case 'JSON_ARRAYAGG_ABSENT_ON_NULL':
      return new ValuesByArrival(site, jsonArray);
    case 'JSON_OBJECTAGG_NULL_ON_NULL':
      return new SortedValues(site, jsonObject);
    case 'JSON_OBJECTAGG_ABSENT_ON_NULL':
      return new SortedValues(site, (held) =>
        jsonObject(held.filter(({ args }) => args[1] !== null)),
      );
    case 'BITMAP_BUILD_AGG':
      return new SortedValues(site, bitmapOfIntegers);
    case 'BITMAP_AND_AGG':
    case 'BITMAP_AND_CARDINALITY_AGG':
      return new SortedValues(
        site,
        combinedBitmaps(type, (holders, all) => holders === all),
      );
    case 'BITMAP_OR_AGG':
    case 'BITMAP_OR_CARDINALITY_AGG':
      return new SortedValues(
        site,
        combinedBitmaps(type, () => true),
      );
    case 'BITMAP_XOR_AGG':
    case 'BITMAP_XOR_CARDINALITY_AGG':
      return new SortedValues(
        site,
        combinedBitmaps(type, (holders) => holders % 2 === 1),
      );
    default:
      throw userError(`${name} cannot be used as an aggregate function.`);
  }
}

/** Whether equal rows count once, by the call or by the nature of its function. */
export function isDistinct({ name, distinct }: AggregateCall): boolean {
  return distinct || name === 'APPROX_COUNT_DISTINCT' || name === 'BITMAP_BUILD_CARDINALITY_AGG';
}

/** How many leading arguments must have a value for a row to count. */
export function requiredArguments({ name, args, ignoreNulls, user }: AggregateCall): number {
  if (user) return 0;
  switch (name) {
    case 'FIRST_VALUE':
    case 'LAST_VALUE':
      return ignoreNulls === false ? 0 : 1;
    case 'ARRAY_AGG':
      return ignoreNulls ? 1 : 0;
    case 'LISTAGG':
      return 1;
    case 'SINGLE_VALUE':
    case 'JSON_ARRAYAGG_NULL_ON_NULL':
    case 'JSON_OBJECTAGG_NULL_ON_NULL':
    case 'JSON_OBJECTAGG_ABSENT_ON_NULL':
      return 0;
    default:
      return args.length;
  }
}

function extreme(site: AccumulatorSite, isMax: boolean): Accumulator {
  if (site.retracts && !site.call.onlyImproves)
    return new SortedValues(site, isMax ? 'last' : 'first');
  const layout = layoutOf(site.call.type);
  if (layout === 'i64') return new BigintExtreme(site, isMax);
  if (layout === 'u8' || layout === 'i32' || layout === 'f64') {
    return new NumberExtreme(site, isMax, layout);
  }
  return new ChosenValue(site, isMax ? 'greatest' : 'least', false);
}

function byArrival(site: AccumulatorSite, choice: 'first' | 'last' | 'only'): Accumulator {
  if (site.retracts) return new ValuesByArrival(site, choice);
  return new ChosenValue(site, choice, requiredArguments(site.call) === 0);
}
