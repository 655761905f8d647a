/** Calls of aggregate functions, in groups, in OVER windows and in patterns. */
import { resolveAggregate } from '../../../core/aggregates/registry.ts';
import { userError, withSpan } from '../../../core/errors/freshet-error.ts';
import type { AggregateCall } from '../../../core/expressions/aggregate-call.ts';
import type { Expr } from '../../../core/expressions/expr.ts';
import { foldCheapConstants } from '../../../core/expressions/fold-constants.ts';
import { refTo } from '../../plan/plan-columns.ts';
import type { Call, Expression } from '../../sql/ast/expression.ts';
import type { PlanBuilder } from '../plan-builder.ts';
import { bindCondition, bindExpression } from './bind-expression.ts';
import type { Environment } from './environment.ts';
import { lookUpFunction } from './function-lookup.ts';
import { bindUserCall } from './user-calls.ts';

/**
 * Its arguments are any expressions; see `overColumns`. `neverEmpty` says that each result has some
 * row behind it, as under GROUP BY.
 */
export function bindAggregateCall(
  node: Call,
  outside: Environment,
  neverEmpty = false,
): AggregateCall {
  const env = { ...outside, clause: `the argument of ${node.name}` };
  if (node.orderBy?.length) {
    throw userError(`${node.name} cannot be given an order of its own.`, {
      hint: 'It takes rows as they arrive. To sort what it collects, use ARRAY_SORT(ARRAY_AGG(x)).',
      span: node.orderBy[0].span,
    });
  }
  const fold = (expr: Expr): Expr => foldCheapConstants(expr, env.context.settings);
  const bind = (arg: Expression): Expr => fold(bindExpression(arg, env));
  const { user } = lookUpFunction(node, env.context);
  return withSpan(node.span, () => {
    const resolved = user
      ? bindUserCall(node, user, bind)
      : resolveAggregate(
          node.name,
          countsRows(node) ? [] : node.args.map(bind),
          neverEmpty && !node.filter,
        );
    return {
      ...('user' in resolved && { user: resolved.user }),
      name: resolved.name,
      args: resolved.args,
      type: resolved.type,
      distinct: node.distinct ?? false,
      filter: node.filter && bindCondition(node.filter, { ...env, clause: 'FILTER' }),
      ignoreNulls: node.ignoreNulls,
    };
  });
}

function countsRows({ name, args, distinct }: Call): boolean {
  return name === 'COUNT' && !distinct && args.length === 1 && args[0].kind === 'star';
}

/** Has `rows` compute the call's arguments, since plan nodes take only columns and literals. */
export function overColumns(call: AggregateCall, rows: PlanBuilder): AggregateCall {
  const column = (expr: Expr): Expr => refTo(rows.columnFor(expr));
  return {
    ...call,
    args: call.args.map((arg) => (arg.kind === 'literal' ? arg : column(arg))),
    filter: call.filter && column(call.filter),
  };
}
