/** The older windows: GROUP BY TUMBLE, HOP or SESSION, read through TUMBLE_START and its kin. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { Expr } from '../../../core/expressions/expr.ts';
import { resolveCall } from '../../../core/functions/resolve-call.ts';
import { timeAttributeOf } from '../../../core/types/families.ts';
import type { PlanColumn } from '../../plan/logical-plan.ts';
import { refTo } from '../../plan/plan-columns.ts';
import type { Call, Expression } from '../../sql/ast/expression.ts';
import type { GroupingElement } from '../../sql/ast/query.ts';
import type { Context } from '../context.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { lookUpFunction } from '../expressions/function-lookup.ts';
import type { KnownExpressions } from '../expressions/known-expressions.ts';
import { findCalls } from '../expressions/syntax-walk.ts';
import {
  bindTimeWindow,
  WINDOW_LENGTHS,
  type WindowName,
  windowColumns,
  windowTimeOf,
} from '../time-windows.ts';
import { environmentAt, type Stage } from './stage.ts';

/** The call, if this element of GROUP BY is a window. */
export function windowIn(element: GroupingElement, context: Context): Call | undefined {
  const [key] = element.kind === 'keys' && element.keys.length === 1 ? element.keys : [];
  if (key?.kind !== 'call' || !['TUMBLE', 'HOP', 'SESSION'].includes(key.name)) return undefined;
  return lookUpFunction(key, context).kind === 'table' ? key : undefined;
}

/** Gives the window's columns to group by, and makes its properties `known`. */
export function bindGroupWindow(
  node: Call,
  keys: readonly PlanColumn[],
  readers: readonly Expression[],
  known: KnownExpressions,
  stage: Stage,
): PlanColumn[] {
  const { context, rows } = stage;
  const name = node.name as WindowName;
  const [timeSyntax, ...lengths] = node.args;
  if (lengths.length !== WINDOW_LENGTHS[name].length) {
    throw userError(`${name} in GROUP BY has the wrong number of arguments.`, {
      hint: `Write ${name}(time, ${WINDOW_LENGTHS[name].join(', ').toLowerCase()}). For an offset, use it as a table function in FROM.`,
      span: node.span,
    });
  }
  const time = rows.columnFor(bindExpression(timeSyntax, environmentAt(stage, 'GROUP BY')));
  const columns = windowColumns(time, timeSyntax.span, context);
  rows.push((input) => ({
    kind: 'window',
    input,
    window: bindTimeWindow(name, lengths, undefined, context),
    time: time.id,
    partition: name === 'SESSION' ? keys.map(({ id }) => id) : [],
    columns,
    grouped: true,
    span: node.span,
  }));

  const [start, end, windowTime] = columns;
  const byClock = timeAttributeOf(time.type) === 'proctime';
  const properties: Record<string, Expr> = {
    START: refTo(start),
    END: refTo(end),
    ROWTIME: windowTimeOf(windowTime, time),
    PROCTIME: byClock ? refTo(windowTime) : resolveCall('PROCTIME', []),
  };
  for (const [property, value] of Object.entries(properties)) {
    known.set({ ...node, name: `${name}_${property}` }, value);
  }
  const uses = (property: string): Call | undefined =>
    findCalls(readers, (reader) => reader.name === `${name}_${property}`)[0];
  const rowtime = uses('ROWTIME');
  if (byClock && rowtime) {
    throw userError('A window of processing time has no event time.', {
      hint: `Use ${name}_PROCTIME, or ${name}_END.`,
      span: rowtime.span,
    });
  }
  return rowtime || (byClock && uses('PROCTIME')) ? [...columns] : [start, end];
}
