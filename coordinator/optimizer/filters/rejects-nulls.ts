import type { Expr } from '../../../core/expressions/expr.ts';

/** Calls that give NULL if any operand is NULL. The list may be short: it only finds gains. */
const STRICT = new Set([
  '=',
  '<>',
  '<',
  '<=',
  '>',
  '>=',
  '+',
  '-',
  '*',
  '/',
  'NOT',
  'CAST',
  'LIKE',
]);

/** Whether the condition cannot be TRUE for a row in which all of `ids` are NULL. */
export function rejectsNulls(condition: Expr, ids: readonly number[]): boolean {
  if (condition.kind === 'call') {
    const { name, args } = condition;
    if (name === 'AND') return args.some((arg) => rejectsNulls(arg, ids));
    if (name === 'OR') return args.every((arg) => rejectsNulls(arg, ids));
    if (name === 'IS NOT NULL' || name === 'IN') return becomesNull(args[0], ids);
  }
  return becomesNull(condition, ids);
}

function becomesNull(expr: Expr, ids: readonly number[]): boolean {
  switch (expr.kind) {
    case 'column':
      return ids.includes(expr.index);
    case 'literal':
      return false;
    case 'field':
      return becomesNull(expr.row, ids);
    case 'call':
      return STRICT.has(expr.name) && expr.args.some((arg) => becomesNull(arg, ids));
  }
}
