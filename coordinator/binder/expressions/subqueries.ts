/** A subquery in an expression becomes a join, and the expression reads the column that it adds. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { and, TRUE } from '../../../core/expressions/conditions.ts';
import type { Expr } from '../../../core/expressions/expr.ts';
import { resolveCall } from '../../../core/functions/resolve-call.ts';
import { BOOLEAN, nullable, withNullable } from '../../../core/types/data-type.ts';
import { withoutTimeAttribute } from '../../../core/types/families.ts';
import type { PlanColumn } from '../../plan/logical-plan.ts';
import { outputOf, refTo } from '../../plan/plan-columns.ts';
import type { ComparisonOperator, Expression, Subquery } from '../../sql/ast/expression.ts';
import { countOf } from '../names/column-names.ts';
import { watched } from '../names/scope.ts';
import { type Environment, requireSubqueries } from './environment.ts';
import { readField } from './references.ts';

type Bind = (operand: Expression) => Expr;

const OPPOSITES: Readonly<Record<ComparisonOperator, ComparisonOperator>> = {
  '=': '<>',
  '<>': '=',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

export function bindSubqueryExpression(node: Subquery, env: Environment, bind: Bind): Expr {
  const { context } = env;
  const attach = requireSubqueries(env, node);
  const outer = watched(env.scope);
  const right = context.bindSubquery(node.query, context, outer);
  const columns = outputOf(right);
  const base = { kind: 'join', right, condition: TRUE, span: node.span } as const;
  const markWhere = (test?: Expr): Expr => {
    const mark = context.columns.create('$mark', withNullable(BOOLEAN, !!test?.type.nullable));
    attach({ join: { ...base, type: 'mark', mark, test }, outerReads: outer.reads });
    return refTo(mark);
  };
  switch (node.kind) {
    case 'exists':
      return markWhere();
    case 'inQuery':
      return markWhere(compare('=', node.value, columns, bind));
    case 'quantified':
      if (node.quantifier === 'SOME') {
        return markWhere(compare(node.operator, node.value, columns, bind));
      }
      // It holds for all rows if its opposite holds for none.
      return resolveCall('NOT', [
        markWhere(compare(OPPOSITES[node.operator], node.value, columns, bind)),
      ]);
    case 'scalarQuery': {
      if (columns.length !== 1) {
        throw userError(`A subquery used as a value gives ${columns.length} columns.`, {
          hint: 'Select one column, or put several in ROW(...).',
        });
      }
      attach({ join: { ...base, type: 'single' }, outerReads: outer.reads });
      return refTo({ ...columns[0], type: nullable(withoutTimeAttribute(columns[0].type)) });
    }
    case 'arrayQuery':
      throw userError('ARRAY(SELECT ...) is not supported.', {
        hint: 'Write (SELECT ARRAY_AGG(x) FROM ...).',
      });
  }
}

function compare(
  operator: ComparisonOperator,
  value: Expression,
  columns: readonly PlanColumn[],
  bind: Bind,
): Expr {
  const values = columns.length === 1 ? [bind(value)] : partsOfRow(value, bind);
  if (values.length !== columns.length) {
    const given = countOf(columns.length, 'column');
    throw userError(`The subquery gives ${given} to compare with ${values.length}.`, {
      hint: 'Select as many columns as there are values on the left.',
    });
  }
  const tests = values.map((part, i) => resolveCall(operator, [part, refTo(columns[i])]));
  if (tests.length === 1 || operator === '=') return and(...tests);
  if (operator === '<>') return resolveCall('OR', tests);
  throw userError(`Several columns cannot be compared with a subquery by ${operator}.`, {
    hint: 'Compare one column, or write the condition inside EXISTS.',
  });
}

function partsOfRow(value: Expression, bind: Bind): Expr[] {
  if (value.kind === 'call' && value.name === 'ROW') return value.args.map((arg) => bind(arg));
  const row = bind(value);
  if (row.type.kind !== 'ROW') return [row];
  return row.type.fields.map(({ name }) => readField(row, name, value.span));
}
