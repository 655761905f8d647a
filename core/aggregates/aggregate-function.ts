/**
 * How an aggregate, ranking or offset function is declared. Type checks, SHOW FUNCTIONS and the
 * reference page derive from it, and its examples run as tests.
 */
import type { AggregateCall } from '../expressions/aggregate-call.ts';
import type { DataType } from '../types/data-type.ts';

export interface Signature {
  /** What each argument is cast to. */
  readonly argTypes: readonly DataType[];
  readonly type: DataType;
}

export interface AggregateFunction {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** Ranking and offset functions need an OVER window. */
  readonly kind: 'aggregate' | 'ranking' | 'offset';
  readonly syntax: string;
  readonly doc: string;
  /** Calls over EXAMPLE_TABLE, each with the text of its result, or of each row's in turn. */
  readonly examples: readonly (readonly [call: string, result: string])[];
  /** Whether the result is NULL only where no argument had a value. */
  readonly followsArgument?: boolean;
  /** Whether its last argument reaches it as JSON text, so that a nested JSON_OBJECT stays JSON. */
  readonly takesJson?: boolean;
  /** Undefined if it does not take these arguments. */
  resolve(types: readonly DataType[]): Signature | undefined;
  /** Its accumulator as columns, if it can be computed in two phases. */
  partialTypes?(call: AggregateCall): readonly DataType[];
}

export const EXAMPLE_TABLE = `(VALUES
  (1, CAST('tea' AS STRING), 4), (2, 'jam', 10), (3, 'tea', 4), (4, 'oil', CAST(NULL AS INT))
) AS sales(id, item, price)`;

/** The `resolve` of a function of one argument, which is taken as it is. */
export function unary(
  resultOf: (type: DataType) => DataType | undefined,
): AggregateFunction['resolve'] {
  return (types) => {
    const type = types.length === 1 ? resultOf(types[0]) : undefined;
    return type && { argTypes: types, type };
  };
}
