/** Scalar calls. Any other kind that arrives here stands where it may not, and is told so. */
import { type FreshetError, userError } from '../../../core/errors/freshet-error.ts';
import type { Expr } from '../../../core/expressions/expr.ts';
import { resolveCall } from '../../../core/functions/resolve-call.ts';
import type { Call, Expression } from '../../sql/ast/expression.ts';
import type { Environment } from './environment.ts';
import { lookUpFunction, unknownFunction } from './function-lookup.ts';
import { bindUserCall } from './user-calls.ts';

export function bindCall(node: Call, env: Environment, bind: (arg: Expression) => Expr): Expr {
  const { name } = node;
  const meaning = lookUpFunction(node, env.context);
  switch (meaning.kind) {
    case 'scalar':
      refuseModifiers(node);
      if (meaning.user) return bindUserCall(node, meaning.user, bind);
      return resolveCall(name, node.args.map(bind), {
        currentDatabase: env.context.definitions.namespace.database,
      });

    case 'unknown':
      throw unknownFunction(node);
    case 'aggregate':
    case 'ranking':
    case 'offset':
      throw misplacedAggregate(node, meaning.kind === 'aggregate', env.clause);
    case 'grouping':
      throw userError(`${name} cannot stand in ${env.clause}.`, {
        hint: 'It belongs in the select list, HAVING or ORDER BY of a query with GROUP BY.',
      });
    case 'windowProperty':
      throw userError(`${name} matches no window in GROUP BY.`, {
        hint: `Group by ${name.split('_')[0]}(...) with the very same arguments.`,
      });
    case 'table':
      throw userError(`${name} gives a table, and cannot stand in ${env.clause}.`, {
        hint:
          meaning.user || meaning.temporalTable
            ? `Call it in FROM: FROM t, LATERAL TABLE(${name}(...)).`
            : `Call it in FROM: FROM ${name}(TABLE t, ...).`,
      });
    case 'pattern':
      throw userError(`${name} cannot stand in ${env.clause}.`, {
        hint: 'It belongs in MEASURES or DEFINE of MATCH_RECOGNIZE, outside any other such call. For a group, there are FIRST_VALUE and LAST_VALUE.',
      });
  }
}

function misplacedAggregate({ name, over }: Call, groups: boolean, clause: string): FreshetError {
  if (over) {
    return userError(`An OVER window cannot stand in ${clause}.`, {
      hint: 'Filter on it with QUALIFY, or select it in a subquery and use that column.',
    });
  }
  if (!groups) {
    return userError(`${name} needs a window.`, { hint: 'Follow it with OVER (ORDER BY ...).' });
  }
  return userError(`The aggregate function ${name} cannot stand in ${clause}.`, {
    hint:
      clause === 'WHERE'
        ? 'Use HAVING to filter on the aggregates of a group.'
        : 'Select it in a subquery, and use that column.',
  });
}

function refuseModifiers({ name, distinct, filter, ignoreNulls, orderBy, over }: Call): void {
  const given = Object.entries({
    DISTINCT: distinct,
    FILTER: filter,
    'IGNORE NULLS or RESPECT NULLS': ignoreNulls !== undefined,
    'ORDER BY': orderBy?.length,
    OVER: over,
  }).find(([, present]) => present);
  if (!given) return;
  throw userError(`${name} is not an aggregate function, so it takes no ${given[0]}.`, {
    hint: `Remove the ${given[0]}.`,
  });
}

/** A function that is written like a column, and that a column of its name hides. */
export function bindNiladic(parts: readonly string[]): Expr | undefined {
  return parts.length === 1 && parts[0].toUpperCase() === 'PI' ? resolveCall('PI', []) : undefined;
}
