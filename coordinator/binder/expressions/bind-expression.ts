/** Gives an expression its meaning and its type. */
import { type FreshetError, userError, withSpan } from '../../../core/errors/freshet-error.ts';
import { type Expr, literal } from '../../../core/expressions/expr.ts';
import { castTo, explicitCast } from '../../../core/functions/casts/cast-to.ts';
import { resolveCall } from '../../../core/functions/resolve-call.ts';
import { BOOLEAN, NULL } from '../../../core/types/data-type.ts';
import { timeAttributeOf, withoutTimeAttribute } from '../../../core/types/families.ts';
import { formatType } from '../../../core/types/format-type.ts';
import type { Case, Cast, Expression, Reference } from '../../sql/ast/expression.ts';
import { refuseVastTree } from '../../sql/written-out.ts';
import { unknownColumn } from '../names/scope.ts';
import { bindCall, bindNiladic } from './calls.ts';
import type { Environment } from './environment.ts';
import { type ColumnSyntax, readField, readResolution, resolveReference } from './references.ts';
import { bindSubqueryExpression } from './subqueries.ts';

export function bindExpression(node: Expression | ColumnSyntax, env: Environment): Expr {
  const expr = env.known?.(node) ?? withSpan(node.span, () => bindAfresh(node, env));
  if (expr.kind === 'call') refuseVastTree(expr, node.span);
  return expr;
}

function bindAfresh(node: Expression | ColumnSyntax, env: Environment): Expr {
  const bind = (operand: Expression): Expr => bindExpression(operand, env);
  switch (node.kind) {
    case 'literal':
      return literal(node.value, node.type);
    case 'reference':
    case 'column':
      return bindReference(node, env);
    case 'field':
      return readField(bind(node.row), node.field.name, node.field.span);
    case 'call':
      return bindCall(node, env, bind);
    case 'case':
      return bindCase(node, env);
    case 'cast':
      return bindCast(node, bind(node.value));
    case 'scalarQuery':
    case 'exists':
    case 'arrayQuery':
    case 'inQuery':
    case 'quantified':
      return bindSubqueryExpression(node, env, bind);
    case 'star':
      throw userError('A * cannot stand here.', {
        hint: 'It stands alone in a select list, or in COUNT(*).',
      });
    case 'namedArgument':
      throw userError('This function takes no named arguments.', {
        hint: `Remove '${node.name.name} =>' and give the arguments in order.`,
      });
    case 'default':
      throw userError('There is no default value here.', { hint: 'Write the value, or NULL.' });
    case 'descriptor':
    case 'tableArgument':
      throw misplacedTableArgument();
  }
}

function misplacedTableArgument(): FreshetError {
  return userError('TABLE and DESCRIPTOR are arguments of table functions only.', {
    hint: "Call the function in FROM, as in FROM TUMBLE(TABLE t, DESCRIPTOR(ts), INTERVAL '1' HOUR).",
  });
}

function bindReference(node: Reference | ColumnSyntax, { scope }: Environment): Expr {
  const found = resolveReference(node, scope);
  if (found) return readResolution(found, scope, node.span);
  const { parts } = node as Reference;
  const niladic = bindNiladic(parts);
  if (niladic) return niladic;
  throw unknownColumn(scope, parts, node.span);
}

/** A cast to its own type is kept on a time attribute: that is how a query makes it ordinary. */
function bindCast({ target, isTry }: Cast, value: Expr): Expr {
  const cast = explicitCast(value, target.type, isTry ? 'TRY_CAST' : 'CAST');
  if (!timeAttributeOf(cast.type)) return cast;
  return { kind: 'call', name: 'CAST', args: [cast], type: withoutTimeAttribute(cast.type) };
}

function bindCase({ branches, otherwise }: Case, env: Environment): Expr {
  const args = branches.flatMap(({ when, result }) => [
    bindCondition(when, env, 'WHEN'),
    bindExpression(result, env),
  ]);
  return resolveCall('CASE', [
    ...args,
    otherwise ? bindExpression(otherwise, env) : literal(null, NULL),
  ]);
}

export function bindCondition(node: Expression, env: Environment, clause = env.clause): Expr {
  const condition = bindExpression(node, env);
  if (condition.type.kind === 'BOOLEAN') return condition;
  if (condition.type.kind === 'NULL') return castTo(condition, BOOLEAN);
  throw userError(`${clause} needs a condition, but this is ${formatType(condition.type)}.`, {
    hint: 'Compare it with something, or test it with IS NOT NULL.',
    span: node.span,
  });
}
