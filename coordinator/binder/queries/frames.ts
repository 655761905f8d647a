/** The ROWS or RANGE of an OVER window. */
import { userError, withSpan } from '../../../core/errors/freshet-error.ts';
import type { Expr, LiteralExpr } from '../../../core/expressions/expr.ts';
import type { Frame, FrameBound } from '../../../core/expressions/windows.ts';
import { explicitCast } from '../../../core/functions/casts/cast-to.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import { isInteger, isNumeric, isTimestamp } from '../../../core/types/families.ts';
import { formatType } from '../../../core/types/format-type.ts';
import type { Value } from '../../../core/types/value.ts';
import type { FrameEdge, WindowFrame } from '../../sql/ast/expression.ts';
import type { Context } from '../context.ts';
import { bindConstant } from '../expressions/constants.ts';

const EDGE_ORDER = ['preceding', 'current', 'following'];

/** `order` is what the window is ordered by. */
export function bindFrame(
  frame: WindowFrame | undefined,
  order: readonly Expr[],
  context: Context,
): Frame {
  if (!frame) {
    const end = order.length > 0 ? 'current' : 'unbounded';
    return { unit: 'range', start: { kind: 'unbounded' }, end: { kind: end } };
  }
  const { unit, start, end } = frame;
  const backwards =
    EDGE_ORDER.indexOf(start.kind) > EDGE_ORDER.indexOf(end.kind) ||
    (start.kind === 'following' && !start.offset) ||
    (end.kind === 'preceding' && !end.offset);
  if (backwards) {
    throw userError('The frame ends before it starts.', {
      hint: 'Write the earlier bound first: BETWEEN ... PRECEDING AND ... FOLLOWING.',
      span: frame.span,
    });
  }
  const bindEdge = (edge: FrameEdge): FrameBound => {
    if (edge.kind === 'current') return { kind: 'current' };
    if (!edge.offset) return { kind: 'unbounded' };
    const distance = bindConstant(edge.offset, 'The bound of a frame', context);
    return withSpan(edge.span, () => {
      if (Number(distance.value) < 0) {
        throw userError('The bound of a frame cannot be negative.', {
          hint: 'Use PRECEDING or FOLLOWING to choose the side.',
        });
      }
      const offset = unit === 'rows' ? rowCount(distance) : rangeOffset(distance, order);
      return { kind: edge.kind, offset };
    });
  };
  return { unit, start: bindEdge(start), end: bindEdge(end) };
}

function rowCount({ type, value }: LiteralExpr): number {
  if (isInteger(type)) return Number(value);
  throw userError(`ROWS needs a whole number, but this is ${formatType(type)}.`, {
    hint: 'To bound a frame by a span of time or of values, use RANGE.',
  });
}

function rangeOffset(distance: LiteralExpr, order: readonly Expr[]): Value {
  if (order.length !== 1) {
    throw userError('A RANGE with a distance needs exactly one expression in ORDER BY.', {
      hint: 'Order by the value that the distance is measured on, or use ROWS.',
    });
  }
  const { type } = order[0];
  if (isTime(type) && distance.type.kind === 'INTERVAL_DAY_TIME') return distance.value;
  if (isNumeric(type) && isNumeric(distance.type)) {
    const converted = explicitCast(distance, type);
    if (converted.kind === 'literal' && converted.value !== null) return converted.value;
  }
  const [over, by] = [type, distance.type].map((t) => formatType(t, { nullability: false }));
  throw userError(`A RANGE over ${over} cannot be measured in ${by}.`, {
    hint: 'Numbers take a number, and times an interval of days, hours, minutes or seconds.',
  });
}

function isTime(type: DataType): boolean {
  return isTimestamp(type) || type.kind === 'DATE' || type.kind === 'TIME';
}
