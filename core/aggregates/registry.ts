/** The built-in aggregate, ranking and offset functions, by name. */
import { userError } from '../errors/freshet-error.ts';
import type { Expr } from '../expressions/expr.ts';
import { castTo } from '../functions/casts/cast-to.ts';
import { resolveCall } from '../functions/resolve-call.ts';
import { notNull } from '../types/data-type.ts';
import { withoutTimeAttribute } from '../types/families.ts';
import { formatType } from '../types/format-type.ts';
import type { AggregateFunction, Signature } from './aggregate-function.ts';
import { CHOOSING_AGGREGATES } from './choosing.ts';
import { COLLECTING_AGGREGATES } from './collecting.ts';
import { NUMERIC_AGGREGATES } from './numeric.ts';
import { POSITIONAL_FUNCTIONS } from './positional.ts';

export const AGGREGATE_FUNCTIONS: readonly AggregateFunction[] = [
  ...NUMERIC_AGGREGATES,
  ...CHOOSING_AGGREGATES,
  ...COLLECTING_AGGREGATES,
  ...POSITIONAL_FUNCTIONS,
];

const BY_NAME = new Map(
  AGGREGATE_FUNCTIONS.flatMap((declared) =>
    [declared.name, ...(declared.aliases ?? [])].map((name) => [name, declared] as const),
  ),
);

/** `name` is in upper case. */
export function findAggregate(name: string): AggregateFunction | undefined {
  return BY_NAME.get(name);
}

export interface ResolvedAggregate extends Signature {
  /** The function's own name, where it was called by an alias. */
  readonly name: string;
  /** As the function takes them. */
  readonly args: readonly Expr[];
}

/**
 * Checks a call and gives its types. `neverEmpty` promises that some row counts for every result,
 * as under GROUP BY with no FILTER, so that SUM of a NOT NULL column is NOT NULL.
 */
export function resolveAggregate(
  name: string,
  args: readonly Expr[],
  neverEmpty = false,
): ResolvedAggregate {
  const declared = findAggregate(name);
  if (!declared) throw userError(`There is no aggregate function ${name}.`);
  const types = args.map((arg) => withoutTimeAttribute(arg.type));
  const signature = declared.resolve(types);
  if (!signature) {
    const given = types.map((type) => formatType(type, { nullability: false })).join(', ');
    throw userError(`${name} cannot be called with ${given ? `(${given})` : 'no arguments'}.`, {
      hint: `Call it as ${declared.syntax}.`,
    });
  }
  const present = neverEmpty && declared.followsArgument && !types[0].nullable;
  const type = present ? notNull(signature.type) : signature.type;
  const taken = args.map((arg, i) =>
    declared.takesJson && i === args.length - 1
      ? resolveCall('JSON_STRING', [arg])
      : castTo(arg, signature.argTypes[i]),
  );
  return { name: declared.name, args: taken, argTypes: signature.argTypes, type };
}
