/** Expressions whose value the plan itself depends on: the size of a window, an offset. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { LiteralExpr } from '../../../core/expressions/expr.ts';
import { foldCheapConstants } from '../../../core/expressions/fold-constants.ts';
import { formatType } from '../../../core/types/format-type.ts';
import type { Expression } from '../../sql/ast/expression.ts';
import type { Context } from '../context.ts';
import { EMPTY_SCOPE } from '../names/scope.ts';
import { bindExpression } from './bind-expression.ts';
import { findParts } from './syntax-walk.ts';

/** `what` opens a sentence: "The size of a window". */
export function bindConstant(node: Expression, what: string, context: Context): LiteralExpr {
  const readsColumns = findParts([node], (part) => part.kind === 'reference').length > 0;
  const env = { context, scope: EMPTY_SCOPE, clause: 'a constant' };
  const value = readsColumns
    ? undefined
    : foldCheapConstants(bindExpression(node, env), context.settings);
  if (value?.kind === 'literal' && value.value !== null) return value;
  throw userError(`${what} must be a constant, and not NULL.`, {
    hint: 'Write its value as a literal.',
    span: node.span,
  });
}

export function bindMilliseconds(node: Expression, what: string, context: Context): number {
  const { type, value } = bindConstant(node, what, context);
  if (type.kind === 'INTERVAL_DAY_TIME') return Number(value);
  throw userError(`${what} cannot be ${formatType(type, { nullability: false })}.`, {
    hint: "Give an interval of days, hours, minutes or seconds, such as INTERVAL '10' MINUTE.",
    span: node.span,
  });
}

export function bindDuration(node: Expression, what: string, context: Context): number {
  const milliseconds = bindMilliseconds(node, what, context);
  if (milliseconds > 0) return milliseconds;
  throw userError(`${what} must be longer than nothing.`, {
    hint: 'Give a positive interval.',
    span: node.span,
  });
}
