/** Calls with OVER. Those that share a window share one node. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { notNull } from '../../../core/types/data-type.ts';
import type { Aggregated, Over } from '../../plan/logical-plan.ts';
import { refTo } from '../../plan/plan-columns.ts';
import type { Call, Expression, WindowSpec } from '../../sql/ast/expression.ts';
import { bindAggregateCall, overColumns } from '../expressions/aggregate-calls.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { lookUpFunction } from '../expressions/function-lookup.ts';
import { fingerprint } from '../expressions/known-expressions.ts';
import { findCalls } from '../expressions/syntax-walk.ts';
import { bindFrame } from './frames.ts';
import { sortKey } from './order-by.ts';
import { environmentAt, type Stage } from './stage.ts';

type Window = Omit<Over, 'input' | 'calls'> & { calls: Aggregated[] };

/** Adds a column for each such call in `results`, and makes it known to the stage. */
export function bindOverWindows(results: readonly Expression[], stage: Stage): void {
  const { context, rows, scope } = stage;
  const windows = new Map<string, Window>();
  const bound = new Map<string, Readonly<{ node: Call; result: Aggregated }>>();
  for (const node of findCalls(results, (call) => call.over !== undefined)) {
    const { kind } = lookUpFunction(node, context);
    const print = fingerprint(node, scope);
    // Any other kind of function is refused when its expression is bound.
    if (!node.over || bound.has(print) || !['aggregate', 'ranking', 'offset'].includes(kind))
      continue;
    if (kind !== 'aggregate') refuseFrame(node.name, node.over);
    const windowPrint = fingerprint(
      { kind: 'call', name: '', args: [], over: node.over, span: node.span },
      scope,
    );
    const window = windows.get(windowPrint) ?? bindWindow(node.over, stage);
    windows.set(windowPrint, window);
    const call = overColumns(
      bindAggregateCall(node, environmentAt(stage, 'OVER'), !node.over.frame),
      rows,
    );
    const type = kind === 'ranking' ? notNull(call.type) : call.type;
    const result = { column: context.columns.create(`$${call.name.toLowerCase()}`, type), call };
    window.calls.push(result);
    bound.set(print, { node, result });
  }
  for (const window of windows.values()) rows.push((input) => ({ ...window, input }));
  for (const { node, result } of bound.values()) stage.known.set(node, refTo(result.column));
}

function bindWindow(spec: WindowSpec, stage: Stage): Window {
  const { rows } = stage;
  const env = environmentAt(stage, 'the definition of a window');
  const partition = spec.partitionBy.map((key) => rows.columnFor(bindExpression(key, env)).id);
  const values = spec.orderBy.map(({ value }) => bindExpression(value, env));
  return {
    kind: 'over',
    partition: [...new Set(partition)],
    order: spec.orderBy.map((item, i) => sortKey(item, values[i], rows)),
    frame: bindFrame(spec.frame, values, stage.context),
    calls: [],
    span: spec.span,
  };
}

function refuseFrame(name: string, { frame }: WindowSpec): void {
  if (!frame) return;
  throw userError(`${name} takes no ROWS or RANGE.`, {
    hint: 'It always looks at the whole partition. Remove the frame.',
    span: frame.span,
  });
}
