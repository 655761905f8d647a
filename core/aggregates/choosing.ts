/** Aggregates whose result is one of their values. */
import type { AggregateCall } from '../expressions/aggregate-call.ts';
import { BOOLEAN, type DataType, nullable } from '../types/data-type.ts';
import { type AggregateFunction, unary } from './aggregate-function.ts';

const UNORDERED_KINDS = new Set(['MAP', 'MULTISET', 'VARIANT', 'BITMAP']);

const ofAny = unary(nullable);
const ofOrdered = unary((type) => (UNORDERED_KINDS.has(type.kind) ? undefined : nullable(type)));
const ofBoolean = unary((type) => (type.kind === 'BOOLEAN' ? BOOLEAN : undefined));

function resultAsPartial(call: AggregateCall): DataType[] {
  return [nullable(call.type)];
}

export const CHOOSING_AGGREGATES: readonly AggregateFunction[] = [
  {
    name: 'MIN',
    kind: 'aggregate',
    syntax: 'MIN(value)',
    doc: 'The least value.',
    examples: [['MIN(item)', 'jam']],
    followsArgument: true,
    resolve: ofOrdered,
    partialTypes: resultAsPartial,
  },
  {
    name: 'MAX',
    kind: 'aggregate',
    syntax: 'MAX(value)',
    doc: 'The greatest value.',
    examples: [['MAX(price)', '10']],
    followsArgument: true,
    resolve: ofOrdered,
    partialTypes: resultAsPartial,
  },
  {
    name: 'BOOL_AND',
    aliases: ['EVERY'],
    kind: 'aggregate',
    syntax: 'BOOL_AND(condition)',
    doc: 'Whether the condition holds wherever it is not NULL.',
    examples: [['BOOL_AND(price > 4)', 'FALSE']],
    followsArgument: true,
    resolve: ofBoolean,
    partialTypes: resultAsPartial,
  },
  {
    name: 'BOOL_OR',
    kind: 'aggregate',
    syntax: 'BOOL_OR(condition)',
    doc: 'Whether the condition holds for any row.',
    examples: [['BOOL_OR(price > 4)', 'TRUE']],
    followsArgument: true,
    resolve: ofBoolean,
    partialTypes: resultAsPartial,
  },
  {
    name: 'FIRST_VALUE',
    kind: 'aggregate',
    syntax: 'FIRST_VALUE(value) [RESPECT NULLS]',
    doc: 'The first value to arrive, or the first in an OVER frame. NULLs are skipped unless respected.',
    examples: [['FIRST_VALUE(item)', 'tea']],
    followsArgument: true,
    resolve: ofAny,
  },
  {
    name: 'LAST_VALUE',
    kind: 'aggregate',
    syntax: 'LAST_VALUE(value) [RESPECT NULLS]',
    doc: 'The last value to arrive, or the last in an OVER frame. NULLs are skipped unless respected.',
    examples: [['LAST_VALUE(price)', '4']],
    followsArgument: true,
    resolve: ofAny,
  },
  {
    name: 'ANY_VALUE',
    kind: 'aggregate',
    syntax: 'ANY_VALUE(value)',
    doc: 'One of the values that are not NULL.',
    examples: [["ANY_VALUE(price) FILTER (WHERE item = 'tea')", '4']],
    followsArgument: true,
    resolve: ofAny,
    partialTypes: resultAsPartial,
  },
  {
    name: 'SINGLE_VALUE',
    kind: 'aggregate',
    syntax: 'SINGLE_VALUE(value)',
    doc: 'The value of the only row. A second row fails the job, as it does in a scalar subquery.',
    examples: [['SINGLE_VALUE(item) FILTER (WHERE id = 2)', 'jam']],
    resolve: ofAny,
  },
];
