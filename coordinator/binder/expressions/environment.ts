import { userError } from '../../../core/errors/freshet-error.ts';
import type { Expr } from '../../../core/expressions/expr.ts';
import type { Expression } from '../../sql/ast/expression.ts';
import type { Context } from '../context.ts';
import type { Scope } from '../names/scope.ts';
import type { SubqueryJoin } from '../plan-builder.ts';
import type { ColumnSyntax } from './references.ts';

/** Where an expression stands. */
export interface Environment {
  readonly context: Context;
  readonly scope: Scope;
  /** For messages: "WHERE", "a computed column". */
  readonly clause: string;
  /** Joins a subquery to the rows that the expression reads. Absent where none may stand. */
  readonly attach?: (subquery: SubqueryJoin) => void;
  /** What an earlier step has worked out: a group's key, an aggregate, a term of a pattern. */
  readonly known?: (expression: Expression | ColumnSyntax) => Expr | undefined;
}

export function requireSubqueries(
  { attach, clause }: Environment,
  { span }: Expression,
): (subquery: SubqueryJoin) => void {
  if (attach) return attach;
  throw userError(`A subquery cannot stand in ${clause}.`, {
    hint: 'Compute its value in a query of its own, and use that column here.',
    span,
  });
}
