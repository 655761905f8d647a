/**
 * Binds a call of a built-in scalar function. Operators and special forms go by these names:
 *
 * | Name                                                | Arguments                              |
 * |-----------------------------------------------------|----------------------------------------|
 * | `+` `-`                                             | one or two                             |
 * | `*` `/` `%` `=` `<>` `<` `<=` `>` `>=`              | two                                    |
 * | `IS [NOT] DISTINCT FROM`                            | two                                    |
 * | `AND` `OR`                                          | two or more                            |
 * | `NOT`, `IS [NOT] NULL`, `TRUE`, `FALSE`, `UNKNOWN`  | one                                    |
 * | `BETWEEN`, `BETWEEN SYMMETRIC`                      | value, low, high                       |
 * | `IN`                                                | value, then the items                  |
 * | `CASE`                                              | condition, result, ..., [else]         |
 * | `ARRAY` `ROW` `MAP`                                 | the parts; for a map, key, value, ...  |
 * | `ITEM`                                              | array or map, subscript                |
 *
 * NOT IN and NOT BETWEEN are `NOT` around the call. A keyword among the arguments is a text literal
 * in upper case. Casts are made by `castTo` and `explicitCast`.
 */
import { userError } from '../errors/freshet-error.ts';
import { didYouMean } from '../errors/nearest.ts';
import type { Expr } from '../expressions/expr.ts';
import { withNullable } from '../types/data-type.ts';
import { formatType } from '../types/format-type.ts';
import { castTo } from './casts/cast-to.ts';
import { parameterAt } from './parameters.ts';
import { chooseOverload, findScalarFunction, scalarFunctionNames } from './registry.ts';
import type { CallScope, Overload, ScalarFunction } from './scalar-function.ts';
import { signaturesOf } from './signatures.ts';

/** Throws a `userError` without a span; `withSpan` gives it one. */
export function resolveCall(name: string, given: readonly Expr[], scope: CallScope = {}): Expr {
  const declared = findScalarFunction(name);
  if (!declared) {
    const hint =
      didYouMean(name, scalarFunctionNames()) ?? 'SHOW FUNCTIONS lists those that exist.';
    throw userError(`There is no function named '${name}'.`, { hint });
  }
  const choice = chooseOverload(
    declared,
    given.map((argument) => argument.type),
  );
  if (!choice) throw mismatchError(declared, given);
  const { overload, types } = choice;
  const args = given.map((argument, i) => castTo(argument, types[i]));
  checkConstants(declared, overload, args);

  const { rewrite, returns } = overload;
  const call = (other: string, ...rest: Expr[]): Expr => resolveCall(other, rest, scope);
  const rewritten = rewrite?.(args, { ...scope, call });
  if (rewritten) return rewritten;
  if (!returns) throw new Error(`${declared.name} declares no result type.`);
  const type = typeof returns === 'function' ? returns(args) : returns;
  return {
    kind: 'call',
    name: declared.name,
    args,
    type: withNullable(type, isNullable(overload, args)),
  };
}

function isNullable({ nullable, args: parameters }: Overload, args: readonly Expr[]): boolean {
  if (nullable !== undefined) return typeof nullable === 'function' ? nullable(args) : nullable;
  return args.some((argument, i) => argument.type.nullable && !parameterAt(parameters, i).orNull);
}

function checkConstants({ name }: ScalarFunction, overload: Overload, args: readonly Expr[]): void {
  for (const [i, argument] of args.entries()) {
    const parameter = parameterAt(overload.args, i);
    if (parameter.constant && argument.kind !== 'literal') {
      throw userError(`The argument '${parameter.name}' of ${name} must be a literal.`, {
        hint: 'Write its value in the call.',
      });
    }
  }
}

function mismatchError(declared: ScalarFunction, given: readonly Expr[]): Error {
  const types = given.map(({ type }) => formatType(type, { nullability: false }));
  const what = given.length === 0 ? 'no arguments' : `(${types.join(', ')})`;
  const name = /^\w/.test(declared.name) ? declared.name : `The operator ${declared.name}`;
  return userError(`${name} cannot be applied to ${what}.`, {
    hint: `It is written ${signaturesOf(declared).join(' or ')}. CAST changes a value's type.`,
  });
}
