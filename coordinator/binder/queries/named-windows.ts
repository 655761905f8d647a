/** The WINDOW clause. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { Expression, WindowSpec } from '../../sql/ast/expression.ts';
import type { NamedWindow } from '../../sql/ast/query.ts';
import { mapOperands } from '../expressions/syntax-walk.ts';
import { refuseRepeats } from '../names/column-names.ts';
import { requireNamed } from '../names/unknown-name.ts';

type Declared = Readonly<{ name: string; window: WindowSpec }>;

/** Gives a function that writes out every window that an expression names. */
export function withNamedWindows(
  windows: readonly NamedWindow[],
): (expression: Expression) => Expression {
  refuseRepeats(
    windows.map(({ name }) => name),
    'window',
  );
  const declared = windows.map(({ name, window }) => ({ name: name.name, window }));
  const inline = (node: Expression): Expression => {
    const hasBase = node.kind === 'call' && node.over?.base;
    return mapOperands(
      hasBase && node.over ? { ...node, over: complete(node.over, declared) } : node,
      inline,
    );
  };
  return inline;
}

function complete(window: WindowSpec, declared: readonly Declared[]): WindowSpec {
  if (!window.base) return window;
  const named = requireNamed('window', window.base, declared);
  // Leaving it out of what its own base can see ends any circle.
  const others = declared.filter((other) => other !== named);
  const base = complete(named.window, others);
  const repeated =
    (window.partitionBy.length > 0 && 'PARTITION BY') ||
    (window.orderBy.length > 0 && base.orderBy.length > 0 && 'ORDER BY') ||
    (window.frame && base.frame && 'frame');
  if (repeated) {
    throw userError(`The ${repeated} of window ${named.name} cannot be changed here.`, {
      hint: 'A window that builds on another may only add the order or the frame that it lacks.',
      span: window.span,
    });
  }
  return {
    span: window.span,
    partitionBy: base.partitionBy,
    orderBy: [...base.orderBy, ...window.orderBy],
    frame: window.frame ?? base.frame,
  };
}
